# fast on the GV instances that have a proven optimum, at 2 s a run.
problem: ctp
runs: 30
instances:
  - dataset: tsplib
    only: [eil51, eil76, pr76, kroA100, kroC100, kroD100, eil101, lin105]
algorithms:
  - use: fast
budget: {time: 2s, target: reference}
reports:
  - table: overview
    measures: [mean_dev, hit_rate, seconds]
    digits: 4
  - plot: none
