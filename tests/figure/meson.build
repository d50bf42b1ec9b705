more_sources = {'export': files('export-fidelity.c'), 'image': files('image-honesty.c')}

foreach name : ['ticks', 'image', 'integral', 'line', 'solid', 'spectrum', 'pick', 'frame', 'range']
  tests += {
    'figure-' + name: {
      'sources': files('test-' + name + '.c', 'fixture.c') + more_sources.get(name, []),
      'dependencies': [figure_dep],
      'suite': 'figure',
    },
  }
endforeach

foreach name : ['export', 'linear', 'optimum', 'reopening', 'roots', 'steps', 'tikz', 'tubes']
  tests += {
    'figure-' + name: {
      'sources': files('test-' + name + '.c', 'fixture.c', 'readers.c') + more_sources.get(name, []),
      'dependencies': [figure_dep],
      'suite': 'figure',
    },
  }
endforeach

executable('bench-figure', 'bench.c', 'fixture.c', dependencies: figure_dep)

tests += {
  'figure-calculation': {
    'sources': files('test-calculation.c', 'fixture.c'),
    'dependencies': [figure_dep],
    'suite': 'figure',
  },
}
