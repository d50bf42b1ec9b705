core_sources += files(
  'csv.c',
  'cursor.c',
  'curves.c',
  'file.c',
  'findings.c',
  'json.c',
  'normals.c',
  'paving.c',
  'result.c',
  'roots.c',
  'steps.c',
  'tree.c',
)
