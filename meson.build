project('fairlink', 'c',
  version: '0.1.0',
  meson_version: '>=1.0',
  default_options: ['c_std=c11', 'buildtype=release', 'warning_level=3'])

cc = meson.get_compiler('c')
add_project_arguments('-D_GNU_SOURCE', '-fno-math-errno', '-fno-trapping-math',
  '-DFAIRLINK_VERSION="@0@"'.format(meson.project_version()),
  cc.get_supported_arguments('-Wshadow', '-Wconversion', '-Wno-sign-conversion',
    '-Wstrict-prototypes', '-Wmissing-prototypes', '-Wformat=2', '-Wno-format-truncation',
    '-Wcast-qual', '-Wwrite-strings', '-Wvla', '-Wundef'),
  language: 'c')

library_deps = [cc.find_library('m'), dependency('threads'), dependency('openmp')]
foreach name : ['igraph', 'openblas', 'lapacke', 'yaml-0.1', 'jansson', 'zlib', 'libutf8proc',
                'libxml-2.0']
  library_deps += dependency(name, include_type: 'system')
endforeach
library_deps += cc.find_library('cholmod', has_headers: 'suitesparse/cholmod.h')

includes = include_directories('include', 'src')

subdir('src')
subdir('tests')
