# Silva and Ochi, "Um Algoritmo Evolutivo para o Problema do Caixeiro Alugador".
# See docs/papers/cars.md.
#
#   default    generated instances with the sizes of table 2 up to 100 cities, 3 runs of 2 s
#   original   the 7 files of table 2 that survive (tourbench data fetch carslib),
#              3 runs in 1/100 of the paper's time
#   paper      all 19 rows of table 2, generated where the file is lost, 30 runs in the paper's time
#
# The paper's rival, TA, is not described in it. It stands here as published
# figures, so a claim about it can be tested only on the authors' files.
name: paper-cars
problem: cars
seed: 1305
runs: 3
budget: {time: 2s}

instances:
  - {generate: 2, name: &name "cars{n}_{cars}", with: {n: 50, cars: 5}}
  - generate: 1
    name: *name
    sweep: [{n: 52, cars: 3}, {n: 70, cars: 4}, {n: [80, 99], cars: 5}, {n: 100, cars: 3}]
  - {generate: 3, name: *name, with: {n: 100, cars: 4}}

algorithms:
  - &ea {use: priority-ea}
  # Two of the choices that section 3 argues for, each undone.
  - {use: priority-ea, label: random-start, with: {random_share: 1}}
  - {use: priority-ea, label: no-elite, with: {elite: 0}}
  - {use: fast, budget: {time: 500ms}}

published:
  - {label: TA (paper), file: published/cars.csv, dataset: carslib, columns: {mean: ta_mean, best: ta_best}}
  - {label: EA (paper), file: published/cars.csv, dataset: carslib, columns: {mean: ea_mean, best: ea_best}}

reports:
  - &table2
    table: deviation
    name: table2
    title: "As in the paper's table 2: mean and best costs"
    algorithms: [priority-ea, fast]
    measures: [mean, best]
  - &overview {table: overview, published: []}
  - &ranking {table: ranking}
  - &printed
    table: published
    name: table2-published
    title: The paper's table 2 as published
    file: published/cars.csv
    note: These are the authors' instances, not those generated here.

claims:
  - &mean {says: The EA has lower mean costs than TA, better: priority-ea, than: TA (paper)}
  - &best {says: The EA's best costs are lower than TA's, better: priority-ea, than: TA (paper), on: best}
  - {says: A partly greedy initial population beats a random one, better: priority-ea, than: random-start}
  - {says: Local search on the best individuals improves the results, better: priority-ea, than: no-elite}
  - &rival {says: fast finds cheaper tours than the EA in less time, better: fast, than: priority-ea}

x-gains: &gains
  table: deviation
  name: gains
  title: "As in the paper's table 2: gain over TA, in percent"
  instances: [BrasilNE50n, Londrina100n, rd100nB, kroB150n, d198n, Teresina200n, Curitiba300n]
  algorithms: [priority-ea, fast]
  baseline: TA (paper)
  measures: [gain, best_gain]
  digits: 1

profiles:
  original:
    instances:
      - {dataset: carslib, only: [BrasilNE50n], budget: {time: 0.98s}}
      - {dataset: carslib, only: [Londrina100n], budget: {time: 7.38s}}
      - {dataset: carslib, only: [rd100nB], budget: {time: 8.34s}}
      - {dataset: carslib, only: [kroB150n], budget: {time: 12s}}
      - {dataset: carslib, only: [d198n, Teresina200n], budget: {time: 24s}}
      - {dataset: carslib, only: [Curitiba300n], budget: {time: 36s}}
    algorithms: [*ea, {use: fast, budget: {time: 900ms}}]
    reports: [*table2, *gains, *overview]
    claims: [*mean, *best, *rival]
  paper:
    runs: 30
    instances:
      - {dataset: carslib, only: [BrasilNE50n], budget: {time: 98s}}
      - {generate: 1, name: for-Santos50n, with: {n: 50, cars: 5}, budget: {time: 102s}}
      - {generate: 1, name: for-Berlin52nA, with: {n: 52, cars: 3}, budget: {time: 120.6s}}
      - {generate: 1, name: for-st70nB, with: {n: 70, cars: 4}, budget: {time: 276.6s}}
      - {generate: 1, name: for-Macapa80n, with: {n: 80, cars: 5}, budget: {time: 416s}}
      - {generate: 1, name: for-rat99nB, with: {n: 99, cars: 5}, budget: {time: 873.3s}}
      - {dataset: carslib, only: [Londrina100n], budget: {time: 738s}}
      - {generate: 1, name: for-w100nB, with: {n: 100, cars: 4}, budget: {time: 777.3s}}
      - {dataset: carslib, only: [rd100nB], budget: {time: 834s}}
      - {generate: 1, name: for-Osasco100n, with: {n: 101, cars: 4}, budget: {time: 666s}} # 100 would repeat for-w100nB
      - {generate: 1, name: for-pr107n, with: {n: 107, cars: 5}, budget: {time: 1054.3s}}
      - {generate: 1, name: for-ch130n, with: {n: 130, cars: 5}, budget: {time: 1200s}}
      - {generate: 1, name: for-Cuiaba140n, with: {n: 140, cars: 4}, budget: {time: 1200s}}
      - {dataset: carslib, only: [kroB150n], budget: {time: 1200s}}
      - {generate: 1, name: for-PortoVelho160n, with: {n: 160, cars: 3}, budget: {time: 1200s}}
      - {dataset: carslib, only: [d198n], budget: {time: 2400s}}
      - {generate: 1, name: for-Aracaju200n, with: {n: 200, cars: 3}, budget: {time: 2400s}}
      - {dataset: carslib, only: [Teresina200n], budget: {time: 2400s}}
      - {dataset: carslib, only: [Curitiba300n], budget: {time: 3600s}}
    algorithms: [*ea, {use: fast, budget: {time: 30s}}]
    reports: [*table2, *gains, *overview, *ranking, *printed]
    claims: [*mean, *best, *rival]
