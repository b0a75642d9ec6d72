library_environment = test_environment
library_environment.set('BUILD', meson.project_build_root())
library_environment.set('COMPILER', ' '.join(cc.cmd_array()))
library_environment.set('SANITIZER', get_option('b_sanitize'))

# functions.c is a program of release 1.0. Built with that release's header, it holds the binary
# interface; built with today's, the source interface.
foreach name, headers : {'functions': '../../core/include', 'release-1.0': 'release-1.0'}
  test(
    'library-' + name,
    executable(
      'test-library-' + name,
      'functions.c',
      include_directories: include_directories(headers),
      link_with: public_library,
      dependencies: gio_dep,
    ),
    args: ['--tap'],
    suite: ['core', 'library'],
    protocol: 'tap',
    env: test_environment,
    timeout: 600,
  )
endforeach

test(
  'library-release-1.2',
  executable(
    'test-library-release-1.2',
    'release-1.2.c',
    include_directories: include_directories('../../core/include'),
    link_with: public_library,
    dependencies: gio_dep,
  ),
  args: ['--tap'],
  suite: ['core', 'library'],
  protocol: 'tap',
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
