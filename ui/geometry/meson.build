ui_sources += files(
  'bars.c',
  'bruhat-scene.c',
  'distances.c',
  'gallery.c',
  'geometry-page.c',
  'grid-scene.c',
  'hasse.c',
  'lines-scene.c',
  'live-picture.c',
  'quadric.c',
  'rings.c',
  'scene.c',
  'sieve-scene.c',
  'sketch.c',
  'table-scene.c',
  'tetrahedron.c',
)
ui_sources += gnome.compile_resources(
  'geometry-resources',
  'geometry.gresource.xml',
  c_name: 'plk_geometry',
)
