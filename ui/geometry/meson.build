ui_sources += files('bars.c', 'bruhat.c', 'census.c', 'geometry-page.c', 'hasse.c', 'rings.c')
