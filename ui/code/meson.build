ui_sources += files(
  'dialog.c',
  'draft.c',
  'encoder.c',
  'form.c',
  'matrices.c',
  'message.c',
  'steppers.c',
  'summary.c',
)
ui_sources += gnome.compile_resources('code-resources', 'code.gresource.xml', c_name: 'plk_code')
