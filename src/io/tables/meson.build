library_sources += files(
  'column_names.c',
  'edge_columns.c',
  'edge_header.c',
  'edge_table.c',
  'label_key.c',
  'label_table.c',
  'read_edge_list.c',
  'read_labels.c',
  'read_matrix.c',
)
