# fast on the symmetric TSPLIB files of 1,000 to 2,392 vertices, at 10 s a run.
problem: tsp
runs: 1
instances:
  - dataset: tsplib
    only: [dsj1000, pr1002, si1032, u1060, vm1084, pcb1173, d1291, rl1304, rl1323, nrw1379,
           fl1400, u1432, fl1577, d1655, vm1748, u1817, rl1889, d2103, u2152, u2319, pr2392]
algorithms:
  - use: fast
budget: {time: 10s, target: reference}
reports:
  - table: deviation
    measures: [mean_dev, hit_rate, seconds]
    digits: 4
  - plot: none
