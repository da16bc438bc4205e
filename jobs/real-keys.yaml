# Lower estimates of the DFR on quasi-cyclic keys. The report's section on real keys has them as one table.
title: Real keys
verb: verify
ensemble: qc
steps:
  - {preset: bike-1, policy: [bgf, bike-flip], target: 2^-128}
  - {preset: leda-1-2}
  - {preset: leda-1-2, key-filter: "leda:10"}
