library_sources += files(
  'spread_figures.c',
  'spread_model.c',
  'spread_sweep.c',
  'spread_telling.c',
)
