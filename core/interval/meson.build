core_sources += files(
  'ball.c',
  'boxes.c',
  'calculator.c',
  'decimal.c',
  'enclose-angles.c',
  'enclose-arithmetic.c',
  'enclose-monotone.c',
  'enclose-powers.c',
  'enclose-steps.c',
  'interval.c',
  'isa.c',
  'lanes.c',
  'operation.c',
  'precise-decimal.c',
  'reverse.c',
  'rounding.c',
  'sum.c',
  'union.c',
)

lane_sources += files(
  'kernel-angles.c',
  'kernel-arithmetic.c',
  'kernel-monotone.c',
  'kernel-powers.c',
  'kernel-steps.c',
  'kernel-table.c',
)
