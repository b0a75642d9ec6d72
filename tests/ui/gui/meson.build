test(
  'gui-manual',
  executable('test-manual', 'test-manual.c', dependencies: gui_dep),
  env: test_environment,
  protocol: 'tap',
  suite: 'ui',
)
