batch_deps = [figure_dep, dependency('gio-unix-2.0', include_type: 'system')]
batch = static_library('batch', 'arguments.c', 'batch.c', 'start.c', 'steps-output.c',
  dependencies: batch_deps,
)

pavior_window = executable('pavior-window', 'application.c', 'main-window.c', 'preferences.c',
  link_with: batch,
  dependencies: [window_dep, batch_deps],
)
pavior = executable('pavior', 'main.c',
  link_with: batch,
  link_depends: pavior_window,
  dependencies: batch_deps,
)
