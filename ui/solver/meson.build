ui_sources += files(
  'degree-pictures.c',
  'frame.c',
  'matrix-picture.c',
  'run.c',
  'solver-page.c',
  'state-list.c',
  'step-list.c',
  'tree-layout.c',
  'tree-picture.c',
  'views.c',
)
ui_sources += gnome.compile_resources('solver-resources', 'solver.gresource.xml')
