ui_sources += files(
  'canvas.c',
  'figure.c',
  'math-text.c',
  'matrix-view.c',
  'palette.c',
  'pen.c',
  'sheet-input.c',
  'sheet.c',
)
