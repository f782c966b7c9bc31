# priority-ea on the 13 proven optima. Goal: each optimum in the best of 10 runs
# of 2 s, and a mean deviation of at most 1%.
problem: cars
seed: 1305
runs: 10
budget: {time: 2s, target: reference}

instances:
  - {dataset: carslib, only: [Egito9e, Egito9n, BrasilRJ14n, BrasilRN16n]}
  - {dataset: carslib-quota, only: ["Mauritania10?", "Colombia11?", "Angola12?", "Peru13?", BrasilRJ14e]}

algorithms:
  - use: priority-ea

reports:
  - {table: deviation, measures: [best_dev, mean_dev, hits, seconds_to_best]}
  - plot: none

claims:
  - {says: The best of 10 runs finds each optimum, reaches: priority-ea, reference: optimum}
  - {says: The mean is within 1% of each optimum, reaches: priority-ea, reference: optimum, target: 1%, in: mean}
