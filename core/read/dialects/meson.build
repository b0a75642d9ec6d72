# Each name stands for NAME.c, which defines plk_NAME_rules. Where two rules apply, the first wins.
dialects = [
  'json',
  'dimacs',
  'challenge',
  'market',
  'msolve',
  'mathematica',
  'latex',
  'magma',
  'r',
  'macaulay2',
  'singular',
  'sage',
  'python',
  'julia',
  'gap',
  'pari',
  'octave',
  'maple',
  'maxima',
  'office',
  'handwritten',
]

core_sources += files('export.c', 'macaulay2-wrapping.c')
dialect_names = []
foreach name : dialects
  core_sources += files(name + '.c')
  dialect_names += 'X(@0@)'.format(name)
endforeach
configure_file(output: 'list.h', configuration: {'PLK_DIALECTS(X)': ' '.join(dialect_names)})
