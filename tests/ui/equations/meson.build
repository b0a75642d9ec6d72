foreach name : ['choices', 'outline']
  test(
    'equations-' + name,
    executable('test-' + name, 'test-@0@.c'.format(name), dependencies: [ui_dep, support_dep]),
    env: test_environment,
    protocol: 'tap',
    suite: 'ui',
    timeout: 600,
  )
endforeach
