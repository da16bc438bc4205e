# The DFR from 1 down to that of leda-1-4: the model, plain trials as far as they reach, and verify beyond.
title: From plain trials to LEDAcrypt
v: 83
t: 66
n0: 4
steps:
  - verb: optimize
    r: ["6000:8000:500", "9000:12000:1000", 13397]
  - verb: simulate
    r: "6000:7500:500"
    ensemble: regular
    trials: 1e6
    failures: 100
  - verb: verify
    r: [7500, 9000, 11000, 13397]
