#include "ui/figure/ticks.h"

#include <gmp.h>

#define MINUS "\u2212"
#define TIMES "\u00d7"
#define LONGEST_LABEL 5

/* Ticks at (first + i * step) * 10^exponent. A range is at least 2^-53 times its ends, and under
 * 5 * PV_TICKS_MOST_STEPS times that power of ten, so these stay below 2^60. */
typedef struct {
    gint64 first;
    int step;
    int exponent;
} Series;

static void
set_scaled(mpq_ptr value, int digits, int exponent)
{
    mpq_set_si(value, 1, 1);
    mpz_ui_pow_ui(exponent < 0 ? mpq_denref(value) : mpq_numref(value), 10, ABS(exponent));
    mpz_mul_si(mpq_numref(value), mpq_numref(value), digits);
    mpq_canonicalize(value);
}

/* Sets `step` to the least one that is no shorter than `shortest`. */
static Series
choose_step(mpq_ptr step, mpq_srcptr shortest)
{
    static const int steps[] = {1, 2, 5};
    /* Either count of digits may be one too many. */
    const int too_low = (int)mpz_sizeinbase(mpq_numref(shortest), 10) -
                        (int)mpz_sizeinbase(mpq_denref(shortest), 10) - 2;

    for (int exponent = too_low;; exponent++) {
        for (gsize i = 0; i < G_N_ELEMENTS(steps); i++) {
            set_scaled(step, steps[i], exponent);
            if (mpq_cmp(step, shortest) >= 0)
                return (Series){.step = steps[i], .exponent = exponent};
        }
    }
}

static gint64
to_integer(mpz_srcptr value)
{
    guint64 magnitude = 0;

    g_assert(mpz_sizeinbase(value, 2) < 62);
    mpz_export(&magnitude, NULL, 1, sizeof magnitude, 0, 0, value);
    return mpz_sgn(value) * (gint64)magnitude;
}

/* The range, counted in steps, is [lo, lo + length]. */
static gint64
set_positions(PvTicks *ticks, mpq_srcptr lo, mpq_srcptr length)
{
    mpq_t along;

    mpq_init(along);
    mpz_cdiv_q(mpq_numref(along), mpq_numref(lo), mpq_denref(lo));
    const gint64 first = to_integer(mpq_numref(along));

    ticks->spacing = 1 / mpq_get_d(length);
    mpq_sub(along, along, lo);
    while (mpq_cmp(along, length) <= 0) {
        ticks->ticks[ticks->count++].position = fmin(mpq_get_d(along) * ticks->spacing, 1);
        mpz_add(mpq_numref(along), mpq_numref(along), mpq_denref(along));
    }
    mpq_clear(along);
    return first;
}

/* A bound typed as 0.3 is a hair off three tenths, yet its tick is expected. */
static void
add_slack(mpq_ptr lo, mpq_ptr length)
{
    mpq_t slack;

    mpq_init(slack);
    mpq_div_2exp(slack, length, 32);
    mpq_sub(lo, lo, slack);
    mpq_add(length, length, slack);
    mpq_add(length, length, slack);
    mpq_clear(slack);
}

static Series
place(PvTicks *ticks, PvInterval range, double steps)
{
    mpq_t lo, length, shortest, step;

    mpq_inits(lo, length, shortest, step, NULL);
    mpq_set_d(lo, range.lo);
    mpq_set_d(length, range.hi);
    mpq_sub(length, length, lo);
    mpq_set_d(shortest, steps);
    mpq_div(shortest, length, shortest);

    Series series = choose_step(step, shortest);
    add_slack(lo, length);
    mpq_div(lo, lo, step);
    mpq_div(length, length, step);
    series.first = set_positions(ticks, lo, length) * series.step;
    mpq_clears(lo, length, shortest, step, NULL);
    return series;
}

static int
count_digits(gint64 value)
{
    int count = 1;

    while ((value /= 10) != 0)
        count++;
    return count;
}

static PvScaled
drop_zeros(PvScaled number)
{
    while (number.digits != 0 && number.digits % 10 == 0)
        number = (PvScaled){number.digits / 10, number.exponent + 1};
    return number;
}

