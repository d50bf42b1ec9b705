core_sources += files(
  'explain.c',
  'job.c',
  'plan.c',
  'view.c',
)
