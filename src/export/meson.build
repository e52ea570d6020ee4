library_sources += files(
  'edge_lists.c',
  'export.c',
  'network_tables.c',
  'plan_tables.c',
  'svg.c',
  'svg_axes.c',
  'svg_hull.c',
  'svg_map.c',
  'svg_names.c',
  'svg_network.c',
  'svg_plots.c',
  'svg_spread.c',
)
