#include "ui/window/notches.h"

#include <float.h>

#include "core/run/view.h"

/* Whole numbers alone make a smooth enough slider of a range this long. */
#define LONG_RANGE 20
#define SHORTEST_COUNT 3

#define MOST_STRIDES 100

static double
get_length(PvInterval range)
{
    return fmin(range.hi - range.lo, DBL_MAX);
}

static PvNotches
divide(PvInterval range)
{
    /* The slack keeps a length such as 0.3 - 0.2 from counting as less than 0.1. */
    const double exponent = floor(log10(get_length(range)) + 1e-9) - 2;

    return (PvNotches){.range = range, .exponent = (int)fmax(exponent, DBL_MIN_10_EXP)};
}

static PvNotches
count_through(PvInterval range)
{
    return (PvNotches){.range = range, .exponent = MAX(divide(range).exponent, 0)};
}

static bool
looks_like_counter(const PvProblem *problem, const PvSlider *slider)
{
    g_autofree char *name = g_regex_escape_string(slider->name, -1);
    g_autofree char *end_of_sum = g_strdup_printf("\\.\\.\\s*%s\\b|\\b%s\\s*\\.\\.", name, name);

    return (get_length(slider->range) >= SHORTEST_COUNT && strlen(slider->name) == 1 &&
            strchr("ijnN", slider->name[0]) != NULL) ||
           g_regex_match_simple(end_of_sum, problem->text, 0, 0);
}

PvNotches
pv_notches_for_slider(const PvProblem *problem, const PvSlider *slider)
{
    const PvInterval range = slider->range;
    const bool may_count = range.lo == floor(range.lo) && range.hi == floor(range.hi) &&
                           (get_length(range) >= LONG_RANGE || looks_like_counter(problem, slider));
    const bool has_point = memchr(problem->text + slider->span.start, '.',
                                  slider->span.end - slider->span.start) != NULL;

    if (may_count && !has_point && slider->value == floor(slider->value))
        return count_through(range);

    PvNotches notches = divide(range);
    notches.keeps_point = may_count && notches.exponent < 0;
    return notches;
}

PvNotches
pv_notches_for_variable(const PvVariable *variable, double value)
{
    const PvInterval hull = pv_variable_get_hull(variable);
    const PvInterval range =
        pv_interval_hull(pv_interval_intersect(pv_side_make_showable(hull), hull), pv_point(value));

    return variable->is_integer ? count_through(range) : divide(range);
}

PvDecimal
pv_notches_keep_in_domain(PvDecimal value, const PvVariable *variable)
{
    const double number = g_ascii_strtod(value.text, NULL);
    double nearest = INFINITY;

    for (guint i = 0; i < variable->pieces->len; i++) {
        const PvPiece *piece = &g_array_index(variable->pieces, PvPiece, i);
        const PvInterval sure = pv_interval_is_empty(piece->inner) ? piece->outer : piece->inner;
        const double within = CLAMP(number, sure.lo, sure.hi);

        if (pv_interval_contains(piece->outer, number))
            return value;
        if (fabs(within - number) < fabs(nearest - number))
            nearest = within;
    }
    return pv_decimal_round_trip(nearest);
}

/* By way of its decimal, since 3 * 0.1 is not 0.3. */
static double
get_notch(const PvNotches *notches, double index)
{
    g_autofree char *decimal = g_strdup_printf("%.0fe%d", index, notches->exponent);

    return g_ascii_strtod(decimal, NULL);
}

PvDecimal
pv_notches_snap(const PvNotches *notches, double value)
{
    const PvInterval range = notches->range;
    const double within = CLAMP(value, range.lo, range.hi);
    const double index = round(within / get_notch(notches, 1));
    double notch = get_notch(notches, index);

    if (!pv_interval_contains(range, notch))
        notch = get_notch(notches, notch < range.lo ? index + 1 : index - 1);

    PvDecimal decimal = pv_decimal_round_trip(pv_interval_contains(range, notch) ? notch : within);
    if (notches->keeps_point && strpbrk(decimal.text, ".e") == NULL)
        g_strlcat(decimal.text, ".0", sizeof decimal.text);
    return decimal;
}

double
pv_notches_get_stride(const PvNotches *notches)
{
    const double count = get_length(notches->range) / get_notch(notches, 1);

    return get_notch(notches, count > MOST_STRIDES + 0.5 ? 10 : 1);
}
