# cc -O2 -o twoopt twoopt.c -lm && tourbench run study.yaml
name: example-c
problem: tsp
runs: 2
instances:
  - generate: 2
    with: {n: 50}
algorithms:
  - command: [./twoopt, "{instance}", "{seed}"]
  - use: fast
budget: {time: 50ms}
