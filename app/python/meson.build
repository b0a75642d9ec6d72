python_installation = import('python').find_installation(required: get_option('python'))
if python_installation.found()
  # Meson's own choice is, on Debian, a folder that Python searches only under /usr.
  searched = run_command(
    python_installation,
    '-c',
    '''import site, sys
folders = [*site.getsitepackages(), site.getusersitepackages()]
print(next((f for f in folders if f.startswith(sys.argv[1] + "/lib/")), ""))''',
    get_option('prefix'),
    check: true,
  ).stdout().strip()
  if searched == '' or get_option('python.purelibdir') != ''
    searched = python_installation.get_install_dir(pure: true)
  endif

  install_data(
    'pluecker/__init__.py',
    'pluecker/_commands.py',
    'pluecker/_convert.py',
    'pluecker/_equations.py',
    'pluecker/_errors.py',
    'pluecker/_fields.py',
    'pluecker/_native.py',
    'pluecker/_options.py',
    'pluecker/_problem.py',
    'pluecker/_results.py',
    'pluecker/_systems.py',
    'pluecker/py.typed',
    configure_file(
      input: 'library-folder.txt.in',
      output: 'library-folder.txt',
      configuration: {'folder': get_option('prefix') / get_option('libdir')},
    ),
    install_dir: searched / 'pluecker',
    install_tag: 'python-runtime',
  )
endif
