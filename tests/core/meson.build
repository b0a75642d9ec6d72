# Each folder adds to core_tests: 'folder-name' maps to that test program's sources.
core_tests = {}
subdir('base')
subdir('field')
subdir('write')
subdir('space')
subdir('read')
subdir('solver')
subdir('code')
subdir('system')
subdir('decode')
subdir('judge')
subdir('blame')
subdir('format')
subdir('picture')
subdir('practice')
if get_option('gui')
  subdir('lecture')
endif

foreach name, sources : core_tests
  test(
    name,
    executable('test-' + name, sources, dependencies: support_dep),
    suite: name.endswith('-threads') ? ['core', 'threads'] : 'core',
    protocol: 'tap',
    args: ['--tap'],
    env: test_environment,
    timeout: 600,
  )
endforeach
