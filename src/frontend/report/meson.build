program_sources += files(
  'anonymous.c',
  'audit.c',
  'command.c',
  'effect.c',
  'findings.c',
  'html.c',
  'introductions.c',
  'method.c',
  'network.c',
  'page.c',
  'style.c',
  'summary.c',
)
