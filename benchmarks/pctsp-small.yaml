# grasp-vns on the authors' files of up to 51 vertices: 30 runs of one second.
problem: pctsp
runs: 30
instances:
  - dataset: pctsp-chaves2007
    only: [v10, v20, "v30?", "v50?"]
algorithms:
  - use: grasp-vns
budget: {time: 1s, target: reference}
reports:
  - table: deviation
    measures: [best, hits, mean_dev, seconds]
  - plot: none
claims:
  - {says: The best run is the optimum, reaches: grasp-vns, reference: optimum}
