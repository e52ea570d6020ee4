library_sources += files(
  'decisions.c',
  'figures.c',
  'inspect.c',
  'ladder.c',
  'plan.c',
  'settings.c',
  'suggest.c',
  'threads.c',
  'timeline.c',
  'uptake.c',
)
