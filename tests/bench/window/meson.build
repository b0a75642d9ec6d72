executable('window-probe', 'probe.c', dependencies: gui_dep, link_depends: compiled_schema)
