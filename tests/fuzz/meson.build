fuzz_sources = files('editor.c', 'entry.c', 'targets.c')

if get_option('fuzzers')
  executable('fuzzer', fuzz_sources, dependencies: core_dep, link_args: '-fsanitize=fuzzer')
else
  tests += {'fuzz-replay': {
    'sources': fuzz_sources + files('replay.c'),
    'dependencies': [support_dep],
  }}
endif
