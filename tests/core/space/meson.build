core_tests += {'space': files('test-space.c')}
