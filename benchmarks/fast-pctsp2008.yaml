# fast on the 27 files of Chaves and Lorena with a proven optimum, at two minimum prizes and 5 s a run.
problem: pctsp
runs: 3
instances:
  - dataset: pctsp-chaves2008
    only: ["problem_*_100_100_1000", "problem_*_100_100_10000", "problem_*_100_1000_10000"]
    sweep: {min_prize_share: [0.2, 0.8]}
algorithms:
  - use: fast
budget: {time: 5s, target: reference}
reports:
  - table: overview
    measures: [mean_dev, hit_rate, seconds]
    digits: 4
  - plot: none
