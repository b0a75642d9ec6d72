# Each folder uses only those before it.
core_sources = []
subdir('base')
subdir('field')
subdir('text')
subdir('write')
subdir('space')
subdir('polynomial')
subdir('read')
subdir('solver')
subdir('code')
subdir('system')
subdir('decode')
subdir('judge')
subdir('blame')
subdir('format')
subdir('document')
subdir('picture')
subdir('practice')
subdir('command')

core_includes = [root_include, include_directories('include')]
core_dependencies = [gio_dep, flint_dep, gmp_dep, math_dep]

# The programs and the tests link this, and so see more than the installed library exports.
core_library = static_library(
  'pluecker-core',
  core_sources,
  include_directories: core_includes,
  dependencies: core_dependencies,
  gnu_symbol_visibility: 'hidden',
  pic: true,
)
core_dep = declare_dependency(
  link_with: core_library,
  include_directories: core_includes,
  dependencies: core_dependencies,
)

# Apart, since only the window needs a Markdown library.
if get_option('gui')
  subdir('lecture')
endif

subdir('api')
