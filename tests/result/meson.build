tests += {'narration': {'sources': files('narration.c'), 'dependencies': [support_dep]}}
tests += {'report': {'sources': files('report.c'), 'dependencies': [support_dep]}}
tests += {'roots-report': {'sources': files('roots-report.c'), 'dependencies': [support_dep]}}
tests += {'optimum-report': {'sources': files('optimum-report.c'), 'dependencies': [support_dep]}}
