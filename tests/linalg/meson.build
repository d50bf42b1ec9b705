tests += {
  'matrices': {'sources': files('matrices.c'), 'dependencies': support_dep},
}
