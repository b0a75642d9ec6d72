library_environment = test_environment
library_environment.set('BUILD', meson.project_build_root())
library_environment.set('COMPILER', ' '.join(cc.cmd_array()))
library_environment.set('SANITIZER', get_option('b_sanitize'))

test(
  'library-functions',
  executable(
    'test-library',
    'functions.c',
    include_directories: include_directories('../../core/include'),
    link_with: public_library,
    dependencies: gio_dep,
  ),
  args: ['--tap'],
  suite: ['core', 'library'],
  protocol: 'tap',
  env: test_environment,
  timeout: 600,
)
test(
  'library-installed',
  python,
  args: ['-B', files('test_installed.py')],
  depends: [public_library, pluecker, get_variable('gui_program', [])],
  suite: 'library',
  protocol: 'tap',
  env: library_environment,
  timeout: 600,
)
