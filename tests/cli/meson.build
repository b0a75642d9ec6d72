cli_environment = test_environment
cli_environment.set('PLUECKER', pluecker.full_path())
cli_environment.set('SANITIZER', get_option('b_sanitize'))
cli_environment.set('VERSION', meson.project_version())

cli_tests = {
  'blame': 'cli',
  'check': 'cli',
  'codes': 'cli',
  'commands': 'cli',
  'exercises': 'cli',
  'exercises_latex': 'optional',
  'exercises_marking': 'cli',
  'fixtures': 'cli',
  'groebner': 'cli',
  'help': 'cli',
  'misread': 'cli',
  'other_programs': 'optional',
  'received': 'cli',
  'refusals': 'cli',
  'simulate': 'cli',
  'slurm': 'optional',
  'stopping': 'cli',
  'vectors': 'cli',
}
foreach name, suite : cli_tests
  test(
    'cli-' + name.replace('_', '-'),
    python,
    args: ['-B', files('test_' + name + '.py')],
    depends: pluecker,
    suite: suite,
    protocol: 'tap',
    env: cli_environment,
    timeout: 1800,
  )
endforeach
