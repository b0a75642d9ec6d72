ui_sources += files('bytes.c', 'panel.c', 'picture.c', 'tables.c')
ui_sources += gnome.compile_resources('export-resources', 'export.gresource.xml', c_name: 'plk_export')
