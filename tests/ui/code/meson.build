test(
  'code-dialog',
  executable('test-code', 'test-code.c', dependencies: results_dep),
  env: test_environment,
  protocol: 'tap',
  suite: 'ui',
  timeout: 600,
)
