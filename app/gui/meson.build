schema = configure_file(
  input: 'settings.gschema.xml.in',
  output: application_id + '.gschema.xml',
  configuration: {
    'application_id': application_id,
    'path': '/' + application_id.replace('.', '/') + '/',
  },
  install_dir: get_option('datadir') / 'glib-2.0' / 'schemas',
)

# The program's own compiled copy, which needs no search path and no step after installing.
pkgdatadir = get_option('datadir') / meson.project_name()
compiled_schema = custom_target(
  input: schema,
  output: 'gschemas.compiled',
  command: [find_program('glib-compile-schemas'), '--strict', '@OUTDIR@'],
  build_by_default: true,
  install: true,
  install_dir: pkgdatadir,
)

# The pages of the offline help, in the order of its contents.
manual_pages = []
manual_entries = []
foreach page : [
  'window',
  'teaching',
  'lectures',
  'practice',
  'pictures',
  'debugging',
  'verdict',
  'codes',
  'experiments',
  'printouts',
  'systems',
  'mathematics',
  'solver',
  'algorithms',
  'files',
  'command-line',
  'limits',
  'performance',
  'python',
  'library',
  'architecture',
  'development',
  'packaging',
]
  manual_pages += page
  manual_entries += '<file compressed="true">@0@.md</file>'.format(page)
endforeach
manual_resource = configure_file(
  input: 'manual.gresource.xml.in',
  output: 'manual.gresource.xml',
  configuration: {'application_id': application_id, 'files': '\n    '.join(manual_entries)},
)

gui_config = configuration_data()
gui_config.set_quoted('PLK_PREFIX', get_option('prefix'))
gui_config.set_quoted('PLK_BINDIR', get_option('bindir'))
gui_config.set_quoted('PLK_LOCALEDIR_IN_PREFIX', get_option('localedir'))
gui_config.set_quoted('PLK_PKGDATADIR_IN_PREFIX', pkgdatadir)
gui_config.set_quoted('PLK_MANUAL_PAGES', ' '.join(manual_pages))
configure_file(output: 'gui-config.h', configuration: gui_config)

# All but main(), so that tests and the benchmark run the very same window.
gui_library = static_library(
  'pluecker-gui',
  'actions.c',
  'application.c',
  'credits.c',
  'document-open.c',
  'document-save.c',
  'document.c',
  'file-bar.c',
  'focus.c',
  'help-window.c',
  'intake.c',
  'locations.c',
  'manual-page.c',
  'presentation.c',
  'recent.c',
  'recovery.c',
  'shortcuts.c',
  'storage.c',
  'welcome.c',
  'window.c',
  gnome.compile_resources('gui-resources', 'gui.gresource.xml', c_name: 'plk_gui'),
  gnome.compile_resources(
    'manual-resources',
    manual_resource,
    source_dir: ['../../docs', '../../data/icons'],
    c_name: 'plk_manual',
  ),
  dependencies: ui_dep.partial_dependency(compile_args: true, includes: true),
)
gui_dep = declare_dependency(
  link_whole: gui_library,
  include_directories: include_directories('.'),
  dependencies: ui_dep,
)

gui_program = executable(
  'pluecker-lab',
  'main.c',
  dependencies: gui_dep,
  link_depends: compiled_schema,
  install: true,
)
