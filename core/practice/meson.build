core_sources += files(
  'algebra.c',
  'latex.c',
  'moodle.c',
  'prose.c',
  'question.c',
  'sheet.c',
  'task.c',
  'worked.c',
  'write.c',
)
