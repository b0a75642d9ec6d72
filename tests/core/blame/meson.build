core_tests += {'blame': files('test-blame.c')}
