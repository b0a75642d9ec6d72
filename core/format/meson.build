core_sources += files(
  'csv.c',
  'names.c',
  'problem-keys.c',
  'problem-read.c',
  'problem-write.c',
  'value.c',
)
subdir('matrix')
subdir('export')
