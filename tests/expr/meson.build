foreach name : ['closed-form', 'derivative', 'graph', 'interval-polynomial', 'series', 'tape']
  tests += {name: {'sources': files(name + '.c'), 'dependencies': [support_dep]}}
endforeach
