# exact on the 13 files of Chaves et al., at 60 s each. Above 60 vertices, the
# first entry needs CBC and the second does not.
problem: pctsp
runs: 1
instances:
  - dataset: pctsp-chaves2007
algorithms:
  - use: exact
  - {use: exact, label: builtin, with: {solver: builtin}}
budget: {time: 60s}
reports:
  - table: deviation
    measures: [best, bound, proved, seconds]
    totals: [sum]
  - plot: none
