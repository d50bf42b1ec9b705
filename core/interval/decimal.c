#include "core/interval/decimal.h"

#include <stdlib.h>

#include "core/interval/precise-decimal.h"
#include "core/interval/rounding.h"

/* The digits of `text` before any exponent, and how many of them follow the point. */
static const char *
scan_digits(const char *text, const char *end, GString *digits, long *decimals)
{
    bool after_point = false;
    for (; text < end; text++) {
        if (*text == '.' && !after_point) {
            after_point = true;
        } else if (g_ascii_isdigit(*text)) {
            g_string_append_c(digits, *text);
            *decimals += after_point;
        } else {
            break;
        }
    }
    return text;
}

static const char *
scan_sign(const char *text, const char *end, bool *is_negative)
{
    *is_negative = text < end && *text == '-';
    return text < end && (*text == '-' || *text == '+') ? text + 1 : text;
}

static bool
scan_exponent(const char *text, const char *end, long *exponent)
{
    if (text == end)
        return true;
    if (*text != 'e' && *text != 'E')
        return false;

    bool is_negative;
    text = scan_sign(text + 1, end, &is_negative);
    if (text == end)
        return false;
    for (; text < end; text++) {
        if (!g_ascii_isdigit(*text))
            return false;
        *exponent = 10 * *exponent + (*text - '0');
        if (*exponent > PV_DECIMAL_MAX_EXPONENT)
            return false;
    }
    if (is_negative)
        *exponent = -*exponent;
    return true;
}

bool
pv_decimal_parse(const char *text, gsize length, mpq_ptr value)
{
    const char *end = text + length;
    g_autoptr(GString) digits = g_string_new(NULL);
    long decimals = 0;
    long exponent = 0;
    bool is_negative;

    text = scan_digits(scan_sign(text, end, &is_negative), end, digits, &decimals);
    if (digits->len == 0 || !scan_exponent(text, end, &exponent))
        return false;

    exponent -= decimals;
    mpz_set_str(mpq_numref(value), digits->str, 10);
    mpz_ui_pow_ui(mpq_denref(value), 10, labs(exponent));
    if (exponent > 0) {
        mpz_mul(mpq_numref(value), mpq_numref(value), mpq_denref(value));
        mpz_set_ui(mpq_denref(value), 1);
    }
    mpq_canonicalize(value);
    if (is_negative)
        mpq_neg(value, value);
    return true;
}

static double
round_rational(mpq_srcptr value, mpfr_rnd_t direction)
{
    MPFR_DECL_INIT(rounded, DBL_MANT_DIG);
    mpfr_set_q(rounded, value, direction);
    return mpfr_get_d(rounded, direction) + 0.0;
}

PvInterval
pv_interval_from_rational(mpq_srcptr value)
{
    return (PvInterval){round_rational(value, MPFR_RNDD), round_rational(value, MPFR_RNDU)};
}

static PvDecimal
zero_or_infinity(double value)
{
    return value == 0 ? (PvDecimal){"0"} : value > 0 ? (PvDecimal){"inf"} : (PvDecimal){"-inf"};
}

static char *
put(char *text, const char *piece, long length)
{
    return (char *)memcpy(text, piece, length) + length;
}

void
pv_decimal_lay_out(char *text, const char *digits, long point)
{
    static const char zeros[] = "000000";
    if (digits[0] == '-')
        *text++ = *digits++;
    const long count = (long)strlen(digits);

    if (point < -4 || point > count + 6) {
        text = g_stpcpy(put(put(text, digits, 1), ".", count > 1), digits + 1);
        g_snprintf(text, sizeof "e-9223372036854775808", "e%ld", point - 1);
    } else if (point <= 0) {
        g_stpcpy(put(put(text, "0.", 2), zeros, -point), digits);
    } else if (point >= count) {
        *put(put(text, digits, count), zeros, point - count) = '\0';
    } else {
        g_stpcpy(put(put(text, digits, point), ".", 1), digits + point);
    }
}

static guint64
raise_to(guint64 base, int exponent)
{
    guint64 power = 1;
    for (; exponent > 0; exponent /= 2, base *= base)
        power *= exponent % 2 == 1 ? base : 1;
    return power;
}

