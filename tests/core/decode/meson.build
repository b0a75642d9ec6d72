core_tests += {
  'decode-vectors': files('test-vectors.c'),
  'decode-agreement': files('test-agreement.c'),
  'decode-quick': files('test-quick.c'),
  'decode-algebraic': files('test-algebraic.c'),
  'decode-counting': files('test-counting.c'),
  'decode-threads': files('test-threads.c'),
}
