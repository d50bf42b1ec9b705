core_sources += files(
  'pave-worker.c',
  'paver.c',
  'tally.c',
)
