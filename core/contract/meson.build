core_sources += files(
  'branches.c',
  'compare.c',
  'contractor.c',
  'crossing.c',
  'krawczyk.c',
  'mean-value.c',
  'quantifier.c',
  'quotient.c',
  'revise.c',
  'test.c',
  'tester.c',
  'witness.c',
)
