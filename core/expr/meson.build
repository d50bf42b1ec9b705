core_sources += files(
  'exact.c',
  'formula.c',
  'graph.c',
  'variable.c',
)
