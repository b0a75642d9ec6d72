core_sources += files('file.c', 'json.c', 'text.c')
