format: fairlink-plan
version: 1
graph:
  file: "../tables/nominations.csv"
  weights: false
  nodes: 8
  edges: 7
  fingerprint: "5d7ac945f55c0841"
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
- {action: accept, source: "Di", target: "Hal", algorithm: exact, objective: paper, lambda: 0.5, epsilon: 0.3, gain: 5.25, R-change: -5.25, U-change: 0}
- {action: accept, source: "Bo", target: "Gus", algorithm: exact, objective: paper, lambda: 0.5, epsilon: 0.3, gain: 1, R-change: -1, U-change: 0}
undone: []
outcome: {edges: 2, R: 4.25}
