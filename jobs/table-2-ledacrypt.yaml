# LEDAcrypt category 1. marginal gives the paper's "Fixed" column; paper and tight give variable thresholds.
title: "Table 2: LEDAcrypt"
preset: [leda-1-2, leda-1-3, leda-1-4]
steps:
  - {verb: optimize, estimator: marginal}
  - {verb: optimize, estimator: paper}
  - {verb: optimize, estimator: tight}
