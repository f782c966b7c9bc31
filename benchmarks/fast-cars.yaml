# fast on the 7 files of the paper's table 2 that survive. Goal: a mean of 30 s
# runs at or below the paper's best of 30 (a gain of at least 0).
#
# To be cheap, a run stops at the best-known cost, which is nowhere above the
# paper's best, and can only raise the mean. Profile full runs all 30 s.
problem: cars
seed: 1305
runs: 10
budget: {time: 30s, target: reference}

instances:
  - dataset: carslib
    only: [BrasilNE50n, Londrina100n, rd100nB, kroB150n, d198n, Teresina200n, Curitiba300n]

algorithms:
  - use: fast

published:
  - {label: EA's best of 30, file: ../experiments/published/cars.csv, dataset: carslib, columns: {mean: ea_best}}

reports:
  - {table: deviation, baseline: EA's best of 30, measures: [mean, gain, seconds]}
  - plot: none

profiles:
  full: {runs: 3, budget: {time: 30s}}
