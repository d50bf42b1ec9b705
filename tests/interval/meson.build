foreach name : ['ball', 'conformance', 'decimal', 'long-union', 'operations', 'precise', 'reverse', 'sum', 'union']
  tests += {name: {'sources': files(name + '.c'), 'dependencies': [support_dep]}}
endforeach
