# The published decoders at BIKE's level 1, each with its own number of iterations. Plain trials give the DFR against r
# and the passes that a decode takes; ladders give the floor at BIKE's own r.
title: Published decoders
v: 71
t: 134
ensemble: qc
steps:
  - verb: simulate
    policy: [bgf, black, black-gray, black-gray-black, bgf-exact-floor, bike-flip, backflip, backflip2, pickyfix]
    r: [9203, 9533, 9803, 9901]
    trials: 3e5
    failures: 100
  - {verb: simulate, policy: step-by-step, r: [8803, 9203, 9533], trials: 1e4, failures: 100}
  - {verb: simulate, policy: bf-max, iterations: 201, r: [8803, 9203, 9533], trials: 2e4, failures: 100}
  - verb: simulate
    policy: [bgf, black, black-gray, black-gray-black, bgf-exact-floor, bike-flip, backflip, backflip2, pickyfix, step-by-step]
    r: 12323
    trials: 2000
  - {verb: simulate, policy: bf-max, iterations: 201, r: 12323, trials: 2000}
  - verb: verify
    policy: [bgf, black, black-gray, black-gray-black, bgf-exact-floor, bike-flip, backflip, backflip2, pickyfix]
    r: 12323
    cause: run,near-codeword
    decodes: 2e6
