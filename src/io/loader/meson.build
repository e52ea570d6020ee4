library_sources += files(
  'finder.c',
  'loader.c',
  'question.c',
  'respell.c',
  'weights.c',
)
