core_sources += files(
  'derivative.c',
  'evaluator.c',
  'exact.c',
  'formula.c',
  'graph.c',
  'tape.c',
  'variable.c',
)
