# Each name stands for NAME.c, which defines plk_NAME_family. The first is the default.
families = [
  'gabidulin',
  'twisted',
  'linear',
  'union',
  'multilevel',
  'explicit',
]

family_macros = []
foreach name : families
  core_sources += files(name + '.c')
  family_macros += 'X(@0@, @1@)'.format(name.to_upper(), name)
endforeach
configure_file(output: 'list.h', configuration: {'PLK_FAMILIES(X)': ' '.join(family_macros)})
