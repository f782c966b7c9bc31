# Silva et al., "Um algoritmo evolutivo híbrido para o problema de recobrimento
# de rotas com coleta de prêmios" (2010). See docs/papers/pcctp.md.
#
#   default    generated instances of the paper's sizes, at equal short times
#   original   the authors' 144 files (tourbench data fetch pcctp), one run of at most 2 s on each
#   paper      those files with the paper's runs and stopping rules
name: paper-pcctp
problem: pcctp
seed: 2010
runs: 3

x-files:
  - &group1
    dataset: pcctp
    group: group-1
    except: &above200 ["g_a280_*", "g_gil262_*", "g_gr202_*", "g_gr229_*", "g_lin318_*", "g_pr226_*", "g_pr264_*", "g_pr299_*", "g_rd400_*", "g_ts225_*", "g_tsp225_*"]
  - &group2 {dataset: pcctp, group: group-2, only: *above200}
  - &figure1 {dataset: pcctp, group: figure-1, only: [g_gr229_VT45_T46_W138_25], name: "{stem}-ttt"}

# As in the authors' files, each size meets each division and each minimum prize once.
instances:
  - generate: 1
    group: group-1
    name: &name "n{n}_T{mandatory}_W{covered}_{min_prize_share}"
    budget: {time: 600ms}
    sweep:
      - {n: 60, mandatory: 0.2, covered: 0.6, min_prize_share: 0.25}
      - {n: 60, mandatory: 0.33, covered: 0.33, min_prize_share: 0.5}
      - {n: 60, mandatory: 0.6, covered: 0.2, min_prize_share: 0.75}
      - {n: 120, mandatory: 0.2, covered: 0.6, min_prize_share: 0.5}
      - {n: 120, mandatory: 0.33, covered: 0.33, min_prize_share: 0.75}
      - {n: 120, mandatory: 0.6, covered: 0.2, min_prize_share: 0.25}
      - {n: 180, mandatory: 0.2, covered: 0.6, min_prize_share: 0.75}
      - {n: 180, mandatory: 0.33, covered: 0.33, min_prize_share: 0.25}
      - {n: 180, mandatory: 0.6, covered: 0.2, min_prize_share: 0.5}
  - generate: 1
    group: group-2
    name: *name
    budget: {time: 2s}
    sweep:
      - {n: 210, mandatory: 0.2, covered: 0.6, min_prize_share: 0.25}
      - {n: 210, mandatory: 0.33, covered: 0.33, min_prize_share: 0.5}
      - {n: 210, mandatory: 0.6, covered: 0.2, min_prize_share: 0.75}
      - {n: 260, mandatory: 0.2, covered: 0.6, min_prize_share: 0.5}
      - {n: 260, mandatory: 0.33, covered: 0.33, min_prize_share: 0.75}
      - {n: 260, mandatory: 0.6, covered: 0.2, min_prize_share: 0.25}
      - {n: 400, mandatory: 0.2, covered: 0.6, min_prize_share: 0.75}
      - {n: 400, mandatory: 0.33, covered: 0.33, min_prize_share: 0.25}
      - {n: 400, mandatory: 0.6, covered: 0.2, min_prize_share: 0.5}
  - generate: 1
    group: figure-1
    name: *name
    with: {n: 229, mandatory: 0.2, covered: 0.6, min_prize_share: 0.25}
    runs: 20
    budget: {time: 1s}

algorithms:
  - &add {use: ils-mdr, label: ils-mdr-add, with: {construction: add}, groups: [group-1]}
  - &cheapest {use: ils-mdr, label: ils-mdr-cheapest, with: {construction: cheapest}, groups: [group-2, figure-1]}
  - &hybrid {use: hybrid-ea}
  - {use: fast, budget: {time: 300ms}}

published:
  - &printed
    label: AEH (paper)
    file: published/pcctp.csv
    dataset: pcctp
    where: {algorithm: AEH}
    columns: {mean: mean_cost, mean_dev: deviation_pct, seconds: mean_seconds, success: success_pct, alone: alone_pct}
  - {<<: *printed, label: ILS-MDR (paper), where: {algorithm: "ILS-*"}}

reports:
  - table: overview
    name: tables1-2
    title: "As in the paper's tables 1 and 2: its methods, by group"
    groups: ["group-*"]
    algorithms: ["ils-mdr-*", hybrid-ea]
    measures: [mean, mean_dev, seconds, seconds_to_best, success, alone]
    totals: []
  - {table: overview, title: The paper's methods and fast, published: []}
  - {table: deviation, published: []}
  - table: published
    name: tables1-2-published
    title: The paper's tables 1 and 2 as published, on the authors' files
    file: published/pcctp.csv
  - {plot: ttt, name: figure1, title: "As in the paper's figure 1: time to the reference cost", groups: [figure-1], algorithms: [hybrid-ea, ils-mdr-cheapest], target: reference, per: instance}
  - {plot: convergence, groups: ["group-*"], per: group}

claims:
  - &c1 {says: AEH finds cheaper tours than ILS-MDR in group 1, better: hybrid-ea, than: ils-mdr-add, groups: [group-1]}
  - &c2 {says: AEH finds cheaper tours than ILS-MDR in group 2, better: hybrid-ea, than: ils-mdr-cheapest, groups: [group-2]}
  - &c3 {says: AEH reaches the best-known cost on 99% of group 1 (at 1538 s a run in the paper), reaches: hybrid-ea, share: 99%, groups: [group-1]}
  - &c4 {says: AEH reaches the best-known cost on 90% of group 2 (at 9294 s a run in the paper), reaches: hybrid-ea, share: 90%, groups: [group-2]}
  - &c5 {says: AEH ends nearer to the target of figure 1 than ILS-MDR, better: hybrid-ea, than: ils-mdr-cheapest, groups: [figure-1]}

profiles:
  original:
    runs: 1
    budget: {time: 2s, target: reference}
    instances: [*group1, *group2, {<<: *figure1, runs: 20}]
  paper:
    runs: 10
    instances:
      - *group1
      - *group2
      - {<<: *figure1, runs: 100, budget: {time: 800s, target: reference, estimate: 5s}}
    algorithms:
      - *add
      - *cheapest
      - *hybrid
      - {use: fast, budget: {time: 2s}}
    budget: {estimate: 10s}
    claims:
      - *c1
      - *c2
      - *c3
      - *c4
      - *c5
      - {says: AEH takes longer than ILS-MDR in group 2, faster: ils-mdr-cheapest, than: hybrid-ea, groups: [group-2]}
