library_sources = []
foreach layer : ['base', 'graph', 'io', 'solver', 'search', 'plan', 'store']
  subdir(layer)
endforeach

libfairlink = both_libraries('fairlink', library_sources,
  include_directories: includes,
  dependencies: library_deps,
  gnu_symbol_visibility: 'hidden',
  version: meson.project_version(),
  install: true,
  install_rpath: openblas_dir)

# The program and the tests link the library statically, and so may use base/.
fairlink_dep = declare_dependency(
  link_with: libfairlink.get_static_lib(),
  include_directories: includes,
  dependencies: library_deps)

program_sources = []
program_deps = [fairlink_dep]
foreach layer : ['app', 'tui', 'cli']
  subdir(layer)
endforeach

# All of the program but main(), so that tests and tools can link it.
program_dep = declare_dependency(
  link_with: static_library('program', program_sources, dependencies: program_deps),
  dependencies: program_deps)
