foreach topic : ['engine', 'equations', 'solve', 'trace']
  core_tests += {'system-' + topic: files('cases.c', 'test-' + topic + '.c')}
endforeach
