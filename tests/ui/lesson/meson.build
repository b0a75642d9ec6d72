test(
  'lesson',
  executable('test-lesson', 'test-lesson.c', dependencies: results_dep),
  env: test_environment,
  protocol: 'tap',
  suite: 'ui',
  timeout: 600,
)

test_stage = executable('test-stage', 'test-stage.c', dependencies: results_dep)
foreach language : ['en', 'de']
  stage_environment = test_environment
  stage_environment.set('LANGUAGE', language)
  stage_environment.set('PLK_CATALOGUES', meson.project_build_root() / 'po')
  test(
    'stage-' + language,
    test_stage,
    env: stage_environment,
    protocol: 'tap',
    suite: 'ui',
    timeout: 600,
  )
endforeach
