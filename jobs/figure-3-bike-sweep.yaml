# Mean wrong bits after two iterations around BIKE level 1. The tables minimise that mean.
title: "Figure 3: mean wrong bits around BIKE level 1"
preset: bike-1
r: 11323:13323:500
steps:
  - verb: simulate
    policy: [majority+3, bike-flip, optimized]
    objective: leftover
    iterations: 2
    trials: 1e6
