window_test_environment = {
  'PLK_LAB': gui_program.full_path(),
  'PYTHONDONTWRITEBYTECODE': '1',
  'LC_ALL': 'C.UTF-8',
}

# Each name is a script test_NAME.py; harness.py says how to write one.
foreach name : [
  'shell',
  'decode',
  'paste',
  'code',
  'classroom',
  'stage',
  'pictures',
  'practice',
  'document_export',
  'debugger',
  'own_system',
  'solver',
  'files',
  'endurance',
]
  test(
    'window-' + name,
    python,
    args: files('test_@0@.py'.format(name)),
    env: window_test_environment,
    depends: [gui_program, compiled_schema, pluecker],
    protocol: 'tap',
    suite: 'window',
    timeout: 1200,
  )
endforeach
