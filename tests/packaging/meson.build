packaging_environment = test_environment
packaging_environment.set('APPLICATION_ID', application_id)
packaging_environment.set('VERSION', meson.project_version())
packaging_environment.set('PLUECKER', pluecker.full_path())

# Each test, with what must be built for it.
packaging_tests = {'dev': [], 'docs': pluecker, 'flatpak': [], 'layers': []}
if get_option('gui')
  packaging_tests += {'translations': [], 'desktop': desktop_files}
endif

foreach name, built : packaging_tests
  test(
    name,
    python,
    args: files('test_' + name + '.py'),
    depends: built,
    suite: 'packaging',
    protocol: 'tap',
    env: packaging_environment,
    timeout: 600,
  )
endforeach
