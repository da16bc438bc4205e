# Mean wrong bits after two iterations at the three BIKE levels, with a new key for each trial.
title: "Table 1: BIKE"
preset: [bike-1, bike-3, bike-5]
iterations: 2
steps:
  - {verb: simulate, policy: bike-flip, failures: 1e6}
  - {verb: simulate, policy: optimized, trials: 1e8, failures: 1e5}
