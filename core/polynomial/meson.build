core_sources += files('polynomial.c')
