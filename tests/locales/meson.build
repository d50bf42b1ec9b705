# Locales with a decimal comma, for the tests to find through LOCPATH.
localedef = find_program('localedef')
locales = []
foreach name : ['de_DE', 'fr_FR']
  locales += custom_target(
    output: name + '.UTF-8',
    command: [localedef, '--no-archive', '-i', name, '-f', 'UTF-8', '@OUTPUT@'],
    build_by_default: true,
  )
endforeach
locales_env = {'LOCPATH': meson.current_build_dir()}

# Made anew with the program, and so with any change to its messages.
catalogues = custom_target(
  output: 'catalogues',
  command: [find_program('pretend'), meson.project_source_root(), '@OUTPUT@'],
  depends: pavior,
  build_by_default: true,
)
