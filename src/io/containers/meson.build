# libzip is loaded when the first archive is opened; see archive.c.
cc.has_header('zip.h', required: true)
library_deps += dependency('dl')

library_sources += files(
  'archive.c',
  'cells.c',
  'container.c',
  'sheet.c',
  'workbook.c',
)
