#include "core/interval/precise-decimal.h"

/* The number 0.DIGITS times 10^point. */
typedef struct {
    char *digits;
    mpfr_exp_t point;
} Digits;

/* mpfr_get_str() writes a sign and digits alone, so no locale comes into it. */
static Digits
get_digits(mpfr_srcptr value, guint count, mpfr_rnd_t direction)
{
    Digits result = {g_malloc((gsize)count + 8), 0};
    mpfr_get_str(result.digits, &result.point, 10, count, value, direction);
    return result;
}

static void
drop_trailing_zeros(Digits *number)
{
    for (gsize end = strlen(number->digits); number->digits[end - 1] == '0'; end--)
        number->digits[end - 1] = '\0';
}

char *
pv_precise_round(mpfr_srcptr value, guint digits, PvDirection direction)
{
    g_assert(digits >= 1 && !mpfr_nan_p(value));
    if (!mpfr_regular_p(value))
        return g_strdup(mpfr_zero_p(value) ? "0" : mpfr_signbit(value) ? "-inf" : "inf");

    Digits below = get_digits(value, digits, MPFR_RNDD);
    const Digits above = get_digits(value, digits, MPFR_RNDU);
    const bool is_exact = below.point == above.point && g_str_equal(below.digits, above.digits);
    if (is_exact)
        drop_trailing_zeros(&below);
    const Digits *rounded = is_exact || direction == PV_DOWN ? &below : &above;
    char *text = g_malloc((gsize)digits + PV_DECIMAL_SIZE);
    pv_decimal_lay_out(text, rounded->digits, rounded->point);
    g_free(below.digits);
    g_free(above.digits);
    return text;
}

/* floor(log10 |value|), give or take one at a power of ten. */
static double
find_decade(mpfr_srcptr value)
{
    long exponent;
    const double fraction = mpfr_get_d_2exp(&exponent, value, MPFR_RNDN);
    return floor(log10(fabs(fraction)) + (double)exponent * log10(2));
}

guint
pv_precise_telling_digits(mpfi_srcptr x, guint more)
{
    const guint most = (guint)mpfr_get_str_ndigits(10, mpfi_get_prec(x));
    if (mpfr_equal_p(&x->left, &x->right))
        return most;

    MPFR_DECL_INIT(width, DBL_MANT_DIG);
    mpfr_sub(width, &x->right, &x->left, MPFR_RNDU);
    if (!mpfr_regular_p(width) || mpfr_signbit(width))
        return MIN(1 + more, most);

    const double size = find_decade(mpfr_cmpabs(&x->left, &x->right) > 0 ? &x->left : &x->right);
    return (guint)fmin(fmax(size - find_decade(width), 0) + 1 + more, most);
}
