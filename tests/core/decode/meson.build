core_tests += {
  'decode-vectors': files('test-vectors.c'),
  'decode-agreement': files('test-agreement.c'),
}
