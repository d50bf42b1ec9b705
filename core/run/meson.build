core_sources += files(
  'job.c',
  'resolution.c',
  'view.c',
)
