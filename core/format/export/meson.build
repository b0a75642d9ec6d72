# Each is a file NAME.c that defines plk_NAME_exporter. Menus and help keep this order.
exports = [
  'text',
  'json',
  'latex',
  'singular',
  'macaulay2',
  'sage',
  'magma',
  'msolve',
  'dimacs',
]

export_lines = []
foreach name : exports
  core_sources += files(name + '.c')
  export_lines += 'PLK_EXPORT(@0@, @1@)'.format(name, name.to_upper())
endforeach
configure_file(
  input: 'export-list.h.in',
  output: 'export-list.h',
  configuration: {'exports': '\n'.join(export_lines)},
)

core_sources += files('export.c', 'limits.c', 'preface.c', 'script.c', 'writer.c')
