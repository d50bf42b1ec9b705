pavior = executable('pavior',
  files('arguments.c', 'batch.c', 'main.c'),
  dependencies: [figure_dep, dependency('gio-unix-2.0', include_type: 'system')],
)
