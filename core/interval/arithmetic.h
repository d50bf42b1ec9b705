/* Unions of intervals in a chosen arithmetic: binary64, N bits, or N decimal digits. Every result
 * is rounded outward to the numbers of that arithmetic.
 *
 * A decimal bound is held as a binary number of many more bits that lies just outside it. So the
 * binary interval is an enclosure by itself, and the decimal is the nearest one to its bound.
 */
#pragma once

#include "core/interval/precise-decimal.h"
#include "core/interval/precise.h"

/* With more pieces than this, the smallest gaps are filled. */
#define PV_PRECISE_UNION_MAX 16

typedef struct {
    guint bits;       /* of the bounds as they are held */
    guint digits;     /* of decimal arithmetic, else 0 */
    bool is_binary64; /* it overflows and underflows as binary64 does */
} PvArithmetic;

PvArithmetic pv_arithmetic_binary64(void);
PvArithmetic pv_arithmetic_bits(guint bits);
PvArithmetic pv_arithmetic_digits(guint digits);

/* "binary64", "128 bits" or "3 digits". The name is for files; the label is translated. */
char *pv_arithmetic_dup_name(PvArithmetic arithmetic);
char *pv_arithmetic_dup_label(PvArithmetic arithmetic);

/* The digits that tell all its numbers apart. */
guint pv_arithmetic_count_digits(PvArithmetic arithmetic);

/* These take bounds of that arithmetic. The second is false where the bound is infinite, or would
 * be too long as a fraction. The third writes at most `digits` digits. */
int pv_arithmetic_compare(PvArithmetic arithmetic, mpfr_srcptr a, mpfr_srcptr b);
bool pv_arithmetic_get_rational(PvArithmetic arithmetic, mpfr_srcptr bound, mpq_ptr value);
char *pv_arithmetic_write(PvArithmetic arithmetic, mpfr_srcptr bound, guint digits,
                          PvDirection direction);

/* Sets `out`, which has the arithmetic's bits, to its tightest interval around a value. */
void pv_arithmetic_enclose(PvArithmetic arithmetic, mpfi_ptr out, mpfi_srcptr value);
void pv_arithmetic_enclose_rational(PvArithmetic arithmetic, mpfi_ptr out, mpq_srcptr value);

typedef struct {
    PvArithmetic arithmetic;
    guint count;
    mpfi_ptr pieces; /* ascending and apart */
    PvDecoration decoration;
    bool has_left_range; /* a bound overflowed or underflowed binary64 as it was added */
} PvPreciseUnion;

/* It is empty, and continuous. */
PvPreciseUnion *pv_precise_union_new(PvArithmetic arithmetic);
PvPreciseUnion *pv_precise_union_dup(const PvPreciseUnion *x);
void pv_precise_union_free(PvPreciseUnion *x);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PvPreciseUnion, pv_precise_union_free)

/* The first two round what they add. The third takes bounds of the arithmetic as they are. */
void pv_precise_union_add(PvPreciseUnion *x, mpfi_srcptr piece);
void pv_precise_union_add_rational(PvPreciseUnion *x, mpq_srcptr value);
void pv_precise_union_add_bounds(PvPreciseUnion *x, mpfr_srcptr lo, mpfr_srcptr hi);

/* The ends of the hull of a union that is not empty. */
static inline mpfr_srcptr
pv_precise_union_get_lo(const PvPreciseUnion *x)
{
    return &x->pieces[0].left;
}

static inline mpfr_srcptr
pv_precise_union_get_hi(const PvPreciseUnion *x)
{
    return &x->pieces[x->count - 1].right;
}

bool pv_precise_union_is_point(const PvPreciseUnion *x);
bool pv_precise_union_meets(const PvPreciseUnion *x, const PvPreciseUnion *y);

/* Roughly log2 of the hull's width, and of the largest size of a member. `x` is not empty. */
double pv_precise_union_log_width(const PvPreciseUnion *x);
double pv_precise_union_log_size(const PvPreciseUnion *x);
