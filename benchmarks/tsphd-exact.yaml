# How far exact goes with nothing installed, on graphs up to and beyond the sizes of Vieira (2006), and how near
# fast comes to it.
problem: tsphd
runs: 1
instances:
  - generate: 2
    sweep:
      - {n: 45, density: [5, 10], variable: [1, 5, 25]}
      - {n: 65, density: 5, variable: [1, 5, 25]}
algorithms:
  - {use: exact, budget: {time: 60s}}
  - {use: fast, budget: {time: 2s}}
reports:
  - {table: deviation, algorithms: [exact], name: exact, measures: [best, gap, proved, seconds]}
  - {table: overview, measures: [feasible_share, mean_dev, hit_rate, seconds]}
  - plot: none
