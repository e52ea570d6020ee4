library_sources += files(
  'binary.c',
  'derived.c',
  'dialect.c',
  'encoding.c',
  'entities.c',
  'input.c',
  'json.c',
  'lines.c',
  'sample.c',
  'table.c',
  'xml.c',
)
