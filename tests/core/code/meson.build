core_tests += {
  'code': files('test-code.c'),
  'code-problem': files('test-problem.c'),
}
