solver_systems = files('../system/cases.c', 'systems.c')
core_tests += {
  'solver-threads': solver_systems + files('test-solver.c'),
  'solver-packed': solver_systems + files('test-packed.c'),
  'solver-ways': solver_systems + files('test-ways.c'),
  'solver-groebner': solver_systems + files('test-groebner.c'),
}
