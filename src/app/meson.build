program_sources += files('comparison.c', 'folders.c', 'gap_words.c', 'hearing.c',
  'launch.c', 'number.c', 'preferences.c', 'report.c',
  'stop_deadline.c', 'table.c', 'text.c')
