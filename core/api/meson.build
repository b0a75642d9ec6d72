# The soname changes only if a public function ever has to go.
public_library = shared_library(
  'pluecker',
  files('list.c', 'problem.c', 'run.c'),
  link_whole: core_library,
  include_directories: core_includes,
  dependencies: core_dependencies,
  gnu_symbol_visibility: 'hidden',
  # Keeps the copies of FLINT's inline functions out of the exported symbols too.
  link_args: '-Wl,--version-script=' + meson.current_source_dir() / 'pluecker.map',
  link_depends: 'pluecker.map',
  version: '1.2.0',
  install: true,
)
install_headers('../include/pluecker/pluecker.h', subdir: 'pluecker')

# Spelt out, since FLINT 2.9 has no pkg-config file and users need none of its headers.
import('pkgconfig').generate(
  name: 'pluecker',
  filebase: 'pluecker',
  description: 'List decoding of lifted rank-metric codes through the Plücker embedding',
  version: meson.project_version(),
  requires: 'gio-2.0 >= 2.74',
  libraries: ['-L${libdir}', '-lpluecker'],
)
