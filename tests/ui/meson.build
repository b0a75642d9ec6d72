# A test that needs a display is run as `python on_screen PROGRAM`.
on_screen = files('../window/on_screen.py')

subdir('model')
subdir('gui')

results_dep = declare_dependency(sources: files('results.c'), dependencies: [ui_dep, support_dep])
subdir('export')
subdir('geometry')
subdir('channel')
subdir('practice')
subdir('lesson')
subdir('draw')
subdir('code')
subdir('decode')
subdir('equations')
subdir('solver')
