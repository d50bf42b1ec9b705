core_deps = [
  dependency('gio-2.0', version: '>= 2.74', include_type: 'system'),
  dependency('mpfr', version: '>= 4.1'),
  dependency('gmp'),
  dependency('sleef'),
  dependency('threads'),
  dependency('dl'),
  cc.find_library('mpfi'),
  cc.find_library('m'),
]

core_sources = []
# Compiled once for each instruction set.
lane_sources = []

rooms = ['interval', 'expr', 'lang']
if not get_option('fuzzers')
  rooms += ['linalg', 'contract', 'search', 'result', 'solve', 'run']
endif
foreach room : rooms
  subdir(room)
endforeach

instruction_sets = {'baseline': []}
if host_machine.cpu_family() == 'x86_64'
  instruction_sets += {
    'avx2': ['-mavx2', '-mfma', '-mbmi2', '-mpopcnt'],
    'avx512': ['-mavx512f', '-mavx512dq', '-mfma', '-mbmi2', '-mpopcnt'],
  }
endif

lane_libraries = []
foreach name, flags : instruction_sets
  lane_libraries += static_library('lanes-' + name, lane_sources,
    c_args: flags + ['-DPV_SIMD_' + name.to_upper()],
    include_directories: root,
    dependencies: core_deps,
  )
endforeach

core_dep = declare_dependency(
  link_with: static_library('core', core_sources,
    c_pch: pch_folder / 'core-pch.h',
    link_whole: lane_libraries,
    include_directories: root,
    dependencies: core_deps,
  ),
  include_directories: root,
  dependencies: core_deps,
)
