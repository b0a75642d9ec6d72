ui_sources += files('channel-page.c', 'packets.c', 'plots.c', 'sweep.c', 'trials.c')
