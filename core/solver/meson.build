core_sources += files(
  'affine.c',
  'derive.c',
  'forms.c',
  'minors.c',
  'pencil.c',
  'propagate.c',
  'quadric.c',
  'solver.c',
  'substitution.c',
)
