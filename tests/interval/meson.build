foreach name : ['conformance', 'decimal', 'operations', 'sum']
  tests += {name: {'sources': files(name + '.c'), 'dependencies': [support_dep]}}
endforeach
