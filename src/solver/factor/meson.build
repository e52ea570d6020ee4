library_sources += files(
  'dense_inverse.c',
  'factorisation.c',
  'outer_products.c',
  'pair_pattern.c',
  'panels.c',
  'sandwich.c',
  'selected_squares.c',
  'sparse_phases.c',
  'trunk.c',
)
