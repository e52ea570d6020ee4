library_sources += files(
  'formats.c',
  'read_adjlist.c',
  'read_dl.c',
  'read_gexf.c',
  'read_gml.c',
  'read_graphml.c',
  'read_json.c',
  'read_lgl.c',
  'read_matrix_market.c',
  'read_metis.c',
  'read_pajek.c',
  'xml_graph.c',
)
