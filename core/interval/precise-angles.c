#include "core/interval/precise-enclose.h"

/* Reducing an angle takes as many bits of pi as the angle has before its point. Beyond so many,
 * nothing is claimed about where on the circle it lies. */
#define MOST_ANGLE_BITS 131072

#define GUARD_BITS 64

/* An angle within 2 to this power of a multiple of pi/2 is near it. */
#define LOG_NEAR (-16)

/* The multiples k pi/2 that may lie in (x.lo, x.hi], by k modulo 4. */
typedef struct {
    bool at[4];
    unsigned first; /* floor(x.lo / (pi/2)) modulo 4 */
} Crossings;

static Crossings
find_crossings(mpfi_srcptr x)
{
    const Crossings all = {{true, true, true, true}, 0};
    const double size = pv_precise_log_size(x);
    if (size > MOST_ANGLE_BITS || pv_precise_log_width(x) > 3)
        return all;

    mpfi_t quadrants;
    mpfi_init2(quadrants, mpfi_get_prec(x) + GUARD_BITS + (mpfr_prec_t)fmax(size, 0));
    mpfi_const_pi(quadrants);
    mpfi_div_2ui(quadrants, quadrants, 1);
    mpfi_div(quadrants, x, quadrants);

    mpz_t first;
    mpz_t count;
    mpz_inits(first, count, NULL);
    mpfr_get_z(first, &quadrants->left, MPFR_RNDD);
    mpfr_get_z(count, &quadrants->right, MPFR_RNDD);
    mpz_sub(count, count, first);
    Crossings crossings = {.first = (unsigned)mpz_fdiv_ui(first, 4)};
    for (unsigned long i = 1; i <= mpz_get_ui(count); i++)
        crossings.at[(crossings.first + i) % 4] = true;
    mpz_clears(first, count, NULL);
    mpfi_clear(quadrants);
    return crossings;
}

/* The lower or the higher of the values at the ends, by the direction. */
static void
bound_by_ends(PvUnaryMpfr function, mpfr_ptr bound, mpfi_srcptr x, mpfr_rnd_t direction)
{
    mpfr_t other;
    mpfr_init2(other, mpfr_get_prec(bound));
    function(bound, &x->left, direction);
    function(other, &x->right, direction);
    (direction == MPFR_RNDD ? mpfr_min : mpfr_max)(bound, bound, other, direction);
    mpfr_clear(other);
}

/* sin(x + phase pi/2) */
static PvDecoration
wave(mpfi_ptr out, mpfi_srcptr x, unsigned phase)
{
    const PvUnaryMpfr function = phase % 2 == 0 ? mpfr_sin : mpfr_cos;
    const unsigned crest = 1 - phase % 2;
    const Crossings crossings = find_crossings(x);
    const bool has_crest = crossings.at[crest];
    const bool has_trough = crossings.at[(crest + 2) % 4];
    pv_precise_set_interval(out, (PvInterval){-1, 1});
    if (!has_crest && !has_trough) {
        const bool falls = (crossings.first + 4 - crest) % 4 < 2;
        pv_precise_span(function, out, falls ? &x->right : &x->left, falls ? &x->left : &x->right);
    } else if (!has_trough) {
        bound_by_ends(function, &out->left, x, MPFR_RNDD);
    } else if (!has_crest) {
        bound_by_ends(function, &out->right, x, MPFR_RNDU);
    }
    if (phase % 4 >= 2)
        mpfi_neg(out, out);
    return PV_CONTINUOUS;
}

/* Initialises `rest` to x - k pi/2 for the nearest k, and returns k modulo 4. */
static unsigned
init_rest(mpfi_ptr rest, mpfi_srcptr x, mpfr_prec_t bits)
{
    mpfi_init2(rest, bits);
    mpfi_const_pi(rest);
    mpfi_div_2ui(rest, rest, 1);

    mpfr_t quotient;
    mpz_t turns;
    mpfr_init2(quotient, (mpfr_prec_t)pv_precise_log_size(x) + GUARD_BITS);
    mpz_init(turns);
    mpfr_div(quotient, &x->left, &rest->left, MPFR_RNDN);
    mpfr_get_z(turns, quotient, MPFR_RNDN);
    mpfi_mul_z(rest, rest, turns);
    mpfi_sub(rest, x, rest);
    const unsigned quadrant = (unsigned)mpz_fdiv_ui(turns, 4);
    mpz_clear(turns);
    mpfr_clear(quotient);
    return quadrant;
}

/* The same as wave(). Roots gather at the multiples of pi/2, where MPFR takes many times as long
 * as it does near 0. */
