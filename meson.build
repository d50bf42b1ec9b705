project('pavior', 'c',
  version: '0.1.0',
  meson_version: '>= 1.0.0',
  default_options: ['c_std=c11', 'optimization=2', 'debug=true', 'warning_level=2'],
)

cc = meson.get_compiler('c')

add_project_arguments(
  # The rounding layer needs every operation rounded once, exactly as written.
  '-ffp-contract=off',
  '-fno-math-errno',
  '-D_GNU_SOURCE',
  '-DG_LOG_DOMAIN="Pavior"',
  '-DPV_VERSION="@0@"'.format(meson.project_version()),
  '-DGLIB_VERSION_MIN_REQUIRED=GLIB_VERSION_2_74',
  '-DGLIB_VERSION_MAX_ALLOWED=GLIB_VERSION_2_74',
  '-DGDK_VERSION_MIN_REQUIRED=GDK_VERSION_4_8',
  '-DGDK_VERSION_MAX_ALLOWED=GDK_VERSION_4_8',
  '-DADW_VERSION_MIN_REQUIRED=ADW_VERSION_1_2',
  '-DADW_VERSION_MAX_ALLOWED=ADW_VERSION_1_2',
  cc.get_supported_arguments(
    '-Wconversion', '-Wno-sign-conversion', '-Wformat=2', '-Wmissing-prototypes',
    '-Wold-style-definition', '-Wpointer-arith', '-Wshadow', '-Wstrict-prototypes', '-Wundef',
    '-Wvla', '-Wwrite-strings',
  ),
  language: 'c',
)

if get_option('fuzzers')
  add_project_arguments('-fsanitize=fuzzer-no-link', '-fno-sanitize-recover=all', language: 'c')
endif

add_project_link_arguments(cc.get_supported_link_arguments('-fuse-ld=gold'), language: 'c')

root = include_directories('.', 'resources/pch')
pch_folder = meson.project_source_root() / 'resources/pch'

subdir('core')
if get_option('interface')
  subdir('ui/figure')
  subdir('resources')
  subdir('ui/window')
  subdir('app')
endif
if get_option('fuzzers')
  subdir('tests/fuzz')
elif get_option('tests')
  subdir('tests')
endif
