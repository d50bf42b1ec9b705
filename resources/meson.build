gnome = import('gnome')
i18n = import('i18n')

subdir('po')
subdir('desktop')
# All that is built to be installed, but for the programs.
alias_target('installed', desktop_entry, metainfo, mime_types, translations)

language_definition = custom_target('language-definition',
  input: 'highlighting/pavior.lang.in',
  output: 'pavior.lang',
  command: [executable('fill-in', 'highlighting/fill-in.c', dependencies: core_dep), '@INPUT@', '@OUTPUT@'],
)

resources = gnome.compile_resources('resources', 'pavior.gresource.xml',
  c_name: 'pv',
  dependencies: language_definition,
)

examples = import('gnome').compile_resources('examples', 'examples.gresource.xml',
  c_name: 'pv_examples',
)

# Nothing refers to the bundles, which register themselves, so they have to be linked whole.
resources_dep = declare_dependency(
  link_whole: static_library('resources', resources, examples,
    dependencies: dependency('gio-2.0', include_type: 'system'),
  ),
  compile_args: [
    '-DPV_APPLICATION_ID="org.pavior.Pavior"',
    '-DPV_RESOURCES="/org/pavior/Pavior"',
  ],
)
