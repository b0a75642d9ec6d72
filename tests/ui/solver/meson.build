test(
  'solver-pictures',
  executable('test-pictures', 'test-pictures.c', dependencies: [ui_dep, support_dep]),
  env: test_environment,
  protocol: 'tap',
  suite: 'ui',
  timeout: 600,
)
