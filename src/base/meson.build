library_sources += files('decimal.c', 'document.c', 'error.c', 'memory.c')
