# fast on the 144 files of Silva et al., at 2 s a run.
problem: pcctp
runs: 5
instances:
  - dataset: pcctp
algorithms:
  - use: fast
budget: {time: 2s, target: reference}
reports:
  - table: overview
    measures: [mean_dev, hit_rate, seconds]
    digits: 4
  - plot: none
