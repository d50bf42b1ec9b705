core_sources += files(
  'evaluator.c',
  'exact.c',
  'formula.c',
  'graph.c',
  'tape.c',
  'variable.c',
)
