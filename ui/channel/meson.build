ui_sources += files(
  'butterfly.c',
  'channel-page.c',
  'network-picture.c',
  'network-scene.c',
  'plots.c',
  'sender.c',
  'trials.c',
)
ui_sources += gnome.compile_resources(
  'channel-resources',
  'channel.gresource.xml',
  c_name: 'plk_channel',
)
