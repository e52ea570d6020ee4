# ./run builds the fuzzer itself, with clang. Compiling its entry here keeps that file checked.
fuzz_readers = static_library('fuzz', 'fuzz.c', 'libfuzzer.c', 'packing.c',
  dependencies: fairlink_dep)

test('fuzz findings',
  executable('test_findings', 'test_findings.c', link_with: fuzz_readers,
    dependencies: testing_dep),
  suite: 'io', env: test_env, timeout: 120)
