core_sources += files(
  'algebra.c',
  'answer.c',
  'latex.c',
  'mark.c',
  'mark-equations.c',
  'moodle.c',
  'prose.c',
  'question.c',
  'sheet.c',
  'task.c',
  'worked.c',
  'write.c',
)
