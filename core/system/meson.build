core_sources += files(
  'ball.c',
  'equation.c',
  'family.c',
  'origin.c',
  'parse.c',
  'posed.c',
  'relation.c',
  'scanner.c',
  'system.c',
  'text.c',
)
