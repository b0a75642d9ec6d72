core_tests += {'judge-check': files('../system/cases.c', 'planted.c', 'test-check.c')}
