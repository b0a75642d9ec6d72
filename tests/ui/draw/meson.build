test(
  'draw',
  executable('test-draw', 'test-draw.c', dependencies: results_dep),
  env: test_environment,
  protocol: 'tap',
  suite: 'ui',
  timeout: 600,
)

foreach name : ['adaptive', 'sheet']
  test(
    'draw-' + name,
    python,
    args: [on_screen, executable('test-' + name, 'test-@0@.c'.format(name), dependencies: ui_dep)],
    env: test_environment,
    protocol: 'tap',
    suite: 'ui',
    timeout: 300,
  )
endforeach
