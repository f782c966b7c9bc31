# priority-ea on the 7 files of the paper's table 2 that survive. Goal: a mean
# within 2% of the paper's mean (a gain of at least -2) in 1/10 of its time.
#
# To be cheap, a run stops as soon as it is within those 2%, which can only
# raise the mean. Profile full runs on to the time limit, for 56 minutes of CPU.
problem: cars
seed: 1305
runs: 3

instances:
  - {dataset: carslib, only: [BrasilNE50n], budget: {time: 9.8s, target: 641}}
  - {dataset: carslib, only: [Londrina100n], budget: {time: 73.8s, target: 1202}}
  - {dataset: carslib, only: [rd100nB], budget: {time: 83.4s, target: 1438}}
  - {dataset: carslib, only: [kroB150n], budget: {time: 120s, target: 3006}}
  - {dataset: carslib, only: [d198n], budget: {time: 240s, target: 3215}}
  - {dataset: carslib, only: [Teresina200n], budget: {time: 240s, target: 1411}}
  - {dataset: carslib, only: [Curitiba300n], budget: {time: 360s, target: 2205}}

algorithms:
  - use: priority-ea

published:
  - {label: EA (paper), file: ../experiments/published/cars.csv, dataset: carslib, columns: {mean: ea_mean}}

reports:
  - {table: deviation, baseline: EA (paper), measures: [mean, gain, seconds]}
  - plot: none

profiles:
  full:
    instances:
      - {dataset: carslib, only: [BrasilNE50n], budget: {time: 9.8s}}
      - {dataset: carslib, only: [Londrina100n], budget: {time: 73.8s}}
      - {dataset: carslib, only: [rd100nB], budget: {time: 83.4s}}
      - {dataset: carslib, only: [kroB150n], budget: {time: 120s}}
      - {dataset: carslib, only: [d198n, Teresina200n], budget: {time: 240s}}
      - {dataset: carslib, only: [Curitiba300n], budget: {time: 360s}}
