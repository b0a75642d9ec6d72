core_sources += files(
  'entry.c',
  'grid.c',
  'read.c',
  'span.c',
  'table.c',
  'transcript.c',
  'write.c',
)
