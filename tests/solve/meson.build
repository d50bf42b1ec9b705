tests += {'paver': {'sources': files('paver.c'), 'dependencies': [support_dep]}}
