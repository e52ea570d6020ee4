program_sources += files('audit_words.c', 'comparison.c', 'folders.c', 'gap_words.c', 'hearing.c',
  'launch.c', 'number.c', 'preferences.c', 'printout.c',
  'review.c', 'stop_deadline.c', 'text_table.c', 'text.c')
subdir('report')
