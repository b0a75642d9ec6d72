core_tests += {'matrix-text': files('matrix-text.c')}
