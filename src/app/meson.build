program_sources += files('folders.c', 'launch.c', 'number.c', 'preferences.c', 'report.c',
  'stop_deadline.c', 'table.c', 'text.c')
