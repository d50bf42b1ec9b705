core_sources += files(
  'approximate.c',
  'blas.c',
  'crew.c',
  'dense.c',
  'elimination.c',
  'polyhedron.c',
  'precise-matrix.c',
  'rational.c',
  'simplex.c',
  'verify-precise.c',
  'verify.c',
)
