# ./run makes a build with this flag. Every other build replays the corpus as tests.
fuzzing = get_option('c_args').contains('-fsanitize=fuzzer-no-link')

foreach name : ['equation', 'matrix', 'problem', 'system']
  target = executable(
    'fuzz-' + name,
    name + '.c',
    fuzzing ? [] : 'replay.c',
    link_args: fuzzing ? '-fsanitize=fuzzer' : [],
    dependencies: core_dep,
  )
  test(
    'corpus-' + name,
    target,
    args: ['--tap', meson.current_source_dir() / 'corpus' / name],
    suite: 'core',
    protocol: 'tap',
    env: test_environment,
    timeout: 600,
  )
endforeach
