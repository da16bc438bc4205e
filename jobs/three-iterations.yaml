# The four sets for λ = 128 of Annechini, Barenghi, Pelosi and Perriello (ePrint 2025/1043), with their thresholds.
# Each is measured on random regular matrices, and then on quasi-cyclic keys.
title: Three iterations
verb: verify
target: 2^-128
steps:
  - {preset: abpp-128-2, policy: "fixed:41,35,35"}
  - {preset: abpp-128-3, policy: "fixed:45,41,40"}
  - {preset: abpp-128-4, policy: "fixed:48,41,41"}
  - {preset: abpp-128-5, policy: "fixed:49,42,42"}
  - {preset: abpp-128-2, policy: "fixed:41,35,35", ensemble: qc, decodes: 2e6}
  - {preset: abpp-128-3, policy: "fixed:45,41,40", ensemble: qc, decodes: 2e6}
  - {preset: abpp-128-4, policy: "fixed:48,41,41", ensemble: qc, decodes: 2e6}
  - {preset: abpp-128-5, policy: "fixed:49,42,42", ensemble: qc, decodes: 2e6}
