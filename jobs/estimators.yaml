# Each estimator's prediction, beside trials of its own thresholds on both ensembles: the table of docs/estimators.md.
title: Estimators
v: [5, 7]
t: [4, 6, 8]
r: [250, 500]
trials: 4e6
failures: 300
steps:
  - {verb: simulate, estimator: tight, ensemble: regular}
  - {verb: simulate, estimator: tight, ensemble: qc}
  - {verb: simulate, estimator: paper, ensemble: regular}
  - {verb: simulate, estimator: paper, ensemble: qc}
  - {verb: simulate, estimator: marginal, ensemble: regular}
  - {verb: simulate, estimator: marginal, ensemble: qc}
  - {verb: simulate, estimator: regular, ensemble: regular}
  - {verb: simulate, estimator: regular, ensemble: qc}
