driver_dep = declare_dependency(
  link_with: static_library('driver', 'driver.c', 'exports.c', 'fixture.c', dependencies: window_dep),
  dependencies: window_dep,
)

tests += {'window-examples': {
  'sources': files('examples.c'),
  'dependencies': [core_dep, resources_dep, dependency('json-glib-1.0', include_type: 'system')],
  'suite': 'window',
}}

foreach name : ['notches', 'viewport']
  tests += {'window-' + name: {
    'sources': files(name + '.c'),
    'dependencies': window_dep,
    'suite': 'window',
  }}
endforeach

# A window without a desktop, and without the user's own settings.
window_env = {
  'DBUS_SESSION_BUS_ADDRESS': 'unix:path=' + meson.current_build_dir() / 'no-bus',
  'GDK_BACKEND': 'x11',
  'GDK_DEBUG': 'gl-disable',
  'GDK_SCALE': '1',
  'GIO_USE_VFS': 'local',
  'GSETTINGS_BACKEND': 'memory',
  'GSK_RENDERER': 'cairo',
  'GTK_A11Y': 'none',
  'GTK_IM_MODULE': 'simple',
  'LC_ALL': 'C.UTF-8',
  # Each frame's images would be mapped, faulted in page by page, and given back.
  'MALLOC_MMAP_THRESHOLD_': '33554432',
  'MALLOC_TRIM_THRESHOLD_': '268435456',
  'XDG_CONFIG_HOME': meson.current_build_dir() / 'config',
  'XDG_DATA_HOME': meson.current_build_dir() / 'data',
  'XDG_STATE_HOME': meson.current_build_dir() / 'state',
}

xvfb_run = find_program('xvfb-run', required: false)
if not xvfb_run.found()
  warning('xvfb-run is missing, so the tests that open the window are left out')
  subdir_done()
endif

# Two of xvfb-run that start together from the same number may pick the same display.
display = 100

foreach name, setup : {
  'assisting': {},
  'documents': {'env': {'PAVIOR': pavior.full_path()}, 'depends': [pavior]},
  'editing': {},
  'exploring': {},
  'export-dialog': {'env': {'PAVIOR': pavior.full_path()}, 'depends': [pavior]},
  'exporting': {'env': {'PAVIOR': pavior.full_path()}, 'depends': [pavior]},
  'helping': {'env': {'GTK_A11Y': 'test'}},
  'german': {'env': locales_env + {'LC_ALL': 'de_DE.UTF-8'}, 'depends': locales},
  'launching': {'env': {'PAVIOR': pavior.full_path()}, 'depends': [pavior]},
  'navigating': {},
  'navigating-hidpi': {'source': 'navigating', 'env': {'GDK_SCALE': '2'}, 'screen': '2048x1536'},
  'saving': {},
  'soaking': {'dependencies': [support_dep]},
  'solving': {},
  'tasks': {},
  'teaching': {},
}
  display += 10
  # The smallest screen that the window is meant for is also the quickest to paint.
  server = '-screen 0 @0@x24 -noreset'.format(setup.get('screen', '1024x768'))
  tests += {'window-' + name: {
    'sources': files(setup.get('source', name) + '.c'),
    'dependencies': [driver_dep] + setup.get('dependencies', []),
    'depends': setup.get('depends', []),
    'suite': 'window',
    'wrapper': [xvfb_run, '-n', display.to_string(), '-a', '-s', server],
    'env': window_env + setup.get('env', {}),
  }}
endforeach
