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

foreach name, entry : tests
  command = entry.get('wrapper', []) + [
    executable('test-' + name, entry['sources'], dependencies: entry['dependencies']),
  ]
  arguments = []
  foreach index : range(1, command.length())
    arguments += command[index]
  endforeach
  test(name, command[0],
    args: arguments,
    protocol: 'tap',
    suite: entry.get('suite', 'core'),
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
