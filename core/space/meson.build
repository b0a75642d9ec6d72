core_sources += files('coordinates.c', 'matrix.c', 'notation.c', 'subset.c', 'subspace.c')
