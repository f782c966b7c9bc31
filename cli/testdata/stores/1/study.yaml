problem: pctsp
seed: 5
runs: 2
instances: [{generate: 1, with: {n: 8}}]
algorithms: [{use: random}]
budget: {evaluations: 20, time: 1m}
reports: [{plot: none}]
profiles:
  pctsp: {budget: {time: 1ms, stall: 1s, target: 10}}
  ctp: {problem: ctp}
  pcctp: {problem: pcctp}
  cars: {problem: cars}
  tsphd: {problem: tsphd}
  tsp:
    problem: tsp
    algorithms:
      - {use: faulty, sweep: {fault: [none, cost, nothing]}}
      - {results: elsewhere.csv, label: São Paulo}
