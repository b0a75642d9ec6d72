ui_sources += files(
  'dialog.c',
  'marks-dialog.c',
  'pane.c',
  'paper.c',
  'practice.c',
  'prose-view.c',
  'step.c',
  'student-copy.c',
  'worksheet.c',
)
ui_sources += gnome.compile_resources(
  'practice-resources',
  'practice.gresource.xml',
  c_name: 'plk_practice',
)
