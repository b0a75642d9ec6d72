core_sources += files(
  'bands.c',
  'bruhat.c',
  'codebook.c',
  'grid.c',
  'klein.c',
  'letters.c',
  'network.c',
  'sieve-stages.c',
  'sweep.c',
  'vectors.c',
)
