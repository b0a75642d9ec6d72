core_tests += {'judge-check': files('../system/cases.c', 'planted.c', 'test-check.c')}

mutants = executable(
  'test-judge-mutants',
  files('../system/cases.c', 'mutant.c', 'test-mutants.c', 'world.c'),
  dependencies: support_dep,
)
foreach suite, mode : {'core': 'quick', 'optional': 'slow'}
  test(
    'judge-mutants-' + mode,
    mutants,
    suite: suite,
    protocol: 'tap',
    args: ['--tap', '-m', mode],
    env: test_environment,
    timeout: 1200,
  )
endforeach
