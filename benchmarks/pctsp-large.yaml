# grasp-vns on the authors' files of 101 to 501 vertices: 4 runs, each of at most
# 1/50 of the paper's mean time. A run stops on reaching the paper's best cost.
problem: pctsp
runs: 4
instances:
  - {dataset: pctsp-chaves2007, only: [v100a], budget: {time: 13.84s, target: 6892}}
  - {dataset: pctsp-chaves2007, only: [v100b], budget: {time: 8.93s, target: 6814}}
  - {dataset: pctsp-chaves2007, only: [v250a], budget: {time: 18.36s, target: 15310}}
  - {dataset: pctsp-chaves2007, only: [v250b], budget: {time: 19.73s, target: 14678}}
  - {dataset: pctsp-chaves2007, only: [v500a], budget: {time: 42.91s, target: 28563}}
  - {dataset: pctsp-chaves2007, only: [v500b], budget: {time: 48.2s, target: 28524}}
algorithms:
  - use: grasp-vns
published:
  - label: paper
    file: ../experiments/published/pctsp.csv
    dataset: pctsp-chaves2007
    columns: {best: best, seconds: mean_seconds}
reports:
  - table: deviation
    baseline: paper
    measures: [best, worst, best_gain, seconds]
  - plot: none
