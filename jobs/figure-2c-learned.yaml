# Majority, model and learned thresholds, each on the same fresh trials.
# The learned thresholds are trained on as many trials again.
title: "Figure 2c: majority, model and learned thresholds"
v: 19
t: 18
r: ["500:1300:200", 1700, 2100, 2500]
ensemble: regular
trials: 1e8
failures: 100
steps:
  - {verb: simulate, policy: majority}
  - {verb: simulate, policy: [optimized, learned], r: "500:1300:200"}
