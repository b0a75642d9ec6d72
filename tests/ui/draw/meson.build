test(
  'draw',
  executable('test-draw', 'test-draw.c', dependencies: results_dep),
  env: test_environment,
  protocol: 'tap',
  suite: 'ui',
  timeout: 600,
)

test(
  'draw-sheet',
  python,
  args: [on_screen, executable('test-sheet', 'test-sheet.c', dependencies: ui_dep)],
  env: test_environment,
  protocol: 'tap',
  suite: 'ui',
  timeout: 300,
)
