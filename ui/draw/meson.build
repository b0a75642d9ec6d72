ui_sources += files(
  'canvas.c',
  'figure.c',
  'flash.c',
  'glyph-batch.c',
  'math-text.c',
  'matrix-view.c',
  'palette.c',
  'pen.c',
  'sheet-input.c',
  'sheet-paint.c',
  'sheet-text.c',
  'sheet.c',
  'widgets.c',
)
ui_sources += gnome.compile_resources('draw-resources', 'draw.gresource.xml', c_name: 'plk_draw')
