core_tests += {
  'format-files': files('files.c'),
  'format-matrix-text': files('matrix-text.c'),
  'format-problem-file': files('problem-file.c'),
}
