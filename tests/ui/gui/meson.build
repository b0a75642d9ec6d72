test(
  'gui-markdown',
  executable('test-markdown', 'test-markdown.c', dependencies: gui_dep),
  env: test_environment,
  protocol: 'tap',
  suite: 'ui',
)
