# A test that needs a display is run as `python on_screen PROGRAM`.
on_screen = files('../window/on_screen.py')

subdir('model')
subdir('gui')
