core_tests += {'polynomial-parse': files('../system/cases.c', 'test-parse.c')}
