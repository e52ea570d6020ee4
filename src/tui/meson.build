program_deps += dependency('ncursesw', include_type: 'system')
program_sources += files(
  'loop.c', 'manual.c', 'schedule.c', 'tui.c',
  'terminal/colour.c', 'terminal/frame.c', 'terminal/keys.c', 'terminal/pen.c',
  'terminal/signals.c', 'terminal/terminal.c', 'terminal/theme.c',
  'work/people.c', 'work/snapshot.c', 'work/stamp.c', 'work/worker.c', 'work/workspace.c',
  'core/action.c', 'core/arguments.c', 'core/candidates.c', 'core/dispatch.c', 'core/job.c',
  'core/keymap.c', 'core/menu.c', 'core/message.c', 'core/query.c', 'core/script.c',
  'core/search.c', 'core/view.c', 'core/wording.c',
  'keyboard/completion.c', 'keyboard/prompt.c', 'keyboard/routing.c',
  'queries/hull.c', 'queries/resistance.c', 'queries/acceptance.c',
  'widgets/candidates.c', 'widgets/canvas.c', 'widgets/details.c', 'widgets/embedding.c',
  'widgets/footer.c', 'widgets/groups.c', 'widgets/header.c', 'widgets/marks.c', 'widgets/menu.c',
  'widgets/notices.c', 'widgets/page.c', 'widgets/panel.c', 'widgets/plot.c', 'widgets/prompt.c',
  'widgets/screen.c', 'widgets/summary.c', 'widgets/trends.c',
  'commands/ask.c', 'commands/decide.c', 'commands/everyone.c',
  'commands/groups.c', 'commands/lesson.c',
  'commands/look.c', 'commands/menus.c', 'commands/navigate.c', 'commands/picker.c',
  'commands/run.c', 'commands/session.c', 'commands/settings.c', 'commands/table.c',
  'commands/undo.c', 'commands/write.c',
)

# A line for each view.
program_sources += files(
  'views/list.c',
  'views/compare/adopt.c', 'views/compare/chart.c', 'views/compare/runs.c', 'views/compare/view.c',
  'views/explain/phases.c', 'views/explain/pictures.c', 'views/explain/view.c',
  'views/graph/layout.c', 'views/graph/view.c',
  'views/groups.c',
  'views/help.c',
  'views/history/actions.c', 'views/history/view.c',
  'views/hull.c',
  'views/input.c',
  'views/loss.c',
  'views/nodes/order.c', 'views/nodes/view.c',
  'views/suggest.c',
)
