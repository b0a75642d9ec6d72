core_sources += files('json.c', 'sum.c')
