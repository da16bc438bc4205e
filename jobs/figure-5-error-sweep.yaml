# DFR against n at v = 9 for t = 10..50: the model beside simulation (a), and beside majority thresholds (b).
title: "Figure 5: DFR against n for t = 10 to 50"
v: 9
t: 10:50:5
r: [250, "500:2000:500", "3000:6000:1000"]
steps:
  - verb: optimize
  - verb: evaluate
    policy: majority
  - verb: simulate
    ensemble: regular
    trials: 1e8
    failures: 100
