batch_deps = [figure_dep, dependency('gio-unix-2.0', include_type: 'system')]

# The way from the programs to their translations, so that an installation can be moved as a whole.
locale_folder = get_option('localedir')
foreach part : get_option('bindir').split('/')
  locale_folder = '..' / locale_folder
endforeach
if get_option('bindir').startswith('/')
  locale_folder = get_option('prefix') / get_option('localedir')
endif

batch = static_library('batch', 'arguments.c', 'batch.c', 'start.c', 'steps-output.c',
  c_args: [
    '-DPV_PROGRAM_FOLDER="@0@"'.format(get_option('prefix') / get_option('bindir')),
    '-DPV_LOCALE_FOLDER="@0@"'.format(locale_folder),
  ],
  dependencies: batch_deps,
)

pavior_window = executable('pavior-window', 'application.c', 'main-window.c', 'preferences.c',
  link_with: batch,
  dependencies: [window_dep, batch_deps],
  install: true,
)
pavior = executable('pavior', 'main.c',
  link_with: batch,
  link_depends: pavior_window,
  dependencies: batch_deps,
  install: true,
)
