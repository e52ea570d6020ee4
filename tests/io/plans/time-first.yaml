format: fairlink-plan
version: 1
graph:
  file: "../tables/time-first.txt"
  weights: false
  nodes: 8
  edges: 8
  fingerprint: "ded2ac5582961a5b"
groups: {}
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
- {action: accept, source: "28820", target: "111", algorithm: exact, objective: paper, lambda: 0.5, epsilon: 0.3, gain: 2.2, R-change: -2.2, U-change: 0}
- {action: accept, source: "111", target: "28940", algorithm: exact, objective: paper, lambda: 0.5, epsilon: 0.3, gain: 0.925, R-change: -0.9249999999999999, U-change: 0}
undone: []
outcome: {edges: 2, R: 3.375}
