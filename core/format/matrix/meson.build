core_sources += files(
  'entry.c',
  'grid.c',
  'read.c',
  'received-coordinates.c',
  'received-vector.c',
  'received.c',
  'report.c',
  'signs.c',
  'span.c',
  'table.c',
  'transcript.c',
  'write.c',
)
