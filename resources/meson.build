resources = import('gnome').compile_resources('resources', 'pavior.gresource.xml', c_name: 'pv')

# Nothing refers to the bundle, which registers itself, so it has to be linked whole.
resources_dep = declare_dependency(
  link_whole: static_library('resources', resources,
    dependencies: dependency('gio-2.0', include_type: 'system'),
  ),
  compile_args: [
    '-DPV_APPLICATION_ID="org.pavior.Pavior"',
    '-DPV_RESOURCES="/org/pavior/Pavior"',
  ],
)
