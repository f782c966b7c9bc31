# The strategies of Vieira (2006) with [50 30 150]: their deviation on small dense graphs, and their time on
# sparse ones of 65 cities.
problem: tsphd
runs: 10
instances:
  - generate: 2
    group: dense
    with: {density: 70}
    sweep: {n: [13, 14, 15, 16], variable: [1, 2, 5, 25]}
  - generate: 1
    group: sparse
    runs: 3
    with: {n: 65, origin: 5, variable: 1, density: 4}
algorithms:
  - {use: es1, with: &largest {population: 50, growth: 30, iterations: 150}}
  - {use: es2, with: *largest}
  - {use: es3, with: *largest}
  - {use: es4, with: *largest}
  - {use: exact, runs: 1}
reports:
  - {table: overview, rows: [group, algorithm], measures: [feasible_share, mean_dev, proved, seconds], totals: []}
  - plot: none
