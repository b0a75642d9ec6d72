foreach kind, suffix : {'scalable': '.svg', 'symbolic': '-symbolic.svg'}
  install_data(
    kind + '.svg',
    rename: application_id + suffix,
    install_dir: get_option('datadir') / 'icons/hicolor' / kind / 'apps',
  )
endforeach
