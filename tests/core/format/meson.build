core_tests += {
  'format-files': files('files.c'),
  'format-key-text': files('key-text.c'),
  'format-problem-file': files('problem-file.c'),
}
