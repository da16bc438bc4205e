# One curve from DFR 1 to under 2^-128: the model, plain trials where they reach, and verify beyond.
title: From 1 to 2^-128
v: 45
t: 50
steps:
  - {verb: optimize, r: [2400, 2800, 3200, 3600, 4801, 7000, 10000, 14000, 19000]}
  - {verb: simulate, r: [2400, 2800, 3200, 3600], trials: 1e7, failures: 200}
  - {verb: verify, r: [3600, 4801, 7000, 10000, 14000, 19000]}
