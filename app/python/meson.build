python_installation = import('python').find_installation(required: get_option('python'))
if python_installation.found()
  python_installation.install_sources(
    'pluecker/__init__.py',
    'pluecker/_convert.py',
    'pluecker/_errors.py',
    'pluecker/_native.py',
    'pluecker/_problem.py',
    'pluecker/_results.py',
    'pluecker/py.typed',
    configure_file(
      input: 'library-folder.txt.in',
      output: 'library-folder.txt',
      configuration: {'folder': get_option('prefix') / get_option('libdir')},
    ),
    subdir: 'pluecker',
  )
endif
