# fast on the files of Chaves, Biajoli, Mine and Souza: 1 s a run up to 101 vertices, 5 s at 251, 10 s at 501.
problem: pctsp
runs: 30
instances:
  - {dataset: pctsp-chaves2007, except: ["v250*", "v500*"], group: up to 101}
  - {dataset: pctsp-chaves2007, only: ["v250*"], group: "251", budget: {time: 5s, target: reference}}
  - {dataset: pctsp-chaves2007, only: ["v500*"], group: "501", budget: {time: 10s, target: reference}}
algorithms:
  - use: fast
budget: {time: 1s, target: reference}
reports:
  - table: overview
    measures: [mean_dev, hit_rate, seconds]
    digits: 4
  - plot: none