/* Long lists of roots spend their time here. For |value| = m 2^e, the digits are the whole part of
 * m 5^k 2^(e + k), and m 5^k is exact in 128 bits up to k = 27. False where that does not reach. */
static bool
round_in_integers(double value, int digits, PvDirection direction, PvDecimal *decimal)
{
    __extension__ typedef unsigned __int128 Wide;
    int point = (int)floor(log10(fabs(value))) + 1;
    const int scale = digits - point;
    if (digits > 18 || scale < 0 || scale > 27)
        return false;

    int exponent;
    const guint64 mantissa = (guint64)(frexp(fabs(value), &exponent) * 0x1p53);
    const Wide product = (Wide)mantissa * raise_to(5, scale);
    const int shift = DBL_MANT_DIG - exponent - scale;
    if (shift >= 128)
        return false;
    guint64 whole = (guint64)(shift > 0 ? product >> shift : product << -shift);
    const bool is_exact = shift <= 0 || (Wide)whole << shift == product;
    const guint64 least = raise_to(10, digits - 1);
    if (whole < least || whole >= 10 * least) /* log10() rounded across a power of ten */
        return false;

    whole += !is_exact && (direction == PV_UP) == (value > 0);
    if (whole == 10 * least) {
        whole = least;
        point++;
    }
    while (is_exact && whole % 10 == 0)
        whole /= 10;
    char buffer[PV_DECIMAL_SIZE] = {0};
    char *first = &buffer[sizeof buffer - 1];
    for (; whole > 0; whole /= 10)
        *--first = (char)('0' + whole % 10);
    if (value < 0)
        *--first = '-';
    pv_decimal_lay_out(decimal->text, first, point);
    return true;
}

PvDecimal
pv_decimal_round(double value, unsigned digits, PvDirection direction)
{
    g_assert(digits >= 1 && digits <= 25 && !isnan(value));
    if (value == 0 || isinf(value))
        return zero_or_infinity(value);
    PvDecimal decimal;
    if (round_in_integers(value, (int)digits, direction, &decimal))
        return decimal;

    MPFR_DECL_INIT(number, DBL_MANT_DIG);
    mpfr_set_d(number, value, MPFR_RNDN);
    g_autofree char *text = pv_precise_round(number, digits, direction);
    g_strlcpy(decimal.text, text, sizeof decimal.text);
    return decimal;
}

PvDecimal
pv_decimal_round_trip(double value)
{
    if (value == 0 || isinf(value))
        return zero_or_infinity(value);

    PvDecimal decimal;
    g_ascii_formatd(decimal.text, sizeof decimal.text, "%.15g", value);
    if (g_ascii_strtod(decimal.text, NULL) != value)
        g_ascii_formatd(decimal.text, sizeof decimal.text, "%.17g", value);

    char *exponent = strchr(decimal.text, 'e');
    if (exponent != NULL) /* 1e-7, not 1e-07 */
        g_snprintf(exponent, sizeof "e-308", "e%ld", strtol(exponent + 1, NULL, 10));
    return decimal;
}

char *
pv_interval_to_string(PvInterval x, unsigned digits)
{
    if (pv_interval_is_empty(x))
        return g_strdup("empty");
    const PvDecimal lo = pv_decimal_round(x.lo, digits, PV_DOWN);
    const PvDecimal hi = pv_decimal_round(x.hi, digits, PV_UP);
    return g_strdup_printf("[%s, %s]", lo.text, hi.text);
}

unsigned
pv_interval_telling_digits(PvInterval x, unsigned more)
{
    if (pv_interval_is_empty(x) || !isfinite(x.hi - x.lo))
        return MIN(1 + more, DBL_DECIMAL_DIG);
    if (x.lo == x.hi)
        return DBL_DECIMAL_DIG;

    const double shared = floor(log10(pv_interval_abs(x).hi)) - floor(log10(x.hi - x.lo));
    return (unsigned)CLAMP(shared + 1 + more, 1 + more, DBL_DECIMAL_DIG);
}
