library_sources += files(
  'audit.c',
  'audit_gap.c',
  'audit_key_people.c',
  'audit_leaving.c',
  'audit_pieces.c',
  'audit_shuffles.c',
  'crowds.c',
  'picture.c',
  'spread_figures.c',
  'spread_model.c',
  'spread_sweep.c',
  'spread_telling.c',
)
