executable('window-probe', 'probe.c', dependencies: gui_dep, link_depends: compiled_schema)

# For the endurance test, which builds on the GNU C library's counters.
heap_meter = shared_module(
  'heap-meter',
  'heap-meter.c',
  dependencies: dependency('glib-2.0', include_type: 'system'),
  build_by_default: meson.get_compiler('c').has_function('mallinfo2'),
)
