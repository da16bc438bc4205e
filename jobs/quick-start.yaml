# A small code family in about half a minute: the model, majority thresholds, and trials of both.
title: Quick start
v: 7
t: 10
r: 400:800:100
trials: 2e5
steps:
  - verb: optimize
  - verb: evaluate
    policy: majority
  - verb: simulate
    policy: [optimized, majority]
