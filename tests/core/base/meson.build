core_tests += {'base': files('test-base.c')}
