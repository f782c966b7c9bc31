# exact on every CaRSLib instance of up to 14 cities, and on BrasilRN16n.
# Goal: each is proved in 60 s.
problem: cars
seed: 1305
runs: 1
budget: {time: 60s}

instances:
  - {dataset: carslib, only: [Egito9e, BrasilRN16n]}
  - {dataset: carslib-quota, only: [Egito9n, "*10?", "*11?", "*12?", "*13?", "*14?"]}

algorithms:
  - use: exact

reports:
  - {table: deviation, measures: [best, bound, proved, seconds], totals: [sum, mean]}
  - plot: none
