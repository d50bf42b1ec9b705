/* Decides what becomes of each box of a block: tests it, contracts it, and proves what more can be
 * proved of those too small to split. It belongs to one thread. */
#pragma once

#include "core/solve/journal.h"
#include "core/solve/rules.h"
#include "core/solve/tally.h"

typedef struct PvClassifier PvClassifier;

/* Borrows its arguments. */
PvClassifier *pv_classifier_new(const PvRules *rules, const PvTree *tree, PvBudget *budget);
void pv_classifier_free(PvClassifier *classifier);

/* Fills in the draft's words, which start as zeros, and its trims, which last until the next call,
 * and updates its `hint` from that of the parent. Cuts the trims off `nodes`, and counts the
 * leaves. What it does depends on nothing but these arguments. */
void pv_classifier_run(PvClassifier *classifier, guint layer, guint depth, PvBoxes *nodes,
                       PvBlockDraft *draft, PvTally *tally);

/* Where it notes what it does from now on; borrowed, or NULL. */
void pv_classifier_set_journal(PvClassifier *classifier, PvJournal *journal);

guint64 pv_classifier_count_evaluations(const PvClassifier *classifier);
