support_library = static_library(
  'test-support',
  'samples.c',
  include_directories: include_directories('..'),
  dependencies: core_dep,
)
support_dep = declare_dependency(
  link_with: support_library,
  include_directories: include_directories('..'),
  dependencies: core_dep,
)
