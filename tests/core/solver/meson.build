core_tests += {'solver-threads': files('../system/cases.c', 'test-solver.c')}
