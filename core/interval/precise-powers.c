/* Quotients, remainders and powers. The cases are those of enclose-steps.c and enclose-powers.c. */
#include "core/interval/precise-enclose.h"

/* The whole part of a quotient is kept exact up to so many bits beyond those of the result. */
#define MOST_TURN_BITS 4096

static bool
has_both_signs(mpfi_srcptr x)
{
    return mpfr_sgn(&x->left) < 0 && mpfr_sgn(&x->right) > 0;
}

PvDecoration
pv_precise_divide(mpfi_ptr out, mpfi_srcptr x, mpfi_srcptr y)
{
    if (!pv_precise_has_zero(y)) {
        mpfi_div(out, x, y);
        return PV_CONTINUOUS;
    }
    if (pv_precise_is_zero(y))
        return pv_precise_partial(out, PV_EMPTY);
    if (pv_precise_is_zero(x))
        return pv_precise_partial(out, pv_point(0));
    if (has_both_signs(x) || has_both_signs(y))
        return pv_precise_partial(out, PV_ENTIRE);

    const bool x_is_positive = mpfr_sgn(&x->right) > 0;
    const bool y_is_positive = mpfr_sgn(&y->right) > 0;
    mpfr_srcptr nearest = x_is_positive ? &x->left : &x->right;
    mpfr_srcptr farthest = y_is_positive ? &y->right : &y->left;
    pv_precise_set_interval(out, PV_ENTIRE);
    if (x_is_positive == y_is_positive)
        mpfr_div(&out->left, nearest, farthest, MPFR_RNDD);
    else
        mpfr_div(&out->right, nearest, farthest, MPFR_RNDU);
    return PV_PARTIAL;
}

void
pv_precise_add_mirrored(PvPrecisePart part, mpfi_ptr out, mpfi_srcptr x, mpfi_srcptr y)
{
    mpfi_t mirrored;
    mpfi_t image;
    pv_precise_init_as(mirrored, mpfi_neg, x);
    mpfi_init2(image, mpfi_get_prec(out));
    part(image, mirrored, y);
    mpfi_neg(image, image);
    pv_precise_hull(out, image);
    mpfi_clear(image);
    mpfi_clear(mirrored);
}

/* Initialises `part` to the members of `x` that are at least 0; it starts at +0, if at 0. */
static void
init_positive_part(mpfi_ptr part, mpfi_srcptr x)
{
    pv_precise_init_as(part, mpfi_set, x);
    if (mpfr_sgn(&part->left) <= 0)
        mpfr_set_zero(&part->left, 1);
}

/* Initialises `turns` to floor(x / y), for y >= 0. */
static void
init_turns(mpfi_ptr turns, mpfi_srcptr x, mpfi_srcptr y, mpfr_prec_t bits)
{
    double whole_bits = 0;
    if (mpfr_regular_p(&y->left))
        whole_bits = pv_precise_log_size(x) - (double)mpfr_get_exp(&y->left);
    mpfi_init2(turns, bits + mpfi_get_prec(y) + (mpfr_prec_t)CLAMP(whole_bits, 0, MOST_TURN_BITS));
    pv_precise_divide(turns, x, y);
    mpfr_floor(&turns->left, &turns->left);
    mpfr_floor(&turns->right, &turns->right);
    if (mpfr_sgn(&x->right) < 0 && mpfr_zero_p(&turns->right))
        mpfr_set_si(&turns->right, -1, MPFR_RNDN);
}

/* Where k = floor(a / b) varies, a - k b comes close to b, most of all for the least |k|. */
static void
bound_sawtooth(mpfi_ptr out, mpfi_srcptr x, mpfi_srcptr y, mpfi_ptr turns)
{
    pv_precise_set_interval(out, (PvInterval){0, INFINITY});
    mpfr_ptr least = &turns->left;
    mpfr_ptr most = &turns->right;
    if (mpfr_sgn(&x->left) >= 0) {
        mpfr_add_ui(least, least, 1, MPFR_RNDD);
        mpfr_div(&out->right, &x->right, least, MPFR_RNDU);
    } else if (mpfr_sgn(&x->right) < 0) {
        mpfr_div(&out->right, &x->left, most, MPFR_RNDU);
        mpfr_mul(most, most, &y->right, MPFR_RNDD);
        mpfr_sub(most, &x->right, most, MPFR_RNDU);
        mpfr_max(&out->right, &out->right, most, MPFR_RNDU);
    }
}

static PvDecoration
mod_by_positive(mpfi_ptr out, mpfi_srcptr x, mpfi_srcptr any_y)
{
    if (mpfr_sgn(&any_y->right) <= 0)
        return pv_precise_partial(out, PV_EMPTY);

    mpfi_t y;
    mpfi_t turns;
    init_positive_part(y, any_y);
    init_turns(turns, x, y, mpfi_get_prec(out));
    const bool is_linear = pv_precise_is_point(turns);
    if (is_linear) {
        mpfi_mul(turns, turns, y);
        mpfi_sub(out, x, turns);
    } else {
        bound_sawtooth(out, x, y, turns);
    }
    mpfr_set_zero(&y->left, 1);
    pv_precise_intersect(out, y);
    mpfi_clear(turns);
    mpfi_clear(y);
    return is_linear ? PV_CONTINUOUS : PV_DEFINED;
}

