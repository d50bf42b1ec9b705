#include "core/interval/precise.h"

#include <float.h>

void
pv_precise_set_interval(mpfi_ptr out, PvInterval x)
{
    const bool is_empty = pv_interval_is_empty(x);
    mpfr_set_d(&out->left, is_empty ? NAN : x.lo, MPFR_RNDD);
    mpfr_set_d(&out->right, is_empty ? NAN : x.hi, MPFR_RNDU);
}

PvInterval
pv_precise_get_interval(mpfi_srcptr x)
{
    if (pv_precise_is_empty(x))
        return PV_EMPTY;
    return (PvInterval){mpfr_get_d(&x->left, MPFR_RNDD) + 0.0,
                        mpfr_get_d(&x->right, MPFR_RNDU) + 0.0};
}

void
pv_precise_intersect(mpfi_ptr x, mpfi_srcptr with)
{
    if (!pv_precise_box_meets(x, with, 1)) {
        pv_precise_set_interval(x, PV_EMPTY);
        return;
    }
    mpfr_max(&x->left, &x->left, &with->left, MPFR_RNDD);
    mpfr_min(&x->right, &x->right, &with->right, MPFR_RNDU);
}

/* MPFR's min and max pass over a NaN. */
void
pv_precise_hull(mpfi_ptr x, mpfi_srcptr with)
{
    mpfr_min(&x->left, &x->left, &with->left, MPFR_RNDD);
    mpfr_max(&x->right, &x->right, &with->right, MPFR_RNDU);
}

static double
log_size(mpfr_srcptr value)
{
    if (!mpfr_regular_p(value))
        return mpfr_zero_p(value) ? -INFINITY : INFINITY;
    long exponent;
    const double fraction = mpfr_get_d_2exp(&exponent, value, MPFR_RNDN);
    return (double)exponent + log2(fabs(fraction));
}

double
pv_precise_log_width(mpfi_srcptr x)
{
    MPFR_DECL_INIT(width, DBL_MANT_DIG);
    mpfr_sub(width, &x->right, &x->left, MPFR_RNDU);
    return log_size(width);
}

double
pv_precise_log_size(mpfi_srcptr x)
{
    return fmax(log_size(&x->left), log_size(&x->right));
}

/* On a grid coarser than the width, a member is the point nearest to any other member. */
void
pv_precise_pick_short(mpfr_ptr point, mpfi_srcptr x)
{
    if (pv_precise_has_zero(x)) {
        mpfr_set_zero(point, 1);
        return;
    }
    mpfr_set(point, &x->left, MPFR_RNDN);
    if (pv_precise_is_point(x))
        return;

    mpfr_t rounded;
    mpfr_init2(rounded, (mpfr_prec_t)fmax(pv_precise_log_size(x) - pv_precise_log_width(x) - 2, 1));
    mpfr_set(rounded, point, MPFR_RNDN);
    if (mpfr_lessequal_p(&x->left, rounded) && mpfr_lessequal_p(rounded, &x->right))
        mpfr_set(point, rounded, MPFR_RNDN);
    mpfr_clear(rounded);
}

mpfi_ptr
pv_precise_box_new(gsize count, guint bits)
{
    mpfi_ptr box = g_malloc_n(count, sizeof *box);
    for (gsize i = 0; i < count; i++)
        mpfi_init2(&box[i], bits);
    return box;
}

mpfi_ptr
pv_precise_box_dup(mpfi_srcptr box, gsize count, guint bits)
{
    mpfi_ptr copy = pv_precise_box_new(count, bits);
    for (gsize i = 0; i < count; i++)
        mpfi_set(&copy[i], &box[i]);
    return copy;
}

void
pv_precise_box_free(mpfi_ptr box, gsize count)
{
    for (gsize i = 0; box != NULL && i < count; i++)
        mpfi_clear(&box[i]);
    g_free(box);
}

void
pv_precise_box_set_bits(mpfi_ptr box, gsize count, guint bits)
{
    for (gsize i = 0; i < count; i++) {
        mpfr_prec_round(&box[i].left, bits, MPFR_RNDD);
        mpfr_prec_round(&box[i].right, bits, MPFR_RNDU);
    }
}

bool
pv_precise_box_meets(mpfi_srcptr box, mpfi_srcptr other, gsize count)
{
    for (gsize i = 0; i < count; i++)
        if (!mpfr_lessequal_p(&box[i].left, &other[i].right) ||
            !mpfr_lessequal_p(&other[i].left, &box[i].right))
            return false;
    return true;
}

bool
pv_precise_box_is_subset(mpfi_srcptr box, mpfi_srcptr of, gsize count)
{
    for (gsize i = 0; i < count; i++)
        if (!pv_precise_is_empty(&box[i]) && !(mpfr_lessequal_p(&of[i].left, &box[i].left) &&
                                               mpfr_lessequal_p(&box[i].right, &of[i].right)))
            return false;
    return true;
}

gsize
pv_precise_box_get_size(gsize count, guint bits)
{
    return count * (sizeof(mpfi_t) + 2 * (bits / 8 + 24));
}
