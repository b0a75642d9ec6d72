core_sources += files('count.c', 'error.c', 'random.c', 'script.c', 'work.c')
