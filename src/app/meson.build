program_sources += files('folders.c', 'number.c', 'text.c')
