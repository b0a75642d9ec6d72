core_sources += files(
  'binary.c',
  'cpu.c',
  'echelon.c',
  'extension.c',
  'field.c',
  'flint-bridge.c',
  'modulus.c',
  'ring.c',
  'roots.c',
  'row.c',
)
