library_sources += files(
  'notices.c',
  'offers.c',
  'options.c',
  'read.c',
  'read_pairs.c',
)
foreach folder : ['formats', 'loader', 'tables', 'text', 'writers']
  subdir(folder)
endforeach
