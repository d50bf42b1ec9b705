/* Interval unions as a number type (Schichl, Domes, Montanher and Kofler): finitely many disjoint
 * closed intervals, which stand for the set of all their members.
 *
 * Each union has a limit to its length. A result that would be longer has its smallest gaps filled,
 * so it still holds the exact one. As in GMP, the result comes first, keeps its own limit, and may
 * be one of the arguments. A union that is used again allocates nothing more.
 */
#pragma once

#include "core/interval/lanes.h"

#define PV_NO_LIMIT G_MAXUINT

typedef struct {
    GArray *pieces; /* PvInterval, ascending and apart */
    GArray *draft;  /* the next value, while the present one may still be read */
    guint limit;
    PvDecoration decoration; /* of the function whose values these are */
} PvLongUnion;

/* Makes it empty. `limit` is at least 1. */
void pv_long_union_init(PvLongUnion *x, guint limit);
void pv_long_union_clear(PvLongUnion *x);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(PvLongUnion, pv_long_union_clear)

PvLongUnion *pv_long_unions_new(guint count, guint limit);
void pv_long_unions_free(PvLongUnion *unions, guint count);

static inline guint
pv_long_union_get_length(const PvLongUnion *x)
{
    return x->pieces->len;
}

static inline PvInterval
pv_long_union_get(const PvLongUnion *x, guint index)
{
    return g_array_index(x->pieces, PvInterval, index);
}

static inline bool
pv_long_union_is_empty(const PvLongUnion *x)
{
    return x->pieces->len == 0;
}

void pv_long_union_set(PvLongUnion *out, const PvLongUnion *x);
void pv_long_union_set_interval(PvLongUnion *out, PvInterval x);

/* The intervals may be empty, overlap and come in any order. */
void pv_long_union_set_pieces(PvLongUnion *out, const PvInterval *pieces, guint count);

/* Fills the smallest gaps, of equal ones the leftmost, until at most `length` pieces are left. */
void pv_long_union_shorten(PvLongUnion *x, guint length);

PvInterval pv_long_union_get_hull(const PvLongUnion *x);

/* The least and the greatest absolute value of a member; NaN where there is none. */
double pv_long_union_get_mignitude(const PvLongUnion *x);
double pv_long_union_get_magnitude(const PvLongUnion *x);

bool pv_long_union_contains(const PvLongUnion *x, double value);
bool pv_long_union_meets(const PvLongUnion *x, PvInterval y);
bool pv_long_union_is_subset(const PvLongUnion *x, const PvLongUnion *of);
bool pv_long_union_equal(const PvLongUnion *x, const PvLongUnion *y);

void pv_long_union_unite(PvLongUnion *out, const PvLongUnion *x, const PvLongUnion *y);
void pv_long_union_intersect(PvLongUnion *out, const PvLongUnion *x, const PvLongUnion *y);

void pv_long_union_add(PvLongUnion *out, const PvLongUnion *x, const PvLongUnion *y);
void pv_long_union_sub(PvLongUnion *out, const PvLongUnion *x, const PvLongUnion *y);
void pv_long_union_mul(PvLongUnion *out, const PvLongUnion *x, const PvLongUnion *y);

/* {q : q b = a for some a in x, b in y}, so the whole line when both hold 0. PV_OP_DIV leaves out
 * b = 0 instead. */
void pv_long_union_div_extended(PvLongUnion *out, const PvLongUnion *x, const PvLongUnion *y);

/* Any operation, branch by branch across its poles and jumps. A piece with more than 1024 jumps
 * gives their hull. For a function of one argument `y` is ignored. */
void pv_long_union_apply(PvLongUnion *out, const PvKernels *kernels, PvOp op, const PvLongUnion *x,
                         const PvLongUnion *y);
