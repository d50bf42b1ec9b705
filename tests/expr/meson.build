foreach name : ['closed-form', 'derivative', 'graph', 'series', 'tape']
  tests += {name: {'sources': files(name + '.c'), 'dependencies': [support_dep]}}
endforeach
