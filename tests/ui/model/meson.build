foreach name : ['follower', 'job', 'session']
  test(
    'model-' + name,
    executable(
      'test-' + name,
      'test-@0@.c'.format(name),
      dependencies: [ui_model_dep, support_dep],
    ),
    env: test_environment,
    protocol: 'tap',
    # ThreadSanitizer cannot see the locks of GIO's file monitor, and reports races inside it.
    suite: name == 'follower' ? 'ui' : ['ui', 'threads'],
    timeout: 600,
  )
endforeach

foreach name : ['tracked-file', 'watch']
  test(
    'model-' + name,
    python,
    args: [on_screen, executable('test-' + name, 'test-@0@.c'.format(name), dependencies: ui_dep)],
    env: test_environment,
    protocol: 'tap',
    suite: 'ui',
    timeout: 300,
  )
endforeach