static PvDecoration
sine(mpfi_ptr out, mpfi_srcptr x, unsigned phase)
{
    const double size = pv_precise_log_size(x);
    const mpfr_prec_t bits = mpfi_get_prec(out);
    if (bits <= GUARD_BITS || size < 0 || size > MOST_ANGLE_BITS ||
        pv_precise_log_width(x) > LOG_NEAR)
        return wave(out, x, phase);

    mpfi_t rest;
    const unsigned turns = init_rest(rest, x, 2 * bits + GUARD_BITS + (mpfr_prec_t)size);
    const bool is_near = pv_precise_log_size(rest) < LOG_NEAR;
    wave(out, is_near ? rest : x, is_near ? phase + turns : phase);
    mpfi_clear(rest);
    return PV_CONTINUOUS;
}

static PvDecoration
tangent(mpfi_ptr out, mpfi_srcptr x)
{
    const Crossings crossings = find_crossings(x);
    if (crossings.at[1] || crossings.at[3])
        return pv_precise_partial(out, PV_ENTIRE);
    pv_precise_span(mpfr_tan, out, &x->left, &x->right);
    return PV_CONTINUOUS;
}

static PvDecoration
cotangent(mpfi_ptr out, mpfi_srcptr x)
{
    if (pv_precise_is_zero(x))
        return pv_precise_partial(out, PV_EMPTY);
    if (mpfr_sgn(&x->left) < 0 && mpfr_sgn(&x->right) > 0)
        return pv_precise_partial(out, PV_ENTIRE);

    mpfi_t size;
    pv_precise_init_as(size, mpfi_abs, x);
    mpfr_abs(&size->left, &size->left, MPFR_RNDN); /* cot(+0) is the limit that is wanted */
    const Crossings crossings = find_crossings(size);
    const bool has_pole = crossings.at[0] || crossings.at[2];
    if (has_pole)
        pv_precise_set_interval(out, PV_ENTIRE);
    else
        pv_precise_span(mpfr_cot, out, &size->right, &size->left);
    if (mpfr_sgn(&x->left) < 0)
        mpfi_neg(out, out);
    mpfi_clear(size);
    return pv_precise_continuous_if(!has_pole && !pv_precise_has_zero(x));
}

PvDecoration
pv_precise_circular(PvOp op, mpfi_ptr out, mpfi_srcptr x)
{
    if (op == PV_OP_SIN || op == PV_OP_COS)
        return sine(out, x, op == PV_OP_COS);
    return op == PV_OP_TAN ? tangent(out, x) : cotangent(out, x);
}

/* To round a tiny angle whose tangent is exact, mpfr_atan2() takes as many bits as its exponent is
 * large. mpfr_atan() knows better. */
static void
bound_angle(mpfr_ptr angle, mpfr_srcptr up, mpfr_srcptr right, mpfr_rnd_t direction)
{
    const mpfr_prec_t bits = mpfr_get_prec(angle);
    if (!mpfr_regular_p(up) || !mpfr_regular_p(right) || mpfr_signbit(right) ||
        mpfr_get_exp(right) - mpfr_get_exp(up) < bits + GUARD_BITS) {
        mpfr_atan2(angle, up, right, direction);
        return;
    }
    mpfr_t slope;
    mpfr_init2(slope, 2 * bits + GUARD_BITS);
    mpfr_div(slope, up, right, direction);
    mpfr_atan(angle, slope, direction);
    mpfr_clear(slope);
}

/* The angles of the points of a box that have up >= 0, without the origin. */
static void
upper_angles(mpfi_ptr out, mpfi_srcptr up, mpfi_srcptr right)
{
    const bool reaches_right = mpfr_sgn(&right->right) > 0;
    const bool reaches_left = mpfr_sgn(&right->left) < 0;
    if (mpfr_sgn(&up->right) < 0 || (mpfr_zero_p(&up->right) && pv_precise_is_zero(right))) {
        pv_precise_set_interval(out, PV_EMPTY);
        return;
    }

    MPFR_DECL_INIT(zero, 2);
    mpfr_set_zero(zero, 1);
    mpfr_srcptr lowest = mpfr_sgn(&up->left) > 0 ? &up->left : zero;
    if (mpfr_zero_p(&up->right)) {
        bound_angle(&out->left, zero, reaches_right ? &right->right : &right->left, MPFR_RNDD);
        bound_angle(&out->right, zero, reaches_left ? &right->left : &right->right, MPFR_RNDU);
    } else {
        bound_angle(&out->left, reaches_right ? lowest : &up->right, &right->right, MPFR_RNDD);
        bound_angle(&out->right, reaches_left ? lowest : &up->right, &right->left, MPFR_RNDU);
    }
}

PvDecoration
pv_precise_atan2(mpfi_ptr out, mpfi_srcptr up, mpfi_srcptr right)
{
    upper_angles(out, up, right);
    const bool reaches_down = mpfr_sgn(&up->left) < 0;
    if (reaches_down)
        pv_precise_add_mirrored(upper_angles, out, up, right);

    if (pv_precise_has_zero(up) && pv_precise_has_zero(right))
        return PV_PARTIAL;
    const bool meets_cut = mpfr_sgn(&right->left) < 0 && reaches_down && pv_precise_has_zero(up);
    return meets_cut ? PV_DEFINED : PV_CONTINUOUS;
}
