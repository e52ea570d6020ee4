reading_dep = declare_dependency(
  link_with: static_library('reading', 'reading.c', dependencies: testing_dep),
  dependencies: testing_dep)

foreach name : ['network', 'inputs', 'files', 'edge_lists', 'weights', 'labels', 'formats', 'drawing_formats', 'igraph',
                'resaved', 'writers', 'conditions', 'readings']
  program = executable('test_' + name, 'test_@0@.c'.format(name), dependencies: reading_dep)
  test(name.replace('_', ' '), program, suite: 'io', env: test_env, timeout: 120)
  if name == 'inputs'
    test('real graphs', program, args: 'real', suite: 'io', env: test_env, timeout: 120)
  endif
endforeach

with_harness = test_env
with_harness.set('PYTHONPATH', meson.project_source_root() / 'tests/cli')
test('other programs', system_python, args: ['-B', files('test_other_programs.py'), fairlink_exe],
  suite: 'io', env: with_harness, timeout: 300)
test('containers', system_python, args: ['-B', files('test_containers.py'), fairlink_exe],
  suite: 'io', env: with_harness, timeout: 300)
test('tables', system_python, args: ['-B', files('test_tables.py'), fairlink_exe],
  suite: 'io', env: with_harness, timeout: 300)
