foreach name : ['interruption', 'krawczyk', 'network']
  tests += {name: {'sources': files(name + '.c'), 'dependencies': [support_dep]}}
endforeach
