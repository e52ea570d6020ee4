library_sources += files(
  'notices.c',
  'offers.c',
  'options.c',
  'part_survey.c',
  'parts.c',
  'preview.c',
  'read.c',
  'read_pairs.c',
)
foreach folder : ['containers', 'formats', 'igraph', 'labels', 'loader', 'tables', 'text', 'writers']
  subdir(folder)
endforeach
