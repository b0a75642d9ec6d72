ui_sources += files(
  'author.c',
  'block-view.c',
  'examples.c',
  'handout.c',
  'lesson-pane.c',
  'lesson.c',
  'steps-code.c',
  'steps-system.c',
  'document-export.c',
)
ui_sources += gnome.compile_resources(
  'lesson-resources',
  'lesson.gresource.xml',
  source_dir: ['.', '../../data/examples'],
  c_name: 'plk_lesson',
)
