foreach name : ['curves', 'integrals', 'methods', 'paver', 'quantifiers', 'textbook', 'textbook-examples']
  tests += {name: {'sources': files(name + '.c'), 'dependencies': [support_dep]}}
endforeach
tests += {
  'roots': {'sources': files('roots.c'), 'dependencies': [support_dep], 'suite': ['core', 'threads']},
  'sharpen': {'sources': files('sharpen.c'), 'dependencies': [support_dep]},
}
tests += {
  'paver-steps': {
    'sources': files('paver-steps.c'),
    'dependencies': [support_dep],
    'suite': ['core', 'threads'],
  },
}
tests += {
  'optimiser': {
    'sources': files('optimiser.c'),
    'dependencies': [support_dep],
    'suite': ['core', 'threads'],
  },
}
tests += {'calculator': {'sources': files('calculator.c'), 'dependencies': [support_dep]}}
tests += {'range': {'sources': files('range.c'), 'dependencies': [support_dep]}}
tests += {'convexity': {'sources': files('convexity.c'), 'dependencies': [support_dep]}}
tests += {'bvp': {'sources': files('bvp.c'), 'dependencies': [support_dep]}}
tests += {'flow': {'sources': files('flow.c'), 'dependencies': [support_dep]}}
tests += {'ode': {'sources': files('ode.c'), 'dependencies': [support_dep]}}
tests += {
  'linear': {'sources': files('linear.c'), 'dependencies': [support_dep], 'suite': ['core', 'threads']},
}
tests += {'picard': {'sources': files('picard.c'), 'dependencies': [support_dep]}}
tests += {'eigen': {'sources': files('eigen.c'), 'dependencies': [support_dep]}}
tests += {'linear-set': {'sources': files('linear-set.c'), 'dependencies': [support_dep]}}
