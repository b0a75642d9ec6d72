core_tests += {
  'field': files('test-field.c'),
  'field-kernels': files('test-kernels.c'),
}
