foreach name : ['text', 'store']
  test(name, executable('test_' + name, 'test_@0@.c'.format(name),
      dependencies: [program_dep, testing_dep]),
    env: test_env, suite: 'cli')
endforeach

wrapped = []
foreach function : ['malloc', 'calloc', 'realloc', 'reallocarray', 'posix_memalign', 'strdup',
                    'strndup', 'vasprintf']
  wrapped += '-Wl,--wrap=' + function
endforeach
failing_exe = executable('fairlink-failing', 'failing_allocator.c', main_source,
  dependencies: program_dep, link_args: wrapped)

# A sanitizer has a malloc of its own, which must come first.
if get_option('b_sanitize') == 'none'
  failing_libraries = shared_module('failing-libraries', 'failing_libraries.c')
  test('memory in libraries', system_python,
    args: ['-B', files('test_library_memory.py'), fairlink_exe, failing_libraries],
    env: test_env, suite: 'cli', timeout: 300)
endif

scripts = {
  'commands': [fairlink_exe, []],
  'settings': [fairlink_exe, []],
  'files': [fairlink_exe, []],
  'streams': [fairlink_exe, []],
  'cut_off': [fairlink_exe, []],
  'rules': [fairlink_exe, []],
  'audit': [fairlink_exe, []],
  'spread': [fairlink_exe, []],
  'report': [fairlink_exe, []],
  'curating': [fairlink_exe, []],
  'plans': [fairlink_exe, []],
  'memory': [failing_exe, []],
}
# These check answers, or what surrounds the program. A sanitizer sees their code in the others.
if get_option('b_sanitize') == 'none'
  scripts += {
    'report_in_browser': [fairlink_exe, []],
    'usage': [fairlink_exe, []],
    'completions': [fairlink_exe, []],
    'experiments': [fairlink_exe, []],
    'precision': [fairlink_exe, []],
    'reference': [fairlink_exe, []],
    'package': [fairlink_exe, [meson.project_build_root()]],
    'installed': [fairlink_exe, [find_program('meson').full_path(), meson.project_build_root(),
                                 ' '.join(cc.cmd_array())]],
  }
endif
foreach name, script : scripts
  test(name, system_python,
    args: ['-B', files('test_@0@.py'.format(name)), script[0], script[1]],
    depends: [shared_lib, static_lib, fairlink_exe],
    env: test_env, suite: 'cli', timeout: 300)
endforeach

test('manual is current', files('../../man/update'), args: ['--check', manual_exe], suite: 'cli')
test('man pages are well formed', find_program('mandoc', required: false, disabler: true),
  args: ['-Tlint', '-Wwarning', man_pages], suite: 'cli')
