core_sources += files(
  'channel.c',
  'check.c',
  'code.c',
  'decode.c',
  'exercises.c',
  'input.c',
  'options.c',
  'output.c',
  'solve.c',
  'space.c',
  'system.c',
  'table.c',
)
