#include "core/interval/arithmetic.h"

#include <float.h>
#include <glib/gi18n.h>

/* Decimals of one arithmetic lie about 2 to this power times further apart than their holders. */
#define GUARD_BITS 64

/* Of a bound that is turned into a fraction. */
#define MOST_EXPONENT 200000

PvArithmetic
pv_arithmetic_binary64(void)
{
    return (PvArithmetic){.bits = DBL_MANT_DIG, .is_binary64 = true};
}

PvArithmetic
pv_arithmetic_bits(guint bits)
{
    return (PvArithmetic){.bits = bits};
}

PvArithmetic
pv_arithmetic_digits(guint digits)
{
    return (PvArithmetic){.bits = (guint)ceil(digits * log2(10)) + GUARD_BITS, .digits = digits};
}

char *
pv_arithmetic_dup_name(PvArithmetic arithmetic)
{
    if (arithmetic.digits > 0)
        return g_strdup_printf("%u digit%s", arithmetic.digits, arithmetic.digits > 1 ? "s" : "");
    return arithmetic.is_binary64 ? g_strdup("binary64")
                                  : g_strdup_printf("%u bits", arithmetic.bits);
}

char *
pv_arithmetic_dup_label(PvArithmetic arithmetic)
{
    if (arithmetic.digits > 0)
        return g_strdup_printf(ngettext("%u digit", "%u digits", arithmetic.digits),
                               arithmetic.digits);
    return arithmetic.is_binary64
               ? g_strdup("binary64")
               : g_strdup_printf(ngettext("%u bit", "%u bits", arithmetic.bits), arithmetic.bits);
}

guint
pv_arithmetic_count_digits(PvArithmetic arithmetic)
{
    return arithmetic.digits > 0 ? arithmetic.digits
                                 : (guint)mpfr_get_str_ndigits(10, arithmetic.bits);
}

int
pv_arithmetic_compare(PvArithmetic arithmetic, mpfr_srcptr a, mpfr_srcptr b)
{
    const int order = mpfr_cmp(a, b);
    if (arithmetic.digits == 0 || order == 0 || !mpfr_regular_p(a) || !mpfr_regular_p(b))
        return order;

    /* One decimal has two holders, which are neighbours. */
    MPFR_DECL_INIT(gap, DBL_MANT_DIG);
    mpfr_sub(gap, a, b, MPFR_RNDA);
    return mpfr_regular_p(gap) && mpfr_get_exp(a) - mpfr_get_exp(gap) > arithmetic.bits - 4 ? 0
                                                                                            : order;
}

/* The number `digits` times 10^exponent. */
typedef struct {
    char *digits; /* with room to append the exponent */
    long exponent;
} Decimal;

static Decimal
round_to_decimal(mpfr_srcptr value, guint count, mpfr_rnd_t direction)
{
    char *digits = g_malloc((gsize)count + PV_DECIMAL_SIZE);
    mpfr_exp_t point;
    mpfr_get_str(digits, &point, 10, count, value, direction);
    return (Decimal){digits, point - (long)count};
}

/* Takes the decimal. Without a point in the text, no locale comes into it. */
static void
hold(mpfr_ptr bound, Decimal decimal, mpfr_rnd_t direction)
{
    g_snprintf(decimal.digits + strlen(decimal.digits), PV_DECIMAL_SIZE - 2, "e%ld",
               decimal.exponent);
    mpfr_strtofr(bound, decimal.digits, NULL, 10, direction);
    g_free(decimal.digits);
}

bool
pv_arithmetic_get_rational(PvArithmetic arithmetic, mpfr_srcptr bound, mpq_ptr value)
{
    if (!mpfr_zero_p(bound) &&
        (!mpfr_regular_p(bound) || labs(mpfr_get_exp(bound)) > MOST_EXPONENT))
        return false;
    if (arithmetic.digits == 0 || mpfr_zero_p(bound)) {
        mpfr_get_q(value, bound);
        return true;
    }

    const Decimal decimal = round_to_decimal(bound, arithmetic.digits, MPFR_RNDN);
    mpz_set_str(mpq_numref(value), decimal.digits, 10);
    mpz_ui_pow_ui(mpq_denref(value), 10, (unsigned long)labs(decimal.exponent));
    if (decimal.exponent > 0) {
        mpz_mul(mpq_numref(value), mpq_numref(value), mpq_denref(value));
        mpz_set_ui(mpq_denref(value), 1);
    }
    mpq_canonicalize(value);
    g_free(decimal.digits);
    return true;
}

/* At the very end of MPFR's range a holder cannot be near its decimal. */
static bool
holds_decimal(PvArithmetic arithmetic, mpfr_srcptr bound)
{
    return arithmetic.digits > 0 && mpfr_regular_p(bound) &&
           mpfr_get_exp(bound) > mpfr_get_emin() + 4 && mpfr_get_exp(bound) < mpfr_get_emax() - 4;
}

char *
pv_arithmetic_write(PvArithmetic arithmetic, mpfr_srcptr bound, guint digits, PvDirection direction)
{
    if (!holds_decimal(arithmetic, bound))
        return pv_precise_round(bound, digits, direction);

    const Decimal decimal = round_to_decimal(bound, arithmetic.digits, MPFR_RNDN);
    g_autofree char *written = decimal.digits;
    const gsize sign = written[0] == '-';
    gsize end = sign + arithmetic.digits;
    while (written[end - 1] == '0')
        end--;
    if (end - sign > digits)
        return pv_precise_round(bound, digits, direction);

    char *text = g_malloc(end + PV_DECIMAL_SIZE);
    written[end] = '\0';
    pv_decimal_lay_out(text, written, decimal.exponent + (long)arithmetic.digits);
    return text;
}

static void
round_bound(PvArithmetic arithmetic, mpfr_ptr out, mpfr_srcptr value, mpfr_rnd_t direction)
{
    if (holds_decimal(arithmetic, value))
        hold(out, round_to_decimal(value, arithmetic.digits, direction), direction);
    else if (arithmetic.is_binary64)
        mpfr_set_d(out, mpfr_get_d(value, direction), direction);
    else
        mpfr_set(out, value, direction);
}

void
pv_arithmetic_enclose(PvArithmetic arithmetic, mpfi_ptr out, mpfi_srcptr value)
{
    round_bound(arithmetic, &out->left, &value->left, MPFR_RNDD);
    round_bound(arithmetic, &out->right, &value->right, MPFR_RNDU);
}

void
pv_arithmetic_enclose_rational(PvArithmetic arithmetic, mpfi_ptr out, mpq_srcptr value)
{
    mpfr_set_q(&out->left, value, MPFR_RNDD);
    mpfr_set_q(&out->right, value, MPFR_RNDU);

    /* Binary bounds cannot tell on which side of a very near decimal the value lies. */
    mpq_t nearest;
    mpq_init(nearest);
    const bool has_nearest =
        arithmetic.digits > 0 && pv_arithmetic_get_rational(arithmetic, &out->left, nearest);
    pv_arithmetic_enclose(arithmetic, out, out);
    if (has_nearest && mpq_cmp(nearest, value) <= 0)
        mpfr_set_q(&out->left, nearest, MPFR_RNDD);
    if (has_nearest && mpq_cmp(nearest, value) >= 0)
        mpfr_set_q(&out->right, nearest, MPFR_RNDU);
    mpq_clear(nearest);
}
