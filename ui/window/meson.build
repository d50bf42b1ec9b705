window_deps = [
  figure_dep,
  resources_dep,
  dependency('gtk4', version: '>= 4.8', include_type: 'system'),
  dependency('libadwaita-1', version: '>= 1.2', include_type: 'system'),
  dependency('gtksourceview-5', version: '>= 5.6', include_type: 'system'),
]

window_sources = files(
  'background.c',
  'canvas.c',
  'controls.c',
  'discard.c',
  'document.c',
  'editor.c',
  'examples.c',
  'exporter.c',
  'files.c',
  'finding-row.c',
  'findings-panel.c',
  'highlighting.c',
  'long-lines.c',
  'picture.c',
  'runner.c',
  'stage.c',
  'viewport.c',
  'window-actions.c',
  'window-dialogs.c',
  'window-export.c',
  'window-files.c',
  'window.c',
)

window_dep = declare_dependency(
  link_with: static_library('window', window_sources, dependencies: window_deps),
  dependencies: window_deps,
)