PvDecoration
pv_precise_mod(mpfi_ptr out, mpfi_srcptr x, mpfi_srcptr y)
{
    mpfi_t minus_x;
    mpfi_t minus_y;
    mpfi_t rest;
    pv_precise_init_as(minus_x, mpfi_neg, x);
    pv_precise_init_as(minus_y, mpfi_neg, y);
    mpfi_init2(rest, mpfi_get_prec(out));
    const PvDecoration above = mod_by_positive(out, x, y);
    const PvDecoration below = mod_by_positive(rest, minus_x, minus_y);
    mpfi_neg(rest, rest);
    pv_precise_hull(out, rest);
    mpfi_clear(rest);
    mpfi_clear(minus_y);
    mpfi_clear(minus_x);
    return pv_precise_has_zero(y) ? PV_PARTIAL : MAX(above, below);
}

/* Widens `out` by base^y. At 0 and at infinity MPFR gives the limits. */
static void
add_powers_of(mpfi_ptr out, mpfr_srcptr base, mpfi_srcptr y)
{
    const bool rises = mpfr_cmp_ui(base, 1) >= 0;
    mpfi_t edge;
    mpfi_init2(edge, mpfi_get_prec(out));
    mpfr_pow(&edge->left, base, rises ? &y->left : &y->right, MPFR_RNDD);
    mpfr_pow(&edge->right, base, rises ? &y->right : &y->left, MPFR_RNDU);
    pv_precise_hull(out, edge);
    mpfi_clear(edge);
}

/* x^y over the bases of at least 0. */
static void
power(mpfi_ptr out, mpfi_srcptr x, mpfi_srcptr y)
{
    if (mpfr_sgn(&x->right) <= 0) {
        const bool is_zero = mpfr_zero_p(&x->right) && mpfr_sgn(&y->right) > 0;
        pv_precise_set_interval(out, is_zero ? pv_point(0) : PV_EMPTY);
        return;
    }

    mpfi_t base;
    init_positive_part(base, x);
    if (pv_precise_is_point(y)) {
        const bool rises = mpfr_sgn(&y->left) >= 0;
        mpfr_pow(&out->left, rises ? &base->left : &base->right, &y->left, MPFR_RNDD);
        mpfr_pow(&out->right, rises ? &base->right : &base->left, &y->left, MPFR_RNDU);
    } else {
        pv_precise_set_interval(out, PV_EMPTY);
        add_powers_of(out, &base->left, y);
        add_powers_of(out, &base->right, y);
    }
    mpfi_clear(base);
}

static PvDecoration
plain_power(mpfi_ptr out, mpfi_srcptr x, mpfi_srcptr y)
{
    power(out, x, y);
    return pv_precise_continuous_if(mpfr_sgn(&x->left) > 0 ||
                                    (mpfr_zero_p(&x->left) && mpfr_sgn(&y->left) > 0));
}

static PvDecoration
odd_power(mpfi_ptr out, mpfi_srcptr x, mpfi_srcptr y)
{
    power(out, x, y);
    if (mpfr_sgn(&x->left) < 0)
        pv_precise_add_mirrored(power, out, x, y);
    return pv_precise_continuous_if(mpfr_sgn(&y->left) > 0 || !pv_precise_has_zero(x));
}

/* A whole number is odd if its lowest bit is the units'. */
static bool
is_odd(mpfr_srcptr whole)
{
    return mpfr_get_exp(whole) == mpfr_min_prec(whole);
}

static PvDecoration
whole_power(mpfi_ptr out, mpfi_srcptr x, mpfi_srcptr y)
{
    if (pv_precise_is_zero(y)) {
        mpfi_set_ui(out, 1);
        return PV_CONTINUOUS;
    }
    if (is_odd(&y->left))
        return odd_power(out, x, y);

    mpfi_t size;
    pv_precise_init_as(size, mpfi_abs, x);
    const PvDecoration decoration = plain_power(out, size, y);
    mpfi_clear(size);
    return decoration;
}

/* Both signs of |x|^y, over the bases of at least 0. */
static void
power_of_either_sign(mpfi_ptr out, mpfi_srcptr x, mpfi_srcptr y)
{
    power(out, x, y);
    mpfr_neg(&out->left, &out->right, MPFR_RNDD);
}

static PvDecoration
any_power(mpfi_ptr out, mpfi_srcptr x, mpfi_srcptr y)
{
    if (pv_precise_is_point(y))
        return mpfr_integer_p(&y->left) ? whole_power(out, x, y) : plain_power(out, x, y);

    const PvDecoration decoration = plain_power(out, x, y);
    if (pv_precise_has_zero(x) && pv_precise_has_zero(y)) {
        MPFR_DECL_INIT(one, 2);
        mpfr_set_ui(one, 1, MPFR_RNDN);
        add_powers_of(out, one, y);
    }
    if (mpfr_sgn(&x->left) < 0)
        pv_precise_add_mirrored(power_of_either_sign, out, x, y);
    return decoration;
}

PvDecoration
pv_precise_power(PvOp op, mpfi_ptr out, mpfi_srcptr x, mpfi_srcptr y)
{
    if (op == PV_OP_POW)
        return plain_power(out, x, y);
    /* At a few bits, the exponent of PV_OP_POWN may be no point. */
    return op == PV_OP_POW_ODD ? odd_power(out, x, y) : any_power(out, x, y);
}
