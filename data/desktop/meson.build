# Each kind has its template, the suffix of its name, its syntax and its folder.
desktop_files = []
foreach entry : [
  ['application.desktop.in', '.desktop', 'desktop', 'applications'],
  ['application.metainfo.xml.in', '.metainfo.xml', 'xml', 'metainfo'],
  ['mime.xml.in', '.xml', 'xml', 'mime/packages'],
]
  desktop_files += i18n.merge_file(
    input: configure_file(
      input: entry[0],
      output: application_id + entry[1] + '.in',
      configuration: {'APPLICATION_ID': application_id},
    ),
    output: application_id + entry[1],
    type: entry[2],
    po_dir: meson.project_source_root() / 'po',
    install: true,
    install_dir: get_option('datadir') / entry[3],
  )
endforeach
