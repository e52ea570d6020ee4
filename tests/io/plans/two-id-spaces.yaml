format: fairlink-plan
version: 1
graph:
  file: "../tables/two-id-spaces.csv"
  weights: false
  nodes: 7
  edges: 8
  fingerprint: "12e58e04235d339f"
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
- {action: accept, source: "4", target: "7", algorithm: exact, objective: paper, lambda: 0.5, epsilon: 0.3, gain: 0.9902395740905054, R-change: -0.9902395740905054, U-change: 0}
- {action: accept, source: "6", target: "7", algorithm: exact, objective: paper, lambda: 0.5, epsilon: 0.3, gain: 0.47543760587238854, R-change: -0.47543760587238854, U-change: 0}
undone: []
outcome: {edges: 2, R: 2.2077922077922074}
