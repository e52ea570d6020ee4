library_sources += files(
  'write_csv.c',
  'write_gml.c',
  'write_graph.c',
  'write_graphml.c',
)
