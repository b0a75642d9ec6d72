if get_option('gui')
  subdir('desktop')
  subdir('icons')
endif
