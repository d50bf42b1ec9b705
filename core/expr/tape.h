/* A flat tape: the part of a graph that some pairs of terms need, as instructions on registers.
 *
 * Registers 0 to input_count - 1 are the inputs, the next `pinned` hold constants throughout, and
 * the rest are reused as soon as their value is no longer needed. A tape never changes, so threads
 * share it, each with an evaluator of its own.
 */
#pragma once

#include "core/expr/graph.h"

/* Two terms that are wanted together, such as the sides of a comparison. */
typedef struct {
    PvNode left;
    PvNode right;
} PvTerms;

typedef struct {
    bool is_load; /* of constant number `x`, when there are too many to pin them all */
    PvOp op;
    PvNode node;
    guint32 out;
    guint32 x;
    guint32 y; /* `x` again for a function of one argument */
} PvInstruction;

/* After the instructions before `end`, and until the next runs, these registers hold a PvTerms. */
typedef struct {
    guint32 end;
    guint32 left;
    guint32 right;
} PvStage;

typedef struct {
    GArray *instructions; /* PvInstruction */
    GArray *stages;       /* PvStage, one for each PvTerms */
    GArray *constants;    /* PvValue */
    guint input_count;
    guint pinned;
    guint register_count;
} PvTape;

typedef enum {
    PV_REUSE_REGISTERS,
    PV_KEEP_EVERY_VALUE, /* for a backward pass; no constant is pinned either */
} PvRegisterUse;

/* `inputs` holds PvNode, and must have every variable of `terms`, which holds PvTerms. */
PvTape *pv_tape_new(const PvGraph *graph, const GArray *inputs, const GArray *terms,
                    PvRegisterUse register_use);
void pv_tape_free(PvTape *tape);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PvTape, pv_tape_free)

/* Roughly, in additions. */
double pv_tape_estimate_cost(const PvTape *tape);

/* Roughly the bytes of the tape, and of as many nodes of a graph. 0 for NULL. */
gsize pv_tape_get_size(const PvTape *tape);
