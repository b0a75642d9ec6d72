core_sources += files(
  'csv.c',
  'key-text.c',
  'matrix-list.c',
  'matrix-prose.c',
  'names.c',
  'polynomials.c',
  'problem-code.c',
  'problem-keys.c',
  'problem-read.c',
  'problem-write.c',
  'value.c',
)
subdir('matrix')
subdir('export')
