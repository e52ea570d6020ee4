program_sources += files(
  'audit/command.c',
  'audit/table.c',
  'commands.c',
  'compare.c',
  'console.c',
  'generate.c',
  'help.c',
  'invocation.c',
  'measure.c',
  'options.c',
  'output.c',
  'output_csv.c',
  'output_follow_up.c',
  'output_json.c',
  'output_table.c',
  'request.c',
  'run.c',
  'spread.c',
  'spread_table.c',
  'suggest.c',
)
main_source = files('main.c')
manual_source = files('manual.c')
