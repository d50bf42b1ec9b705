core_sources += files(
  'explain-optimum.c',
  'explain.c',
  'focus.c',
  'job.c',
  'plan.c',
  'scout.c',
  'sketch.c',
  'solving-optimum.c',
  'solving-paving.c',
  'solving-roots.c',
  'solving.c',
  'view.c',
)
