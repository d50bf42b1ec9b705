core_sources += files(
  'approximate.c',
  'elimination.c',
  'precise-matrix.c',
  'simplex.c',
)
