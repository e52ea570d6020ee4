library_sources += files(
  'notices.c',
  'offers.c',
  'options.c',
  'read.c',
  'read_pairs.c',
)
foreach folder : ['formats', 'igraph', 'loader', 'tables', 'text', 'writers']
  subdir(folder)
endforeach
