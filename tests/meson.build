cmocka = dependency('cmocka', required: false, disabler: true, include_type: 'system')
test_env = environment({
  'FAIRLINK_SOURCE': meson.project_source_root(),
  'FAIRLINK_GRAPHS': meson.project_source_root() / '../shared/graphs',
  'OMP_WAIT_POLICY': 'passive',
})

foreach area : ['engine', 'io', 'cli', 'tui']
  subdir(area)
endforeach
