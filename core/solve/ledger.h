/* The pieces of an integral, with their sums and the piece that is most worth splitting.
 *
 * The sums are kept in a tree, so a changed piece costs a logarithm and leaves no trace in them.
 */
#pragma once

#include "core/solve/quadrature.h"

typedef struct {
    PvInterval value;
    double noise;
    double excess;   /* the width beyond the noise */
    double greatest; /* the excess of `worst` */
    guint worst;
} PvBalance;

/* All zeros is an empty one. */
typedef struct {
    guint count;
    guint room; /* a power of 2 */
    PvEstimate *estimates;
    PvBalance *tree; /* node i has the children 2i and 2i + 1, and the leaves start at `room` */
} PvLedger;

void pv_ledger_clear(PvLedger *ledger);

/* An `index` of `count` appends. */
void pv_ledger_set(PvLedger *ledger, guint index, const PvEstimate *estimate);

/* Of a ledger with a piece. */
static inline PvBalance
pv_ledger_get_balance(const PvLedger *ledger)
{
    g_assert(ledger->tree != NULL);
    return ledger->tree[1];
}

/* The sum of the values, with rounding errors that do not grow with their number. */
PvInterval pv_ledger_sum_exactly(const PvLedger *ledger);
