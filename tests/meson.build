cmocka = dependency('cmocka', required: false, disabler: true, include_type: 'system')
# Debian's own, which sees the packages that ./dev installs.
system_python = find_program('/usr/bin/python3', 'python3', required: false, disabler: true)
test_env = environment({
  'FAIRLINK_SOURCE': meson.project_source_root(),
  'FAIRLINK_GRAPHS': meson.project_source_root() / '../shared/graphs',
  'OMP_WAIT_POLICY': 'passive',
})

foreach area : ['support', 'fuzz', 'engine', 'io', 'cli', 'tui', 'abi']
  subdir(area)
endforeach
subdir('bench')
