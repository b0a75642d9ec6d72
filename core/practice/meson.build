core_sources += files(
  'algebra.c',
  'answer.c',
  'exercises.c',
  'latex.c',
  'mark.c',
  'mark-equations.c',
  'moodle.c',
  'prose.c',
  'question.c',
  'task.c',
  'worked.c',
  'write.c',
)
