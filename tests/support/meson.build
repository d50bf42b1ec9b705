support_dep = declare_dependency(
  link_with: static_library('support',
    files('chance.c', 'evaluators.c', 'hunts.c', 'itl.c', 'oracle.c', 'problems.c', 'scratch.c'),
    dependencies: core_dep,
  ),
  dependencies: core_dep,
)
