library_sources += files('condition.c', 'container.c',
  'decimal.c', 'document.c', 'error.c', 'json_writer.c', 'memory.c',
  'notices.c', 'phrase.c', 'plane.c', 'utf8.c',
  'yaml_faults.c')
