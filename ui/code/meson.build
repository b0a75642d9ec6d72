ui_sources += files(
  'cell-sheet.c',
  'dialog.c',
  'draft.c',
  'encoder.c',
  'form.c',
  'hull-pane.c',
  'matrices.c',
  'matrix-field.c',
  'message.c',
  'steppers.c',
  'summary.c',
)
ui_sources += gnome.compile_resources('code-resources', 'code.gresource.xml', c_name: 'plk_code')
