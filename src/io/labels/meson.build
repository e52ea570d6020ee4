library_sources += files(
  'label_json.c',
  'label_key.c',
  'label_lists.c',
  'label_table.c',
  'read_labels.c',
)
