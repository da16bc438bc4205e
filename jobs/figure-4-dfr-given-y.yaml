# DFR given the syndrome weight, for five first thresholds and th2 = 12, with Pr(y).
title: "Figure 4: DFR given y"
r: 1495
v: 23
t: 30
policy: ["fixed:13,12", "fixed:14,12", "fixed:15,12", "fixed:16,12", "fixed:17,12"]
steps:
  - verb: evaluate
    bucket: 10
  - verb: simulate
    ensemble: regular
    trials: 1e8
