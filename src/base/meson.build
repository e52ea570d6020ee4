library_sources += files('decimal.c', 'document.c', 'error.c', 'json_writer.c', 'memory.c',
  'notices.c', 'phrase.c', 'utf8.c',
  'yaml_faults.c')
