library_sources += files(
  'notices.c',
  'offers.c',
  'options.c',
  'part_survey.c',
  'parts.c',
  'read.c',
  'read_pairs.c',
)
foreach folder : ['containers', 'formats', 'igraph', 'loader', 'tables', 'text', 'writers']
  subdir(folder)
endforeach
