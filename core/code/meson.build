core_sources += files(
  'channel.c',
  'code.c',
  'component.c',
  'families.c',
  'gabidulin.c',
  'instance.c',
  'problem.c',
  'spec.c',
)
