name: quickstart
problem: pctsp
runs: 20
instances:
  - generate: 3
    sweep: {n: [31, 51]}
algorithms:
  - use: random
budget: {time: 100ms}
