core_tests += {
  'judge-check': files('../system/cases.c', 'planted.c', 'test-check.c'),
  'judge-mutants': files('../system/cases.c', 'mutant.c', 'test-mutants.c', 'world.c'),
}
