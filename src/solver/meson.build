library_sources += files(
  'approximate.c',
  'choice.c',
  'dense.c',
  'direct.c',
  'elimination.c',
  'factor.c',
  'iterative.c',
  'laplacian.c',
  'ordering.c',
  'solver.c',
  'walk.c',
)
