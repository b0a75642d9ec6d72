# Apart from the core, so that only the window needs md4c.
lecture_dependencies = [core_dep, dependency('md4c', version: '>= 0.4.8', include_type: 'system')]
lecture_library = static_library(
  'pluecker-lecture',
  'edit.c',
  'facts.c',
  'formula.c',
  'formula-symbols.c',
  'lecture.c',
  'markdown.c',
  'settings.c',
  'values.c',
  'values-ball.c',
  'values-code.c',
  'values-list.c',
  'values-minors.c',
  dependencies: lecture_dependencies,
)
lecture_dep = declare_dependency(link_with: lecture_library, dependencies: lecture_dependencies)
