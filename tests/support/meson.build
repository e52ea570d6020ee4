testing_dep = declare_dependency(
  link_with: static_library('testing', 'testing.c', dependencies: [fairlink_dep, cmocka]),
  include_directories: '.',
  dependencies: [fairlink_dep, cmocka])
