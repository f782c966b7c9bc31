# Vieira (2006), on evolution strategies for the TSP with heterogeneous demands. See docs/papers/tsphd.md.
#
#   default    all 64 sparse and 38 dense settings, 3 runs each
#   original   the same, since the author's instances are lost
#   paper      the paper's 10 runs
#   solvers    only fast, at 2 s a run, and exact
#
# An instance is named cities_origin_variable_density, and a strategy by population-growth-iterations.
name: paper-tsphd
title: Evolution strategies for the TSP with heterogeneous demands
description: >
  Vieira (2006) compares four evolution strategies on sparse and dense graphs. These runs repeat that study on
  instances generated with the same settings, beside proven optima.
problem: tsphd
seed: 1305
runs: 3

instances:
  - generate: 1
    group: sparse
    name: "{n}_{origin}_{variable}_{density}"
    sweep:
      - {n: 15, origin: 4, variable: 25, density: 25}
      - {n: 15, origin: 7, variable: [1, 2], density: 15}
      - {n: 18, origin: 7, variable: [1, 2, 3], density: 17}
      - {n: 18, origin: 7, variable: 3, density: 15}
      - {n: 20, origin: 18, variable: 1, density: 13}
      - {n: 20, origin: 18, variable: 1, density: 15}
      - {n: 22, origin: 10, variable: 1, density: 13}
      - {n: 25, origin: 17, variable: [1, 2], density: 11}
      - {n: 26, origin: 19, variable: 1, density: 10}
      - {n: 26, origin: 19, variable: 1, density: 13}
      - {n: 28, origin: 20, variable: 1, density: 10}
      - {n: 29, origin: 2, variable: [0, 1], density: 9}
      - {n: 32, origin: 1, variable: 1, density: 7}
      - {n: 32, origin: 1, variable: 1, density: 8}
      - {n: 34, origin: 1, variable: 1, density: 7}
      - {n: 36, origin: 1, variable: [1, 2], density: 6}
      - {n: 36, origin: 1, variable: 1, density: 7}
      - {n: 36, origin: 1, variable: 2, density: 1}
      - {n: 36, origin: 1, variable: 2, density: 8}
      - {n: 36, origin: 2, variable: 1, density: 6}
      - {n: 38, origin: 25, variable: 1, density: 6}
      - {n: 40, origin: 20, variable: 1, density: 5}
      - {n: 40, origin: 20, variable: 1, density: 6}
      - {n: 40, origin: 25, variable: 1, density: 6}
      - {n: 45, origin: 20, variable: 1, density: 5}
      - {n: 50, origin: 1, variable: 1, density: 5}
      - {n: 50, origin: 20, variable: 1, density: 5}
      - {n: 55, origin: 40, variable: 1, density: 5}
      - {n: 60, origin: 20, variable: 1, density: 5}
      - {n: 60, origin: 30, variable: 1, density: 4}
      - {n: 60, origin: 30, variable: 1, density: 5}
      - {n: 65, origin: 5, variable: 1, density: 4}
  - generate: 2 # settings that the paper has more than once, with suffixes such as _1p
    group: sparse
    name: "{n}_{origin}_{variable}_{density}"
    sweep:
      - {n: 15, origin: 4, variable: 5, density: 25}
      - {n: 20, origin: 18, variable: [3, 5], density: 15}
      - {n: 22, origin: 10, variable: 2, density: 13}
      - {n: 25, origin: 17, variable: 3, density: 11}
      - {n: 28, origin: 20, variable: 2, density: 10}
      - {n: 30, origin: 4, variable: [1, 2], density: 8}
      - {n: 34, origin: 1, variable: 2, density: 7}
      - {n: 55, origin: 45, variable: 1, density: 5}
  - generate: 6
    group: sparse
    name: "{n}_{origin}_{variable}_{density}"
    sweep:
      - {n: 36, origin: 2, variable: 2, density: 6}
  - generate: 1
    group: dense
    name: "{n}_{origin}_{variable}_{density}"
    with: {density: 70}
    sweep:
      - {n: 15, origin: 4, variable: [5, 25]}
      - {n: 15, origin: 7, variable: [1, 2]}
      - {n: 18, origin: 7, variable: [1, 2, 3]}
      - {n: 20, origin: 18, variable: [1, 3, 5]}
      - {n: 22, origin: 10, variable: [1, 2]}
      - {n: 25, origin: 17, variable: [1, 2, 3]}
      - {n: 26, origin: 19, variable: 1}
      - {n: 28, origin: 20, variable: [1, 2]}
      - {n: 29, origin: 2, variable: 1}
      - {n: 30, origin: 4, variable: [1, 2]}
      - {n: 32, origin: 1, variable: 1}
      - {n: 34, origin: 1, variable: [1, 2]}
      - {n: 36, origin: 1, variable: [1, 2]}
      - {n: 36, origin: 2, variable: [1, 2]}
      - {n: 38, origin: 25, variable: 1}
      - {n: 40, origin: 20, variable: 1}
      - {n: 40, origin: 25, variable: 1}
      - {n: 45, origin: 20, variable: 1}
      - {n: 50, origin: 1, variable: 1}
      - {n: 50, origin: 20, variable: 1}
      - {n: 55, origin: 45, variable: 1}
      - {n: 60, origin: 20, variable: 1}
      - {n: 60, origin: 30, variable: 1}
      - {n: 65, origin: 5, variable: 1}

