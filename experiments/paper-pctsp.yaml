# Chaves, Biajoli, Mine and Souza, "Metaheurísticas híbridas para resolução do
# problema do caixeiro viajante com coleta de prêmios". See docs/papers/pctsp.md.
#
#   default    13 instances of the paper's sizes, by its recipe; fewer runs, and 1/1000 of its stall
#   original   the same on the authors' files (tourbench data fetch pctsp-chaves2007)
#   paper      their files, 30 runs, a stall of 200 s, and their flow model, which needs CBC
name: paper-pctsp
problem: pctsp
seed: 1305
runs: 10
budget: {stall: 200ms, estimate: 100ms}

instances:
  - {generate: 1, sweep: {n: [11, 21]}, group: small}
  - {generate: 3, with: {n: 31}, group: small}
  - {generate: 2, with: {n: 51}, group: small}
  - {generate: 2, with: {n: 101}, group: large, budget: &at101 {stall: 200ms, estimate: 400ms}}
  - {generate: 2, with: {n: 251}, group: large, runs: 4, budget: &at251 {stall: 200ms, estimate: 1500ms}}
  - {generate: 2, with: {n: 501}, group: large, runs: 3, budget: &at501 {stall: 200ms, estimate: 4s}}

algorithms:
  - &filter {use: grasp-vns, with: {iterations: 1}}
  - &plain {use: grasp-vns, label: no-filter, with: {iterations: 1, constructions: 1}}
  - &fast {use: fast, budget: {time: 100ms}}
  - &exact {use: exact, with: {solver: builtin}, runs: 1, budget: {time: 12s, estimate: 2s}}

published:
  - label: LINGO (paper)
    file: published/pctsp.csv
    dataset: pctsp-chaves2007
    columns: {best: exact_cost, seconds: exact_seconds}
  - label: GRASP+VNS (paper)
    file: published/pctsp.csv
    dataset: pctsp-chaves2007
    columns: {best: best, seconds_to_best: mean_seconds, own_dev: deviation_pct, best_gain: filter_gain_pct}
  - label: no filter (paper)
    file: published/pctsp.csv
    dataset: pctsp-chaves2007
    columns: {best: best_without_filter}

reports:
  - table: deviation
    name: table1
    title: "As in the paper's table 1: best cost, mean time to it, and the mean's deviation from it"
    algorithms: [grasp-vns]
    published: [GRASP+VNS (paper)]
    show: [n, reference]
    measures: [best, seconds_to_best, own_dev, best_dev]
  - table: deviation
    name: table1-exact
    title: "As in the paper's table 1: the exact method"
    algorithms: ["exact*"]
    published: [LINGO (paper)]
    show: [n]
    measures: [best, bound, seconds]
    totals: []
  - table: deviation
    name: table2
    title: "As in the paper's table 2: best cost with and without the filter"
    algorithms: [grasp-vns, no-filter]
    published: [GRASP+VNS (paper), no filter (paper)]
    show: [n, reference]
    measures: [best]
  - table: deviation
    name: table2-gain
    title: "As in the paper's table 2: the filter's gain in the best cost"
    algorithms: [no-filter, grasp-vns]
    baseline: no-filter
    published: [GRASP+VNS (paper)]
    show: [n]
    measures: [best_gain]
  - table: deviation
    title: Mean deviation from the reference
    algorithms: [grasp-vns, no-filter, fast]
    published: []
    measures: [mean_dev, hits, seconds]

claims:
  - says: GRASP+VNS reaches the optimum up to 51 vertices
    reaches: grasp-vns
    reference: optimum
    groups: [small]
  - says: Its mean is within 1% of its own best
    reaches: grasp-vns
    target: 1%
    in: mean
    reference: found
  - {says: The filter gives cheaper tours, better: grasp-vns, than: no-filter, on: best}

profiles:
  original:
    instances:
      - {dataset: pctsp-chaves2007, only: &small [v10, v20, "v30?", "v50?"], group: small, runs: 30}
      - {dataset: pctsp-chaves2007, only: ["v100?"], group: large, budget: *at101}
      - {dataset: pctsp-chaves2007, only: ["v250?"], group: large, runs: 4, budget: *at251}
      - {dataset: pctsp-chaves2007, only: ["v500?"], group: large, runs: 3, budget: *at501}
  paper:
    runs: 30
    instances:
      - {dataset: pctsp-chaves2007, only: *small, group: small, budget: {stall: 200s, estimate: 30ms}}
      - {dataset: pctsp-chaves2007, only: ["v100?"], group: large, budget: {stall: 200s, estimate: 600ms}}
      - {dataset: pctsp-chaves2007, only: ["v250?"], group: large, budget: {stall: 200s, estimate: 7s}}
      - {dataset: pctsp-chaves2007, only: ["v500?"], group: large, budget: {stall: 200s, estimate: 70s}}
    algorithms:
      - *filter
      - *plain
      - *fast
      - {use: exact, runs: 1, budget: {time: 3h, estimate: 2s}}
      - {use: exact, label: exact-flow, with: {model: flow}, groups: [small], runs: 1, budget: {time: 3h, estimate: 3s}}
