ui_sources += files('job.c')
