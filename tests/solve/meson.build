foreach name : ['curves', 'methods', 'paver', 'quantifiers']
  tests += {name: {'sources': files(name + '.c'), 'dependencies': [support_dep]}}
endforeach
