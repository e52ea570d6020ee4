engine_support = static_library('engine-support', 'apart.c', 'oracle.c', 'shapes.c',
  dependencies: [fairlink_dep, cmocka])

foreach name : ['figures', 'solvers', 'factor', 'iterative', 'search', 'fast', 'baselines', 'plan',
                'descriptors', 'cut_off', 'spread', 'provisional']
  test(name,
    executable('test-' + name, 'test_@0@.c'.format(name),
      link_with: engine_support, dependencies: [fairlink_dep, cmocka]),
    suite: 'engine', env: test_env, timeout: 300)
endforeach

test('audit functions', executable('test-audit', 'test_audit.c',
    dependencies: [fairlink_dep, testing_dep]),
  suite: 'engine', env: test_env)

test('curate', executable('test-curate', 'test_curate.c',
    link_with: engine_support, dependencies: [fairlink_dep, testing_dep]),
  suite: 'engine', env: test_env, timeout: 300)

test('picture', executable('test-picture', 'test_picture.c',
    link_with: engine_support, dependencies: [fairlink_dep, testing_dep]),
  suite: 'engine', env: test_env, timeout: 300)

test('container', executable('test-container', 'test_container.c',
    dependencies: [fairlink_dep, testing_dep]),
  suite: 'engine', env: test_env)
