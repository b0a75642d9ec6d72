core_tests += {
  'picture-network': files('test-network.c', 'cases.c'),
  'picture-counts': files('test-counts.c', 'cases.c'),
}
