core_sources += files(
  'explain.c',
  'focus.c',
  'job.c',
  'plan.c',
  'scout.c',
  'solving-paving.c',
  'solving-roots.c',
  'sketch.c',
  'view.c',
)
