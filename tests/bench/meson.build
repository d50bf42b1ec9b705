executable('bench-paver', 'paver.c', dependencies: core_dep)
