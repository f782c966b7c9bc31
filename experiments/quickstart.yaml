# A first experiment, and a spec to start from. `tourbench list` shows the
# problems, algorithms and parameters.
title: Does filtering constructions pay?
description: >
  GRASP with VNS for the prize-collecting TSP starts from the best of many greedy tours. This compares one tour with
  1000 at equal CPU time, beside the strongest heuristic in tourbench.
problem: pctsp
seed: 1305
runs: 12                          # replicates of each algorithm on each instance

instances:
  - generate: 4                   # of each setting, by the problem's recipe
    sweep: {n: [41, 51]}
  # - files: mine/*.txt           # your own, relative to this file
  # - dataset: pctsp-chaves2007   # a public set: tourbench data fetch pctsp-chaves2007

algorithms:
  - use: grasp-vns
    label: GRASP-{constructions}
    sweep: {constructions: [1, 1000]}
  - use: fast

budget: {time: 70ms}              # CPU time of each run

reports:
  - table: deviation
  - plot: ttt                     # time to target
    target: 1%                    # within 1% of the best cost known
    per: all
  - plot: convergence
    per: all
  - plot: box

claims:
  - says: The filter gives cheaper tours at equal time
    better: GRASP-1000
    than: GRASP-1
    on: cost
