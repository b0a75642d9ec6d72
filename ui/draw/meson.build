ui_sources += files(
  'adaptive.c',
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
  'wrap-box.c',
)
ui_sources += gnome.compile_resources('draw-resources', 'draw.gresource.xml', c_name: 'plk_draw')
