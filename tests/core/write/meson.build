core_tests += {'write': files('test-write.c')}
