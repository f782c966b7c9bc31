# exact on the 48 instances of GIII that paper-ctp generates, at 60 s each.
problem: ctp
seed: 1305
runs: 1
instances:
  - generate: 1
    sweep:
      - {n: &sizes [15, 20, 25, 30, 35, 40, 50, 60], mandatory: 0.2, covered: [0.2, 0.6]}
      - {n: *sizes, mandatory: 0.3, covered: 0.4}
      - {n: *sizes, mandatory: 0.33, covered: 0.33}
      - {n: *sizes, mandatory: 0.5, covered: 0.5}
      - {n: *sizes, mandatory: 0.6, covered: 0.2}
algorithms:
  - use: exact
budget: {time: 60s}
reports:
  - table: deviation
    rows: [n]
    measures: [instances, proved, seconds]
    totals: [sum]
  - plot: none
