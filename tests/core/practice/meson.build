core_tests += {'practice': files('test-practice.c')}
