/* Proves and refines single zeros: Newton's method with epsilon-inflation, on many boxes at once.
 * It belongs to one thread. */
#pragma once

#include "core/contract/hansen-sengupta.h"
#include "core/solve/hunt.h"

typedef struct {
    const PvHunt *hunt;
    PvSteps *steps; /* the hunt's, or NULL to record nothing */
    PvLinearizer *linearizer;
    PvSweep sweep;
    PvBoxes lanes;
    PvInterval *trials;
    PvInterval *scratch;
} PvProver;

/* Borrows the hunt. */
void pv_prover_init(PvProver *prover, const PvHunt *hunt);
void pv_prover_clear(PvProver *prover);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(PvProver, pv_prover_clear)

gsize pv_prover_get_size(const PvHunt *hunt);

/* `boxes` are at most PV_LANES boxes, one after the other, whose parameters are single values. The
 * `known` ones among the `wanted` hold exactly one zero already.
 *
 * Where the verdict holds, the box has become one with exactly one zero, as narrow as the iteration
 * gets it, and the old box has no other. That zero may lie just outside the old box. Where the
 * verdict fails, the box has no zero. The rest are unchanged. */
PvVerdict pv_prover_run(PvProver *prover, PvInterval *boxes, PvMask wanted, PvMask known);

/* Records the last sweep, which took `box` and leaves `parts`. */
void pv_prover_record_sweep(PvProver *prover, const PvLinearForm *form, const PvInterval *box,
                            PvCause cause, const PvStepPart *parts, guint part_count);
