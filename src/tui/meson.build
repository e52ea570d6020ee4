program_deps += dependency('ncursesw', include_type: 'system')
program_sources += files(
  'actions.c', 'colour.c', 'comparison.c', 'completion.c', 'dispatch.c', 'frame.c', 'jobs.c',
  'keys.c', 'loop.c', 'manual.c', 'menu.c', 'message.c', 'pen.c', 'press.c', 'prompt.c',
  'queries.c', 'screen.c', 'script.c', 'signals.c', 'snapshot.c', 'stamp.c', 'terminal.c',
  'theme.c', 'tui.c', 'view.c', 'wording.c', 'words.c', 'worker.c',
  'commands/adopt.c', 'commands/ask.c', 'commands/decide.c', 'commands/groups.c',
  'commands/lesson.c', 'commands/look.c', 'commands/menus.c', 'commands/navigate.c',
  'commands/picker.c', 'commands/revisit.c', 'commands/run.c', 'commands/session.c',
  'commands/settings.c', 'commands/write.c',
  'queries/candidates.c', 'queries/compare.c', 'queries/drawing.c', 'queries/hull.c',
  'queries/order.c', 'queries/resistance.c',
  'views/compare.c', 'views/explain.c', 'views/graph.c', 'views/groups.c', 'views/help.c',
  'views/history.c', 'views/hull.c', 'views/input.c', 'views/nodes.c', 'views/suggest.c',
  'widgets/candidates.c', 'widgets/canvas.c', 'widgets/details.c', 'widgets/embedding.c',
  'widgets/figures.c', 'widgets/footer.c', 'widgets/groups.c', 'widgets/header.c',
  'widgets/marks.c', 'widgets/menu.c', 'widgets/notices.c', 'widgets/page.c', 'widgets/panel.c',
  'widgets/phases.c', 'widgets/plot.c', 'widgets/prompt.c', 'widgets/summary.c', 'widgets/trends.c',
)
