core_sources += files(
  'csv.c',
  'key-text.c',
  'matrix-write.c',
  'names.c',
  'polynomials.c',
  'problem-code.c',
  'problem-keys.c',
  'problem-read.c',
  'problem-write.c',
  'received-coordinates.c',
  'received-vector.c',
  'received.c',
  'value.c',
)
subdir('export')
