core_tests += {
  'format-files': files('files.c'),
  'format-key-text': files('key-text.c'),
  'format-matrix-list': files('matrix-list.c'),
  'format-problem-file': files('problem-file.c'),
}
