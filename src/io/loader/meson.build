library_sources += files(
  'finder.c',
  'loader.c',
  'respell.c',
  'weights.c',
)
