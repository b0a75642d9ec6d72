project(
  'pluecker-lab',
  'c',
  version: '1.2.1',
  license: ['GPL-3.0-or-later', 'LGPL-3.0-or-later'],
  meson_version: '>= 1.0.0',
  default_options: ['c_std=c11', 'warning_level=2', 'buildtype=debugoptimized'],
)

application_id = 'io.github.plueckerlab.PlueckerLab'

i18n = import('i18n')

cc = meson.get_compiler('c')
if cc.sizeof('void *') < 8 or not cc.has_type('__uint128_t')
  error(
    'Plücker Lab needs a 64-bit target: its field arithmetic multiplies into 128-bit integers.',
  )
endif
add_project_arguments(
  '-D_GNU_SOURCE',
  cc.get_supported_arguments(
    '-Wformat=2',
    '-Wmissing-prototypes',
    '-Wshadow',
    '-Wstrict-prototypes',
    '-Wvla',
    # Callbacks have their signatures fixed by GLib and GTK.
    '-Wno-unused-parameter',
  ),
  language: 'c',
)

# Binding each symbol on its first use would add half to the time of a short decoding.
add_project_link_arguments(cc.get_supported_link_arguments('-Wl,-z,now'), language: 'c')

gio_dep = dependency('gio-2.0', version: '>= 2.74', include_type: 'system')
math_dep = cc.find_library('m', required: false)
# FLINT 2.9 has no pkg-config file.
flint_dep = dependency('flint', required: false, method: 'pkg-config', include_type: 'system')
if not flint_dep.found()
  flint_dep = cc.find_library('flint', has_headers: ['flint/flint.h'])
endif
gmp_dep = cc.find_library('gmp')

# Debian's modules, which the tests import, are seen only by Debian's own interpreter.
python = find_program('/usr/bin/python3', 'python3', required: get_option('tests'))

config = configuration_data()
config.set_quoted('PLK_APPLICATION_ID', application_id)
config.set_quoted('PLK_VERSION', meson.project_version())
config.set_quoted('GETTEXT_PACKAGE', meson.project_name())
config.set_quoted('PLK_LOCALEDIR', get_option('prefix') / get_option('localedir'))
configure_file(output: 'config.h', configuration: config)
root_include = include_directories('.')

subdir('core')
subdir('app/cli')
subdir('app/python')
subdir('data')
if get_option('gui')
  subdir('ui')
  subdir('app/gui')
  import('gnome').post_install(
    glib_compile_schemas: true,
    gtk_update_icon_cache: true,
    update_desktop_database: true,
    update_mime_database: true,
  )
endif
subdir('po')

# Only the tests need json-glib, as a second reader of the JSON that we write.
json_dep = dependency('json-glib-1.0', version: '>= 1.6', include_type: 'system', required: false)
if get_option('tests') and not json_dep.found()
  warning('The tests are not built, since they need json-glib.')
elif get_option('tests')
  subdir('tests')
endif
