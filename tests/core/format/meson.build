core_tests += {
  'format-files': files('files.c'),
  'format-problem-file': files('problem-file.c'),
}
