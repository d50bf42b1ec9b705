core_sources += files(
  'classifier.c',
  'pave-worker.c',
  'paver.c',
  'rules.c',
  'tally.c',
)
