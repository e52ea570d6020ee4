version: 1
lessons:
  - script: tour.txt
    title: A two-minute tour
    about: Find the company's gap, and halve it.
  - script: lambda.txt
    title: What λ and the objective change
    about: Everyone, or the group that is behind?
  - script: greedy.txt
    title: Why greedy is not optimal
    about: The best edge is not in the best two.
  - script: hull.txt
    title: Exact, Gradient, Fast, the hull
    about: Why the farthest pair is a good guess.
