core_tests += {
  'read-matrix': files('test-matrix.c'),
  'read-matrix-list': files('test-matrix-list.c'),
  'read-mutations': files('test-mutations.c'),
  'read-parse': files('../system/cases.c', 'test-parse.c'),
  'read-printout': files('test-printout.c'),
}
