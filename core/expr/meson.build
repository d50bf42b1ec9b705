core_sources += files(
  'cases.c',
  'closed-form.c',
  'derivative.c',
  'evaluator.c',
  'exact.c',
  'formula.c',
  'graph.c',
  'tape.c',
  'union-evaluator.c',
  'variable.c',
)
