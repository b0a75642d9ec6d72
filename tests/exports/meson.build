test(
  'export-writer',
  executable('test-writer', 'test-writer.c', dependencies: support_dep),
  env: test_environment,
  protocol: 'tap',
  suite: 'core',
  timeout: 600,
)

exports_environment = test_environment
exports_environment.set('PLUECKER', pluecker.full_path())

# Each is a class of test_programs.py.
foreach name, suite : {
  'Singular': 'exports',
  'Msolve': 'exports',
  'MsolveInSingular': 'exports',
  'CryptoMiniSat': 'exports',
  'Json': 'exports',
  'Macaulay2': 'optional',
  'Sage': 'optional',
  'Latex': 'optional',
}
  test(
    'export-' + name.to_lower(),
    python,
    args: ['-B', files('test_programs.py'), '.@0@.'.format(name)],
    env: exports_environment,
    depends: pluecker,
    protocol: 'tap',
    suite: suite,
    timeout: 3600,
  )
endforeach

# What we read: a script, or one class of it.
foreach name, run : {
  'read-back': ['exports', files('test_read_back.py')],
  'printouts-singular': ['exports', files('test_printouts.py'), '.Singular.'],
  'printouts-macaulay2': ['optional', files('test_printouts.py'), '.Macaulay2.'],
  'printouts-sage': ['optional', files('test_printouts.py'), '.Sage.'],
  'printouts-gap': ['optional', files('test_printouts.py'), '.Gap.'],
  'printouts-pari': ['optional', files('test_printouts.py'), '.Pari.'],
}
  test(
    name,
    python,
    args: ['-B', run[1], run.get(2, [])],
    env: exports_environment,
    depends: pluecker,
    protocol: 'tap',
    suite: run[0],
    timeout: 3600,
  )
endforeach
