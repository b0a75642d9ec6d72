core_tests += {
  'code': files('test-code.c'),
  'code-cells': files('test-cells.c'),
  'code-edit': files('test-edit.c'),
  'code-problem': files('test-problem.c'),
}
