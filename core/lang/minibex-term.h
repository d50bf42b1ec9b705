/* What a Minibex text is worked out into: scalar terms of Pavior's language, and matrices of them.
 *
 * A term is a piece of text that shares its parts. All terms belong to one store, which counts the
 * work against the language's limits. After the first mistake, which is in the store's report, the
 * functions here still give a term or a value, though one without meaning; so callers need look for
 * a mistake only to end a loop.
 */
#pragma once

#include "core/expr/graph.h"
#include "core/lang/report.h"

/* How tightly a term holds together. */
typedef enum {
    PV_MBX_LEVEL_SUM,
    PV_MBX_LEVEL_PRODUCT,
    PV_MBX_LEVEL_POWER,
    PV_MBX_LEVEL_GROUP, /* a call, or brackets */
    PV_MBX_LEVEL_ATOM,  /* a name or a number */
} PvMbxLevel;

typedef struct PvMbxTerm PvMbxTerm;
struct PvMbxTerm {
    /* Its text is words[0] parts[0] words[1] parts[1] words[2]. Any of them may be NULL. */
    const char *words[3];
    const PvMbxTerm *parts[2];
    const PvMbxTerm *interval; /* of an interval constant: a term with its ends as parts */
    PvSpan span;               /* in the Minibex text */
    guint size;                /* of its text, up to a little past the limit */
    PvNode value;              /* of one fixed number, in the store's graph; else PV_NO_NODE */
    PvMbxLevel level;
    gint8 infinity;      /* 1 for oo, -1 for -oo */
    bool is_nonnegative; /* proved, wherever it is defined */
};

typedef struct {
    PvReport report;
    PvSpan span; /* of what is being worked out: new terms and mistakes get it */
    PvGraph *graph;
    GStringChunk *words;
    GPtrArray *blocks;
    gint64 budget; /* of steps: tokens that are read, and terms and entries that are made */
    bool has_whole_numbers; /* an exponent with variables may have only whole ones */
    const PvMbxTerm *zero;
} PvMbxStore;

void pv_mbx_store_init(PvMbxStore *store, const char *text);
void pv_mbx_store_clear(PvMbxStore *store);
gpointer pv_mbx_allocate(PvMbxStore *store, gsize size);
const char *pv_mbx_print(PvMbxStore *store, const char *format, ...) G_GNUC_PRINTF(2, 3);

/* Whether the budget has so many steps, and there is no mistake so far. */
bool pv_mbx_spend(PvMbxStore *store, gint64 steps);
void pv_mbx_report_growth(PvMbxStore *store);

static inline bool
pv_mbx_is_sound(const PvMbxStore *store)
{
    return store->report.error == NULL;
}

/* Text without a meaning of its own. The words must live as long as the store. */
PvMbxTerm *pv_mbx_join(PvMbxStore *store, const char *before, const PvMbxTerm *first,
                       const char *between, const PvMbxTerm *second, const char *after);

/* A name for `meaning`, or for an unknown if that is NULL. */
PvMbxTerm *pv_mbx_name(PvMbxStore *store, const char *name, const PvMbxTerm *meaning);
const PvMbxTerm *pv_mbx_constant(PvMbxStore *store, const char *spelling, PvNode value);
const PvMbxTerm *pv_mbx_integer(PvMbxStore *store, long value);
const PvMbxTerm *pv_mbx_interval(PvMbxStore *store, const PvMbxTerm *lo, const PvMbxTerm *hi);

/* `y` is NULL for one argument. A power is that of Minibex. */
const PvMbxTerm *pv_mbx_apply(PvMbxStore *store, PvOp op, const PvMbxTerm *x, const PvMbxTerm *y);

/* The lower (0) or upper (1) end of an interval constant or a number. */
const PvMbxTerm *pv_mbx_get_end(PvMbxStore *store, const PvMbxTerm *term, guint end);

/* A scalar, a vector or a matrix. It is never empty. */
typedef struct {
    guint rows;
    guint columns;
    const PvMbxTerm *first;
    const PvMbxTerm **entries; /* by rows; NULL where all are `first` */
} PvMbxValue;

static inline PvMbxValue
pv_mbx_scalar(const PvMbxTerm *term)
{
    return (PvMbxValue){1, 1, term, NULL};
}

static inline guint
pv_mbx_count(PvMbxValue value)
{
    return value.rows * value.columns;
}

static inline const PvMbxTerm *
pv_mbx_at(PvMbxValue value, guint index)
{
    return value.entries != NULL ? value.entries[index] : value.first;
}

/* Zeros, for pv_mbx_set() to replace. Beyond the limits, it is a scalar. */
PvMbxValue pv_mbx_value_new(PvMbxStore *store, guint64 rows, guint64 columns);
void pv_mbx_set(PvMbxValue *value, guint index, const PvMbxTerm *term);

/* The one entry of what must be a scalar. `what` starts a sentence. */
const PvMbxTerm *pv_mbx_get_scalar(PvMbxStore *store, PvMbxValue value, const char *what);

/* `value` in the shape of `model`: a scalar is repeated, and a vector may be turned. */
PvMbxValue pv_mbx_fit(PvMbxStore *store, PvMbxValue value, PvMbxValue model);

/* One of + - * / ^, as linear algebra has them. */
PvMbxValue pv_mbx_combine(PvMbxStore *store, PvOp op, PvMbxValue x, PvMbxValue y);
PvMbxValue pv_mbx_negate(PvMbxStore *store, PvMbxValue value);
PvMbxValue pv_mbx_transpose(PvMbxStore *store, PvMbxValue value);

/* `blocks` has PvMbxValue, to go one below the other or side by side. */
PvMbxValue pv_mbx_concatenate(PvMbxStore *store, const GArray *blocks, bool is_column);

/* Some rows or columns in a run, counted from 0. */
typedef struct {
    guint first;
    guint count;
} PvMbxRun;

PvMbxValue pv_mbx_select(PvMbxStore *store, PvMbxValue value, PvMbxRun rows, PvMbxRun columns);
