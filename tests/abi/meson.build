test('struct sizes', system_python,
  args: ['-B', files('test_struct_sizes.py'), soversion.to_string(), cc.cmd_array()], suite: 'abi')
