ui_sources += files(
  'export-file.c',
  'frame-hold.c',
  'history.c',
  'job.c',
  'receive.c',
  'result.c',
  'selection.c',
  'session.c',
  'style.c',
  'view.c',
  'watch.c',
)
