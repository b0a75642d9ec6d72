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
