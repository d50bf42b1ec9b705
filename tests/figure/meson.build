foreach name : ['ticks', 'image', 'frame', 'export']
  tests += {
    'figure-' + name: {
      'sources': files('test-' + name + '.c', 'fixture.c'),
      'dependencies': [figure_dep],
      'suite': 'figure',
    },
  }
endforeach

executable('bench-figure', 'bench.c', 'fixture.c', dependencies: figure_dep)
