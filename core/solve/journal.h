/* The paver's steps, noted as it takes them.
 *
 * The paver does each thing to a whole block of boxes side by side. A journal holds the notes on
 * one block, and then writes them box by box, as a reader would follow them: a split, all that
 * happened to one half, and all that happened to the other. It belongs to one thread.
 */
#pragma once

#include "core/contract/tester.h"
#include "core/result/steps.h"
#include "core/result/tree.h"

typedef struct PvJournal PvJournal;

/* Borrows its arguments, and writes a step for each root of each layer. */
PvJournal *pv_journal_new(PvSteps *steps, const PvTree *tree, guint layer_count);
void pv_journal_free(PvJournal *journal);

/* Before a block is classified. `parents` are the boxes whose halves the nodes are, or NULL for
 * roots. It and the draft are borrowed until the block is closed. */
void pv_journal_open(PvJournal *journal, guint layer, const PvBoxes *parents, const PvBoxes *nodes,
                     const PvBlockDraft *draft);

/* The `tested` boxes of the batch were tested just now, by a tester that keeps its grounds. */
void pv_journal_note_test(PvJournal *journal, PvBatch batch, PvMask tested, PvVerdict verdict,
                          const PvTester *tester);

/* Something else was done to the batch, which made the draft's newest trims. A box that it neither
 * trimmed nor decided gets no step. */
void pv_journal_note(PvJournal *journal, PvBatch batch, PvAction action, PvCause cause,
                     PvMask decided);

/* Once the draft is complete. */
void pv_journal_close(PvJournal *journal);
