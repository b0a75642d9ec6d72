test(
  'channel',
  executable('test-channel', 'test-channel.c', dependencies: results_dep),
  env: test_environment,
  protocol: 'tap',
  suite: 'ui',
  timeout: 600,
)
