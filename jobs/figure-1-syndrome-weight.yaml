# The law of the syndrome weight after one iteration. The paper draws it down to 2e-8.
title: "Figure 1: the syndrome weight after one iteration"
r: 4801
v: 45
t: 50
policy: fixed:25,23
steps:
  - verb: evaluate
  - verb: simulate
    ensemble: regular
    trials: 1e8
