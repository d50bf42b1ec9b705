foreach topic : ['reading', 'mistakes', 'options', 'edits', 'assistance', 'source', 'limits', 'matrices', 'minibex', 'lesson']
  tests += {'lang-' + topic: {
    'sources': files('test-' + topic + '.c', 'describe.c'),
    'dependencies': [support_dep],
  }}
endforeach
