# Each room lists its tests as {name: {sources, dependencies, ...}}. Further keys: `suite`,
# `depends`, `env` (a dictionary), `wrapper` (a command that runs the test) and `is_parallel`.
tests = {}

foreach room : ['support', 'interval', 'expr', 'lang', 'linalg', 'contract', 'solve', 'result', 'run', 'fuzz']
  subdir(room)
endforeach
if get_option('interface')
  foreach room : ['locales', 'figure', 'window', 'app', 'bench']
    subdir(room)
  endforeach
endif

# The tests of a suite are compiled together, to share a precompiled header.
objects = {}
foreach suite, header : {'core': 'core', 'figure': 'figure', 'window': 'window', 'app': 'core'}
  sources = []
  dependencies = []
  foreach name, entry : tests
    if suite in [] + entry.get('suite', 'core')
      sources += entry['sources']
      dependencies += entry['dependencies']
    endif
  endforeach
  if sources.length() > 0
    objects += {suite: static_library('tests-' + suite, sources,
      c_pch: pch_folder / header + '-pch.h',
      dependencies: dependencies,
      build_by_default: false,
    )}
  endif
endforeach

foreach name, entry : tests
  suites = [] + entry.get('suite', 'core')
  command = entry.get('wrapper', []) + [
    executable('test-' + name,
      objects: objects[suites[0]].extract_objects(entry['sources']),
      dependencies: entry['dependencies'],
    ),
  ]
  arguments = []
  foreach index : range(1, command.length())
    arguments += command[index]
  endforeach
  test(name, command[0],
    args: arguments,
    protocol: 'tap',
    suite: suites,
    depends: entry.get('depends', []),
    is_parallel: entry.get('is_parallel', true),
    timeout: 240,
    env: {
      'G_TEST_SRCDIR': meson.current_source_dir(),
      'G_TEST_BUILDDIR': meson.current_build_dir(),
      'G_SLICE': 'always-malloc',
    } + entry.get('env', {}),
  )
endforeach
