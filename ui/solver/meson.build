ui_sources += files(
  'frame.c',
  'matrix-picture.c',
  'run.c',
  'solver-page.c',
  'state-list.c',
  'step-list.c',
  'tree-layout.c',
  'tree-picture.c',
)
ui_sources += gnome.compile_resources('solver-resources', 'solver.gresource.xml')
