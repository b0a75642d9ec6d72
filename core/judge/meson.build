core_sources += files(
  'needed.c',
  'point.c',
  'replay.c',
  'sentence.c',
  'solve.c',
  'trace.c',
)