algorithms:
  - &sparse
    use: es1
    label: "es1 {population}-{growth}-{iterations}"
    groups: [sparse]
    budget: {estimate: 40ms}
    sweep:
      - {population: 10, growth: 0, iterations: 50}
      - {population: 20, growth: 10, iterations: 100}
      - {population: 50, growth: 30, iterations: 150}
  - {<<: *sparse, use: es2, label: "es2 {population}-{growth}-{iterations}", budget: {estimate: 3ms}}
  - {<<: *sparse, use: es3, label: "es3 {population}-{growth}-{iterations}"}
  - {<<: *sparse, use: es4, label: "es4 {population}-{growth}-{iterations}", budget: {estimate: 90ms}}
  - &dense
    use: es1
    label: es1 30-10-100
    groups: [dense]
    budget: {estimate: 120ms}
    with: {population: 30, growth: 10, iterations: 100}
  - {<<: *dense, use: es2, label: es2 30-10-100, budget: {estimate: 4ms}}
  - {<<: *dense, use: es3, label: es3 30-10-100}
  - {<<: *dense, use: es4, label: es4 30-10-100}
  - {use: fast, budget: {time: 500ms, estimate: 50ms}}
  - &exact {use: exact, runs: 1, budget: {time: 20s, estimate: 70ms}} # in place of Sarubbi's column

reports:
  - table: overview
    title: Totals and means
    measures: [unsolved, feasible_share, violation, mean, mean_dev, seconds]
    totals: []
  - table: published
    name: overview-published
    title: Totals and means as published
    file: published/tsphd.csv
    note: From the author's lost instances, not from those generated here.
  - &costs
    table: deviation
    name: es1-costs
    title: "As in the paper's tables 1 to 3: costs of ES1"
    groups: [sparse]
    algorithms: ["es1 *"]
    show: [reference]
    measures: [mean, mean_dev, violation, unsolved]
    totals: [sum, mean]
  - &times
    table: deviation
    name: es1-times
    title: "As in the paper's table 4: times of ES1"
    groups: [sparse]
    algorithms: [exact, "es1 *"]
    show: []
    measures: [seconds]
  - {<<: *costs, name: es2-costs, title: "As in the paper's tables 5 to 7: costs of ES2", algorithms: ["es2 *"]}
  - {<<: *times, name: es2-times, title: "As in the paper's table 8: times of ES2", algorithms: [exact, "es2 *"]}
  - {<<: *costs, name: es3-costs, title: "As in the paper's tables 9 to 11: costs of ES3", algorithms: ["es3 *"]}
  - {<<: *times, name: es3-times, title: "As in the paper's table 12: times of ES3", algorithms: [exact, "es3 *"]}
  - {<<: *costs, name: es4-costs, title: "As in the paper's tables 13 to 15: costs of ES4", algorithms: ["es4 *"]}
  - {<<: *times, name: es4-times, title: "As in the paper's table 16: times of ES4", algorithms: [exact, "es4 *"]}
  - {table: deviation, name: dense-costs, title: "As in the paper's table 17: costs on dense graphs", groups: [dense], show: [reference], measures: [mean]}
  - {table: deviation, name: dense-times, title: "As in the paper's table 18: times on dense graphs", groups: [dense], show: [], measures: [seconds]}
  - {plot: box, groups: [dense]}
  - {plot: convergence, groups: [dense], per: all}
  - {plot: critical-difference, groups: [sparse]}

claims:
  - {says: ES1 gives the best tours on sparse graphs, better: es1 50-30-150, than: [es2 50-30-150, es3 50-30-150, es4 50-30-150]}
  - {says: ES1 is feasible more often than ES3 and ES4, better: es1 50-30-150, than: [es3 50-30-150, es4 50-30-150], on: feasibility}
  - {says: ES1 does best with the largest setting, better: es1 50-30-150, than: [es1 10-0-50, es1 20-10-100]}
  - {says: ES2 is the least often feasible, better: [es1 50-30-150, es3 50-30-150, es4 50-30-150], than: es2 50-30-150, on: feasibility}
  - {says: ES2 is the fastest strategy, faster: es2 50-30-150, than: [es1 50-30-150, es3 50-30-150, es4 50-30-150]}
  - {says: ES3 is faster than ES1, faster: es3 50-30-150, than: es1 50-30-150}
  - {says: ES4 gives better tours than ES2, better: es4 50-30-150, than: es2 50-30-150}
  - {says: ES1 is faster than the exact method on sparse graphs, faster: es1 10-0-50, than: exact, groups: [sparse]}
  - {says: Every run on a dense graph is feasible, feasible: "es? 30-10-100", groups: [dense]}
  - {says: ES1 gives the cheapest tours on dense graphs, better: es1 30-10-100, than: [es2 30-10-100, es3 30-10-100, es4 30-10-100]}

profiles:
  original:
    description: None of the author's instances survive, so these are the generated ones of the default profile.
  paper: {runs: 10}
  solvers:
    description: The solvers fast and exact on all 102 settings of Vieira (2006).
    algorithms:
      - {use: fast, budget: {time: 2s, estimate: 100ms}}
      - *exact
    reports:
      - {table: overview, measures: [feasible_share, mean_dev, hit_rate, proved, seconds, seconds_to_best]}
      - {table: deviation, measures: [mean_dev, seconds]}
      - plot: none
    claims:
      - {says: Every run of fast is feasible, feasible: fast}
