# Motta and Ochi, "Metaheurísticas com memória adaptativa para o problema de
# recobrimento de rotas". See docs/papers/ctp.md.
#
#   default    GIII and GIV by the paper's recipe, since the authors' files are lost
#   original   GV, from TSPLIB (tourbench data fetch tsplib)
#   paper      all three groups, with exact on GIV too
#
# The paper's methods always run as printed: 5 runs of 150 iterations.
name: paper-ctp
problem: ctp
seed: 1305
runs: 5

x-gv: &gv
  dataset: tsplib
  only: [eil51, eil76, pr76, kroA100, kroC100, kroD100, eil101, lin105, a280, pr1002]
  group: GV
  budget: {estimate: 100ms}

instances:
  - &giii
    generate: 1
    group: GIII
    name: "ctp{n}_{mandatory}_{covered}"
    budget: {estimate: 10ms}
    sweep:
      - {n: &small [15, 20, 25, 30, 35, 40, 50, 60], mandatory: 0.2, covered: [0.2, 0.6]}
      - {n: *small, mandatory: 0.3, covered: 0.4}
      - {n: *small, mandatory: 0.33, covered: 0.33}
      - {n: *small, mandatory: 0.5, covered: 0.5}
      - {n: *small, mandatory: 0.6, covered: 0.2}
  - &giv
    generate: 1
    group: GIV
    name: "ctp{n}_{mandatory}_{covered}"
    budget: {estimate: 150ms}
    sweep:
      - {n: &large [100, 200, 300, 500, 700], mandatory: 0.2, covered: 0.6}
      - {n: *large, mandatory: 0.33, covered: 0.33}
      - {n: *large, mandatory: 0.5, covered: 0.5}
      - {n: *large, mandatory: 0.6, covered: 0.2}

algorithms:
  - &grasp {use: reactive-grasp}
  - &ils {use: ils}
  - &fast {use: fast, budget: {time: 100ms}}
  - {use: exact, groups: [GIII], runs: 1, budget: {time: 20s, estimate: 10ms}}

published:
  - {label: GRASP (paper), file: published/ctp.csv, dataset: tsplib, columns: {mean_dev: reactive_grasp_deviation_pct}}
  - {label: ILS (paper), file: published/ctp.csv, dataset: tsplib, columns: {mean_dev: ils_deviation_pct}}

reports:
  - table: deviation
    name: table1
    title: "As in the paper's table 1: mean deviation from the best cost of the two methods"
    groups: ["G*V"] # GIV and GV
    algorithms: [reactive-grasp, ils]
    reference: found
    measures: [mean_dev, seconds]
  - table: comparison
    name: wins
    title: Wins, ties and the ratio of times
    algorithms: [ils, reactive-grasp]
    rows: [group]
  - {table: overview, published: []}
  - {table: deviation, published: []}
  - table: published
    name: table1-published
    title: The paper's table 1 as published
    file: published/ctp.csv
    note: The instances named ctp are lost, and are not those generated here.

claims:
  - says: Both methods reach the optimum of every instance of GIII
    reaches: [reactive-grasp, ils]
    reference: optimum
    groups: [GIII]
  - {says: GRASP is faster than ILS on GIII, faster: reactive-grasp, than: ils, groups: [GIII]}
  - &cheaper {says: ILS finds cheaper tours than GRASP on the large instances, better: ils, than: reactive-grasp, groups: ["G*V"]}
  - &sooner {says: GRASP is faster than ILS on the large instances, faster: reactive-grasp, than: ils, groups: ["G*V"]}

profiles:
  original:
    instances: [*gv]
    algorithms: [*grasp, *ils, *fast]
    claims: [*cheaper, *sooner]
  paper:
    instances: [*giii, *giv, *gv]
    algorithms:
      - *grasp
      - *ils
      - *fast
      - {use: exact, with: {solver: builtin}, groups: [GIII, GIV], runs: 1, budget: {time: 20s, estimate: 4s}}
