/* The unions of arithmetic.h, as sets. */
#include <float.h>

#include "core/interval/arithmetic.h"

PvPreciseUnion *
pv_precise_union_new(PvArithmetic arithmetic)
{
    PvPreciseUnion *x = g_new(PvPreciseUnion, 1);
    *x = (PvPreciseUnion){.arithmetic = arithmetic, .decoration = PV_CONTINUOUS};
    return x;
}

PvPreciseUnion *
pv_precise_union_dup(const PvPreciseUnion *x)
{
    PvPreciseUnion *copy = g_memdup2(x, sizeof *x);
    copy->pieces = pv_precise_box_dup(x->pieces, x->count, x->arithmetic.bits);
    return copy;
}

void
pv_precise_union_free(PvPreciseUnion *x)
{
    if (x != NULL)
        pv_precise_box_free(x->pieces, x->count);
    g_free(x);
}

/* Joins pieces i and i + 1. */
static void
fill_gap(PvPreciseUnion *x, guint i)
{
    pv_precise_hull(&x->pieces[i], &x->pieces[i + 1]);
    for (guint j = i + 1; j + 1 < x->count; j++)
        mpfi_swap(&x->pieces[j], &x->pieces[j + 1]);
    mpfi_clear(&x->pieces[--x->count]);
}

/* A view of two bounds as an interval; it owns nothing. */
static __mpfi_struct
span(mpfr_srcptr lo, mpfr_srcptr hi)
{
    return (__mpfi_struct){*lo, *hi};
}

static double
get_log_gap(const PvPreciseUnion *x, guint i)
{
    const __mpfi_struct gap = span(&x->pieces[i].right, &x->pieces[i + 1].left);
    return pv_precise_log_width(&gap);
}

static void
fill_smallest_gap(PvPreciseUnion *x)
{
    guint smallest = 0;
    for (guint i = 1; i + 1 < x->count; i++)
        smallest = get_log_gap(x, i) < get_log_gap(x, smallest) ? i : smallest;
    fill_gap(x, smallest);
}

/* Returns a new last piece, for settle() to put in its place once it is set. */
static mpfi_ptr
grow(PvPreciseUnion *x)
{
    x->pieces = g_realloc_n(x->pieces, x->count + 1, sizeof *x->pieces);
    mpfi_init2(&x->pieces[x->count], x->arithmetic.bits);
    return &x->pieces[x->count++];
}

static void
settle(PvPreciseUnion *x)
{
    mpfi_ptr pieces = x->pieces;
    guint at = x->count - 1;

    /* MPFI counts on these signs of zero. */
    if (mpfr_zero_p(&pieces[at].left))
        mpfr_set_zero(&pieces[at].left, 1);
    if (mpfr_zero_p(&pieces[at].right))
        mpfr_set_zero(&pieces[at].right, -1);

    for (; at > 0 && mpfr_less_p(&pieces[at].left, &pieces[at - 1].left); at--)
        mpfi_swap(&pieces[at], &pieces[at - 1]);
    for (guint i = x->count - 1; i-- > 0;) {
        while (i + 1 < x->count && mpfr_lessequal_p(&pieces[i + 1].left, &pieces[i].right))
            fill_gap(x, i);
    }
    if (x->count > PV_PRECISE_UNION_MAX)
        fill_smallest_gap(x);
}

static bool
is_beyond_binary64(mpfr_srcptr bound)
{
    return mpfr_regular_p(bound) &&
           (mpfr_get_exp(bound) > DBL_MAX_EXP || mpfr_get_exp(bound) < DBL_MIN_EXP);
}

void
pv_precise_union_add(PvPreciseUnion *x, mpfi_srcptr piece)
{
    if (pv_precise_is_empty(piece))
        return;
    x->has_left_range |= x->arithmetic.is_binary64 &&
                         (is_beyond_binary64(&piece->left) || is_beyond_binary64(&piece->right));
    pv_arithmetic_enclose(x->arithmetic, grow(x), piece);
    settle(x);
}

void
pv_precise_union_add_rational(PvPreciseUnion *x, mpq_srcptr value)
{
    MPFR_DECL_INIT(size, 2);
    mpfr_set_q(size, value, MPFR_RNDZ);
    x->has_left_range |= x->arithmetic.is_binary64 && is_beyond_binary64(size);
    pv_arithmetic_enclose_rational(x->arithmetic, grow(x), value);
    settle(x);
}

void
pv_precise_union_add_bounds(PvPreciseUnion *x, mpfr_srcptr lo, mpfr_srcptr hi)
{
    if (!mpfr_lessequal_p(lo, hi))
        return;
    mpfi_ptr piece = grow(x);
    mpfr_set(&piece->left, lo, MPFR_RNDD);
    mpfr_set(&piece->right, hi, MPFR_RNDU);
    settle(x);
}

bool
pv_precise_union_is_point(const PvPreciseUnion *x)
{
    return x->count == 1 &&
           pv_arithmetic_compare(x->arithmetic, &x->pieces->left, &x->pieces->right) == 0;
}

bool
pv_precise_union_meets(const PvPreciseUnion *x, const PvPreciseUnion *y)
{
    for (guint i = 0; i < x->count; i++)
        for (guint j = 0; j < y->count; j++)
            if (pv_precise_box_meets(&x->pieces[i], &y->pieces[j], 1))
                return true;
    return false;
}

double
pv_precise_union_log_width(const PvPreciseUnion *x)
{
    const __mpfi_struct hull = span(pv_precise_union_get_lo(x), pv_precise_union_get_hi(x));
    return pv_precise_union_is_point(x) ? -INFINITY : pv_precise_log_width(&hull);
}

double
pv_precise_union_log_size(const PvPreciseUnion *x)
{
    const __mpfi_struct hull = span(pv_precise_union_get_lo(x), pv_precise_union_get_hi(x));
    return pv_precise_log_size(&hull);
}
