core_sources += files(
  'budget.c',
  'grid.c',
  'search.c',
)

lane_sources += files('grid-kernels.c')
