ui_sources += files('bars.c', 'bruhat.c', 'bands.c', 'geometry-page.c', 'hasse.c', 'rings.c')
