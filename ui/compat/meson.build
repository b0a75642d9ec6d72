ui_sources += files('about.c', 'alert.c', 'files.c', 'widget.c')
