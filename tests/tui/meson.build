foreach name, program : {
  'deciding': fairlink_exe,
  'safeguards': fairlink_exe,
  'keeping': fairlink_exe,
  'weeks': fairlink_exe,
  'notes': fairlink_exe,
  'views': fairlink_exe,
  'lessons': fairlink_exe,
  'terminal': fairlink_exe,
  'names': fairlink_exe,
  'import': fairlink_exe,
  'people': fairlink_exe,
  'audit_view': fairlink_exe,
  'everyone': fairlink_exe,
  'rules': fairlink_exe,
  'settings': fairlink_exe,
  'spread': fairlink_exe,
  'storm': fairlink_exe,
  'memory': failing_exe,
}
  test(name, system_python,
    args: ['-B', files('test_@0@.py'.format(name)), program],
    env: test_env, suite: 'tui', timeout: 600)
endforeach
