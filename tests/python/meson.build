module_environment = {
  'PYTHONPATH': ':'.join([meson.project_source_root() / 'app/python', meson.project_source_root() / 'tests/support']),
  'PLUECKER_LIBRARY': public_library.full_path(),
  'LC_ALL': 'C.UTF-8',
}
foreach name, suite : {'module': 'python', 'sage': 'optional'}
  test(
    'python-' + name,
    python,
    args: ['-B', files('test_' + name + '.py')],
    depends: public_library,
    suite: suite,
    protocol: 'tap',
    env: module_environment,
    timeout: 600,
  )
endforeach
