test(
  'geometry',
  executable('test-geometry', 'test-geometry.c', dependencies: results_dep),
  env: test_environment,
  protocol: 'tap',
  suite: 'ui',
  timeout: 600,
)
