core_tests += {'polynomial-parse': files('../system/cases.c', 'test-parse.c')}
core_tests += {'polynomial-printout': files('test-printout.c')}
