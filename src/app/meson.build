program_sources += files('folders.c', 'launch.c', 'number.c', 'preferences.c', 'report.c',
  'table.c', 'text.c')
