core_sources += files(
  'tester.c',
)
