core_sources += files(
  'channel.c',
  'choices.c',
  'code.c',
  'component.c',
  'families.c',
  'gabidulin.c',
  'instance.c',
  'problem.c',
  'spec.c',
)
