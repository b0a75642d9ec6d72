foreach topic : ['engine', 'equations', 'parse', 'solve', 'trace']
  core_tests += {'system-' + topic: files('cases.c', 'test-' + topic + '.c')}
endforeach
core_tests += {'system-solver-threads': files('cases.c', 'test-solver.c')}
