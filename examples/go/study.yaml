# go run . run study.yaml
name: example-go
problem: tsp
runs: 3
instances:
  - generate: 2
    with: {n: 50}
algorithms:
  - use: record-to-record
    tune:
      slack: {min: 0.001, max: 0.2, log: true}
  - use: fast
budget: {evaluations: 200000}
