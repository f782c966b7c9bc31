# tourbench run study.yaml
name: example-python
problem: pctsp
runs: 2
instances:
  - generate: 2
    with: {n: 21}
algorithms:
  - label: anneal
    command: [python3, anneal.py, "{instance}", "{min_prize}", "{seed}", "{evaluations}", "{temperature}"]
    with: {temperature: 50}
    tune:
      temperature: {min: 1.0, max: 1000.0, log: true}
  - use: random
budget: {evaluations: 5000}
