tests += {
  'job': {'sources': files('job.c'), 'dependencies': [support_dep], 'suite': ['core', 'threads']},
}
foreach name : ['explain', 'plan', 'stopping']
  tests += {name: {'sources': files(name + '.c'), 'dependencies': [support_dep]}}
endforeach
