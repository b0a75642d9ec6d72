# M4RI is only a yardstick here; the product does not use it.
m4ri_dep = dependency('m4ri', required: false, include_type: 'system')
executable(
  'bench-kernels',
  'kernels.c',
  c_args: m4ri_dep.found() ? ['-DHAVE_M4RI'] : [],
  dependencies: [support_dep, m4ri_dep],
)
executable('bench-estimates', 'estimates.c', dependencies: support_dep)
