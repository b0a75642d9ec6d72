test(
  'lecture',
  executable('test-lecture', 'test-lecture.c', dependencies: [support_dep, lecture_dep]),
  suite: 'core',
  protocol: 'tap',
  args: ['--tap'],
  env: test_environment,
)
