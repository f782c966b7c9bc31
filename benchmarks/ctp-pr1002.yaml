# The time that the paper's 150 iterations take on its largest instance.
problem: ctp
runs: 5
instances:
  - {dataset: tsplib, only: [pr1002]}
algorithms:
  - {use: reactive-grasp, with: {iterations: 150}}
  - {use: ils, with: {iterations: 150}}
budget: {estimate: 500ms}
reports:
  - table: overview
    measures: [best, mean, seconds]
  - plot: none
