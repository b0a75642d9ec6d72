test(
  'decode-page',
  executable('test-decode', 'test-decode.c', dependencies: results_dep),
  env: test_environment,
  protocol: 'tap',
  suite: 'ui',
  timeout: 600,
)
