executable('bench-paver', 'paver.c', dependencies: core_dep)
executable('bench-window', 'window.c', dependencies: driver_dep)
executable('bench-examples', 'examples.c', '../figure/fixture.c',
  dependencies: [figure_dep, resources_dep],
)
executable('bench-solvers', 'solvers.c', dependencies: support_dep)
executable('bench-linear', 'linear.c',
  dependencies: [core_dep, dependency('openblas'), dependency('lapacke')],
)
executable('bench-minibex', 'minibex.c',
  include_directories: root,
  dependencies: [dependency('json-glib-1.0', include_type: 'system'), cc.find_library('m')],
)
