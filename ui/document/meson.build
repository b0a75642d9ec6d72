ui_sources += files('flow.c', 'passage.c')