/* With as many decimals as the exponent asks for, so that the labels of an axis line up. */
static char *
format_plain(PvScaled number)
{
    if (number.digits == 0)
        return g_strdup("0");

    GString *text = g_string_new(NULL);
    const int decimals = MAX(-number.exponent, 0);

    g_string_printf(text, "%0*" G_GINT64_FORMAT, decimals + 1, ABS(number.digits));
    for (int i = 0; i < number.exponent; i++)
        g_string_append_c(text, '0');
    if (decimals > 0)
        g_string_insert_c(text, (gssize)text->len - decimals, '.');
    if (number.digits < 0)
        g_string_prepend(text, MINUS);
    return g_string_free(text, FALSE);
}

/* Writes the labels for the offset and the exponent of `ticks`; false if one is too long. */
static bool
write_labels(PvTicks *ticks, Series series)
{
    for (guint i = 0; i < ticks->count; i++) {
        const gint64 digits = series.first + (gint64)i * series.step - ticks->offset.digits;
        g_autofree char *label =
            format_plain((PvScaled){digits, series.exponent - ticks->exponent});

        if (g_utf8_strlen(label, -1) - (strchr(label, '.') != NULL) > LONGEST_LABEL)
            return false;
        g_strlcpy(ticks->ticks[i].label, label, PV_NUMBER_SIZE);
    }
    return true;
}

/* The tick with the fewest digits. As an offset it stays the same while it is in view. */
static PvScaled
find_roundest(Series series, guint count)
{
    PvScaled roundest = {series.first, series.exponent};

    for (guint i = 0; i < count; i++) {
        const PvScaled tick = {series.first + (gint64)i * series.step, series.exponent};
        if (tick.digits == 0)
            return tick;
        if (drop_zeros(tick).exponent > drop_zeros(roundest).exponent)
            roundest = tick;
    }
    return roundest;
}

static void
label(PvTicks *ticks, Series series)
{
    if (write_labels(ticks, series))
        return;

    /* A power of ten alone helps only very large and very small numbers. */
    const gint64 last = series.first + (gint64)(ticks->count - 1) * series.step;
    const int digits = count_digits(MAX(ABS(series.first), ABS(last)));
    ticks->exponent = series.exponent + digits - 1;
    if (ABS(ticks->exponent) >= 2 && write_labels(ticks, series))
        return;

    ticks->offset = find_roundest(series, ticks->count);
    ticks->exponent = 0;
    if (write_labels(ticks, series))
        return;

    /* What is left of each tick is a whole number of at most three digits. */
    ticks->exponent = series.exponent;
    write_labels(ticks, series);
}

PvTicks
pv_ticks_choose(PvInterval range, double steps)
{
    PvTicks ticks = {0};

    if (!pv_interval_is_bounded(range) || range.lo >= range.hi)
        return ticks;

    const Series series = place(&ticks, range, CLAMP(steps, 1, PV_TICKS_MOST_STEPS));
    ticks.subdivisions = series.step == 2 ? 4 : 5;
    label(&ticks, series);
    return ticks;
}

static void
append_power(GString *markup, int exponent)
{
    g_string_append_printf(markup, "10<sup>%s%d</sup>", exponent < 0 ? MINUS : "", ABS(exponent));
}

static void
append_magnitude(GString *markup, PvScaled number)
{
    number = drop_zeros((PvScaled){ABS(number.digits), number.exponent});

    const int power = number.exponent + count_digits(number.digits) - 1;
    const bool is_plain = power >= -4 && number.exponent <= 4;
    g_autofree char *text =
        format_plain((PvScaled){number.digits, number.exponent - (is_plain ? 0 : power)});

    if (is_plain || number.digits != 1)
        g_string_append_printf(markup, "%s%s", text, is_plain ? "" : TIMES);
    if (!is_plain)
        append_power(markup, power);
}

char *
pv_ticks_describe(const PvTicks *ticks, const char *name)
{
    GString *markup = g_string_new(name);

    if (ticks->offset.digits != 0) {
        g_string_append(markup, ticks->offset.digits > 0 ? " " MINUS " " : " + ");
        append_magnitude(markup, ticks->offset);
        if (ticks->exponent != 0)
            g_string_append_c(g_string_prepend_c(markup, '('), ')');
    }
    if (ticks->exponent != 0) {
        g_string_append(markup, " / ");
        append_power(markup, ticks->exponent);
    }
    return g_string_free(markup, FALSE);
}
