format: fairlink-plan
version: 1
graph:
  file: "../tables/row-number-key.csv"
  weights: false
  nodes: 8
  edges: 10
  fingerprint: "b905ad875d095c11"
groups:
  file: "../tables/row-number-key.groups.csv"
  group-by: "team"
  advantaged: "blue"
  disadvantaged: "red"
  sizes:
  - {label: "blue", nodes: 2}
  - {label: "red", nodes: 6}
  fingerprint: "c6942eb23f429612"
settings:
  algorithm: auto
  objective: paper
  lambda: 0.5
  epsilon: 0.3
  k: 2
  seed: 1
  solver: auto
  prove: off
  max-per-node: off
  max-hops: off
  cross-group: off
  accept-rate: 1
decisions:
- {action: accept, source: "2", target: "8", algorithm: exact, objective: paper, lambda: 0.5, epsilon: 0.3, gain: 89.48458364827417, R-change: -2.4523809523809534, U-change: -0.5873015873015888}
- {action: accept, source: "1", target: "6", algorithm: exact, objective: paper, lambda: 0.5, epsilon: 0.3, gain: 19.71457615968197, R-change: -0.7559523809523807, U-change: 0.32804232804232814}
undone: []
outcome: {edges: 2, R: 2.708333333333334, U: 0.5185185185185164}
