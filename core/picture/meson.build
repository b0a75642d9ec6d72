core_sources += files(
  'bands.c',
  'bruhat.c',
  'codebook.c',
  'grid.c',
  'klein.c',
  'letters.c',
  'network.c',
  'stages.c',
  'sweep.c',
  'vectors.c',
)
