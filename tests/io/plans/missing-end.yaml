format: fairlink-plan
version: 1
graph:
  file: "../tables/missing-end.csv"
  weights: false
  nodes: 9
  edges: 13
  fingerprint: "52d07978e373b03e"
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
- {action: accept, source: "Ada", target: "Hal", algorithm: exact, objective: paper, lambda: 0.5, epsilon: 0.3, gain: 0.7396093619856736, R-change: -0.7396093619856736, U-change: 0}
- {action: accept, source: "Cy", target: "Gus", algorithm: exact, objective: paper, lambda: 0.5, epsilon: 0.3, gain: 0.4010191351487192, R-change: -0.4010191351487192, U-change: 0}
undone: []
outcome: {edges: 2, R: 2.654057493203771}
