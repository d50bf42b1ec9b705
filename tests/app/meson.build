tests += {
  'command-line': {
    'sources': files('command-line.c'),
    'dependencies': [core_dep, dependency('json-glib-1.0', include_type: 'system')],
    'suite': 'app',
    'depends': [pavior],
  },
}
tests += {'failed-writes': {
  'sources': files('failed-writes.c'),
  'dependencies': core_dep,
  'depends': [pavior],
  'suite': 'app',
}}
tests += {'installed-files': {
  'sources': files('installed-files.c'),
  'dependencies': core_dep,
  'depends': [pavior, desktop_entry, metainfo, mime_types],
  'suite': 'app',
}}
tests += {'locales': {
  'sources': files('locales.c'),
  'dependencies': support_dep,
  'depends': [pavior, catalogues] + locales,
  'env': locales_env + {'PAVIOR': pavior.full_path(), 'CATALOGUES': catalogues.full_path()},
  'suite': 'app',
}}
