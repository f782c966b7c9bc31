# The methods of Motta and Ochi on the GV instances that have a proven optimum, at 5 s a run.
problem: ctp
runs: 5
instances:
  - dataset: tsplib
    only: [eil51, eil76, pr76, kroA100, kroC100, kroD100, eil101, lin105]
algorithms:
  - use: reactive-grasp
  - use: ils
budget: {time: 5s, target: reference}
reports:
  - table: deviation
    measures: [mean_dev, hits, seconds]
  - plot: none
