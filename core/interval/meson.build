core_sources += files(
  'decimal.c',
  'enclose-angles.c',
  'enclose-arithmetic.c',
  'enclose-monotone.c',
  'enclose-powers.c',
  'enclose-steps.c',
  'interval.c',
  'operation.c',
  'rounding.c',
)
