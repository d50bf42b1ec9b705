tests += {
  'job': {'sources': files('job.c'), 'dependencies': [support_dep], 'suite': ['core', 'threads']},
}
