tests += {'report': {'sources': files('report.c'), 'dependencies': [support_dep]}}
