core_sources += files('doubt.c')
