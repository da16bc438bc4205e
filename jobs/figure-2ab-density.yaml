# DFR against n at t = 18: the model beside simulation (a), and beside majority thresholds (b).
# Each v is simulated only as far as 1e8 trials can see.
title: "Figure 2a and 2b: DFR against n"
t: 18
ensemble: regular
trials: 1e8
failures: 100
steps:
  - {verb: optimize, v: [7, 9, 11, 15, 19], r: ["100:1500:200", "2000:6000:1000"]}
  - {verb: evaluate, v: [7, 9, 11, 15, 19], r: ["100:1500:200", "2000:6000:1000"], policy: majority}
  - {verb: simulate, v: 7, r: ["100:1500:200", "2000:4000:1000"]}
  - {verb: simulate, v: [9, 11, 15, 19], r: ["100:1500:200", 2000]}
