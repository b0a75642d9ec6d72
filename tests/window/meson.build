window_test_environment = {
  'PLK_LAB': gui_program.full_path(),
  'PYTHONDONTWRITEBYTECODE': '1',
  'LC_ALL': 'C.UTF-8',
}

# The tour also runs under the sanitisers.
window_suites = {
  'own_system': ['window', 'tour'],
  'wayland': 'wayland',
  'endurance': 'optional',
  'orca': 'optional',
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
  'channel',
  'lecture',
  'files',
  'endurance',
  'keyboard',
  'wayland',
  'orca',
]
  test(
    'window-' + name,
    python,
    args: files('test_@0@.py'.format(name)),
    env: window_test_environment,
    depends: [gui_program, compiled_schema, pluecker, heap_meter],
    protocol: 'tap',
    suite: window_suites.get(name, 'window'),
    timeout: 1200,
  )
endforeach
