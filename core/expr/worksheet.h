/* A calculation as it was typed: a list of operations, with nothing folded.
 *
 * An entry's arguments come before it, and the last entry is the result. Each term also has its
 * node in the problem's graph, which knows its exact value where that is a fraction.
 */
#pragma once

#include "core/expr/formula.h"

#define PV_NO_ENTRY G_MAXUINT

typedef enum {
    PV_WORK_NUMBER,
    PV_WORK_PI,
    PV_WORK_E,
    PV_WORK_OPERATION, /* every power is PV_OP_POW, with the language's rule for negative bases */
    PV_WORK_INTERVAL,  /* an uncertain constant between its arguments; one it lacks is infinite */
    PV_WORK_UNION,     /* an uncertain constant in either of its arguments */
    /* Relations, from here on. */
    PV_WORK_COMPARE,
    PV_WORK_AND,
    PV_WORK_OR,
    PV_WORK_NOT,
    PV_WORK_QUANTIFIER, /* only its formula says what it is */
} PvWorkKind;

typedef enum {
    PV_BILLING_SHOWN,
    PV_BILLING_SKIPPED, /* in the middle of a long sum or product */
    PV_BILLING_SILENT,  /* no step of its own: an exponent, an index, or an end of an interval */
} PvBilling;

/* A use of a function of `let`, or one term of a sum or product. */
typedef struct {
    guint outer;            /* the scope around it, or PV_NO_ENTRY */
    PvSpan span;            /* of the use */
    const char *index_name; /* NULL for a function */
    long index;
} PvWorkScope;

typedef struct {
    PvWorkKind kind;
    PvOp op;
    PvComparison comparison;
    guint arguments[2]; /* PV_NO_ENTRY where it has fewer */
    PvNode node;        /* of a term */

    /* Of a quantifier, and of a whole comparison or chain with uncertain constants, which holds if
     * it does for some of their values. Else NULL. */
    PvFormula *formula;

    PvBilling billing;
    PvSpan span;
    const char *name; /* that `let` gives it, or NULL */
    guint scope;      /* or PV_NO_ENTRY */
    bool is_subtotal; /* a sum or product as far as its scope's index */
} PvWork;

typedef struct PvWorksheet {
    GArray *entries; /* PvWork */
    GArray *scopes;  /* PvWorkScope */
    GStringChunk *names;
} PvWorksheet;

PvWorksheet *pv_worksheet_new(void);
void pv_worksheet_free(PvWorksheet *worksheet);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PvWorksheet, pv_worksheet_free)

/* One short line from the problem's `text`: "a = 1/3", "u^2, in f(2)", "1/k, k = 3". */
char *pv_worksheet_dup_label(const PvWorksheet *worksheet, guint entry, const char *text);

static inline PvWork *
pv_worksheet_get(const PvWorksheet *worksheet, guint entry)
{
    return &g_array_index(worksheet->entries, PvWork, entry);
}

static inline bool
pv_work_is_relation(const PvWork *work)
{
    return work->kind >= PV_WORK_COMPARE;
}
