program_sources += files('folders.c', 'number.c', 'table.c', 'text.c')
