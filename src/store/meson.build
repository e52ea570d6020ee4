library_sources += files(
  'autosave.c',
  'borrow.c',
  'candidates.c',
  'files.c',
  'paths.c',
  'plan_decisions.c',
  'plan_format.c',
  'plan_open.c',
  'plan_rebuild.c',
  'plan_reviews.c',
  'plan_reread.c', 'plan_save.c',
  'plan_write.c',
)
