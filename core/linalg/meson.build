core_sources += files(
  'approximate.c',
)
