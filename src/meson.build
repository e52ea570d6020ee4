library_sources = []
foreach layer : ['base', 'graph', 'io', 'solver', 'search', 'plan', 'analysis', 'store', 'export']
  subdir(layer)
endforeach

# Raise it when a public struct of a release changes size; tests/abi says when.
soversion = 1

# The program and the tests link this, and so may use base/.
library_objects = static_library('fairlink-internal', library_sources,
  include_directories: includes,
  dependencies: library_deps,
  gnu_symbol_visibility: 'hidden',
  pic: true)

shared_lib = shared_library('fairlink',
  link_whole: library_objects,
  link_args: '-Wl,--version-script=' + meson.current_source_dir() / 'exports.map',
  link_depends: 'exports.map',
  dependencies: library_deps,
  version: '@0@.0.0'.format(soversion),
  install: true,
  install_rpath: openblas_dir)

# An archive ignores visibility. As one object, its own names can be made local, and so cannot clash
# with a program's.
one_object = custom_target(input: library_objects, output: 'fairlink-whole.o',
  command: [cc.cmd_array(), '-r', '-nostdlib', '-o', '@OUTPUT@',
    '-Wl,-d,--force-group-allocation,--whole-archive', '@INPUT@'])
static_lib = static_library('fairlink',
  custom_target(input: one_object, output: 'fairlink.o',
    command: [find_program('objcopy'), '--wildcard', '--keep-global-symbol=fl_*', '@INPUT@',
      '@OUTPUT@']),
  install: true)

fairlink_dep = declare_dependency(
  link_with: library_objects,
  include_directories: includes,
  dependencies: library_deps)

program_sources = []
program_deps = [fairlink_dep]
foreach layer : ['frontend', 'tui', 'cli']
  subdir(layer)
endforeach

# All of the program but main(), so that tests and tools can link it.
program_dep = declare_dependency(
  link_with: static_library('program', program_sources, dependencies: program_deps),
  dependencies: program_deps)
