tests += {
  'dense': {'sources': files('dense.c'), 'dependencies': support_dep},
}
