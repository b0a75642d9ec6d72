core_sources += files(
  'conflicts.c',
  'expected.c',
  'groups.c',
  'needed.c',
  'pattern.c',
  'propagation.c',
  'sets.c',
  'subsystems.c',
  'suspects.c',
  'values.c',
)
