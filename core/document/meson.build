core_sources += files('plain-text.c', 'prose.c')
