# NAME.c defines plk_NAME_engine. An engine's place here is its PlkEngine, so new ones go last.
engines = [
  'plucker',
  'intersection',
  'exhaustive',
]

engine_list = ''
foreach engine : engines
  core_sources += files(engine + '.c')
  engine_list += 'ENGINE(@0@) '.format(engine)
endforeach
configure_file(
  output: 'engine-list.h',
  configuration: {'PLK_EACH_ENGINE': engine_list, 'PLK_ENGINE_COUNT': engines.length() + 1},
)

core_sources += files(
  'collector.c',
  'decode.c',
  'intersection/pair-count.c',
  'intersection/cover.c',
  'intersection/exterior.c',
  'intersection/forms.c',
  'intersection/guess.c',
  'intersection/kernel.c',
  'intersection/levels.c',
  'intersection/linearise.c',
  'intersection/meter.c',
  'intersection/minors.c',
  'intersection/minrank.c',
  'intersection/search.c',
  'intersection/sieve.c',
  'intersection/support-cost.c',
  'intersection/support.c',
  'intersection/syndrome.c',
  'intersection/twisted.c',
  'intersection/unique.c',
  'list.c',
  'pace.c',
  'simulate.c',
  'spectrum.c',
  'tally.c',
  'walk.c',
  'worst-candidates.c',
  'worst.c',
)
