foreach topic : ['engine', 'equations', 'parse', 'solve', 'solver', 'trace']
  core_tests += {'system-' + topic: files('cases.c', 'test-' + topic + '.c')}
endforeach
