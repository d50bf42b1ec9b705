core_sources += files(
  'explain.c',
  'job.c',
  'plan.c',
  'scout.c',
  'view.c',
)
