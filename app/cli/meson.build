pluecker = executable(
  'pluecker',
  files(
    'main.c',
    'watch.c',
  ),
  dependencies: core_dep,
  install: true,
)

install_man('pluecker.1')
install_data(
  'pluecker.bash',
  rename: 'pluecker',
  install_dir: get_option('datadir') / 'bash-completion' / 'completions',
)
