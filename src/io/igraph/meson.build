library_sources += files(
  'from_igraph.c',
  'read_igraph.c',
  'to_igraph.c',
)
