test(
  'lesson',
  executable('test-lesson', 'test-lesson.c', dependencies: results_dep),
  env: test_environment,
  protocol: 'tap',
  suite: 'ui',
  timeout: 600,
)
