foreach name : ['interruption', 'krawczyk']
  tests += {name: {'sources': files(name + '.c'), 'dependencies': [support_dep]}}
endforeach
