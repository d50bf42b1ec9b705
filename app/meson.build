pavior = executable('pavior',
  files('application.c', 'arguments.c', 'batch.c', 'main.c', 'steps-output.c'),
  dependencies: [window_dep, dependency('gio-unix-2.0', include_type: 'system')],
)
