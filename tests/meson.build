test_environment = environment({
  'G_TEST_SRCDIR': meson.current_source_dir(),
  'G_TEST_BUILDDIR': meson.current_build_dir(),
  'G_DEBUG': 'fatal-warnings',
  'LC_ALL': 'C.UTF-8',
  'PYTHONPATH': meson.current_source_dir() / 'support',
})

subdir('support')
subdir('core')
subdir('exports')
subdir('bench')
subdir('packaging')
if get_option('gui')
  subdir('ui')
  subdir('bench/window')
  subdir('window')
endif
subdir('cli')
subdir('fuzz')
subdir('library')
subdir('python')
