figure_deps = [
  core_dep,
  dependency('cairo', version: '>= 1.16', include_type: 'system'),
  dependency('pangocairo', version: '>= 1.50', include_type: 'system'),
  dependency('zlib'),
]

figure_dep = declare_dependency(
  link_with: static_library('figure',
    files(
      'axis.c',
      'contour.c',
      'export.c',
      'figure.c',
      'image.c',
      'layout.c',
      'legend.c',
      'outlines.c',
      'paint.c',
      'palette.c',
      'panel.c',
      'pen-cairo.c',
      'pen.c',
      'pick.c',
      'png.c',
      'raster.c',
      'ruler.c',
      'shapes.c',
      'svg.c',
      'text.c',
      'ticks.c',
      'walk.c',
    ),
    # The loops over rows of cells gain much from it, and GCC's -O2 leaves them alone.
    c_args: cc.get_supported_arguments('-ftree-vectorize'),
    dependencies: figure_deps,
  ),
  dependencies: figure_deps,
)
