version: 1
lessons:
  - script: tour.txt
    title: A two-minute tour
    about: The karate club, one suggested edge at a time, and each view in turn.
  - script: lambda.txt
    title: What λ and the objective change
    about: The trade-off between the whole network and the group that is behind.
  - script: greedy.txt
    title: Why greedy is not optimal
    about: Nine invented people, for whom the best edge is no part of the best two.
