library_sources += files(
  'autosave.c', 'candidates.c', 'export.c', 'export_network.c', 'export_tables.c', 'files.c', 'paths.c',
  'plan_decisions.c', 'plan_format.c', 'plan_open.c', 'plan_rebuild.c', 'plan_save.c',
  'plan_write.c', 'svg.c', 'svg_hull.c', 'svg_plots.c',
)
