# BGF and BIKE-flip at level 1, from a DFR of 1 down to BIKE's own r. The report has them as one plot, with the straight
# line through the last two points of plain trials. Chains and annealing both try each deep point, and what mixes is drawn.
title: BIKE's waterfall and floor
v: 71
t: 134
steps:
  - {verb: simulate, ensemble: qc, policy: [bgf, bike-flip], r: [9203, 9533, 9803, 9901, 10037, 10103], trials: 2e6, failures: 30}
  - {verb: verify, policy: bike-flip, iterations: 7, r: [10037, 10301], method: annealing, precision: 2}
  - {verb: verify, policy: bike-flip, iterations: 7, r: [10037, 10301, 10883, 11579], precision: 2}
  - {verb: verify, policy: bike-flip, iterations: 7, r: 12323}
  - {verb: verify, policy: bgf, iterations: 5, r: [10037, 11579, 12323], precision: 2}
  - {verb: verify, ensemble: qc, policy: [bgf, bike-flip], r: 12323, cause: "run,near-codeword", decodes: 2e6}
