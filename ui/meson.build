gnome = import('gnome')
ui_dependencies = [
  core_dep,
  lecture_dep,
  dependency('gtk4', version: '>= 4.8', include_type: 'system'),
  dependency('libadwaita-1', version: '>= 1.2', include_type: 'system'),
]

# Each folder uses only those before it. It adds its files, and its compiled resource, to
# ui_sources. Resources live under /plk/FOLDER/, where model/style.h finds the style sheets.
ui_sources = []
subdir('compat')
subdir('model')

# Apart, so that ThreadSanitizer need not build the views to test the jobs.
ui_model_library = static_library('pluecker-ui-model', ui_sources, dependencies: ui_dependencies)
ui_model_dep = declare_dependency(link_with: ui_model_library, dependencies: ui_dependencies)

ui_sources = []
subdir('draw')
subdir('document')
subdir('export')
subdir('code')
subdir('equations')
subdir('decode')
subdir('solver')
subdir('geometry')
subdir('channel')
subdir('practice')
subdir('lesson')

ui_library = static_library(
  'pluecker-ui',
  ui_sources,
  c_pch: 'pch/adwaita-pch.h',
  dependencies: ui_dependencies,
)
# Whole, because resources register themselves and nothing refers to them.
ui_dep = declare_dependency(
  link_whole: [ui_model_library, ui_library],
  dependencies: ui_dependencies,
)
