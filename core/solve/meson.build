core_sources += files(
  'classifier.c',
  'cluster.c',
  'domain.c',
  'guess.c',
  'harvest.c',
  'journal.c',
  'judge.c',
  'pave-worker.c',
  'paver.c',
  'prover.c',
  'root-finder.c',
  'root-search.c',
  'root-split.c',
  'root-worker.c',
  'rules.c',
  'tally.c',
)
core_sources += files('pending.c')
