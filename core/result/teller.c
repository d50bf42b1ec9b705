#include "core/result/teller.h"

#include <glib/gi18n.h>

#include "core/interval/decimal.h"
#include "core/result/narration.h"

/* A list gets no further entry once it has so many bytes. */
#define LONG_LIST 52
#define MOST_CHARACTERS 36

/* Beyond those that tell the ends of a side apart. */
#define SPARE_DIGITS 2

/* A box below this share of its distance from 0 is given by its width and its place. */
#define TINY 1e-5

static const char *
keep(PvTeller *teller, char *phrase)
{
    g_ptr_array_add(teller->phrases, phrase);
    return phrase;
}

void
pv_tell(PvTeller *teller, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    g_string_append(teller->text, teller->text->len > 0 ? " " : "");
    g_string_append_vprintf(teller->text, format, arguments);
    va_end(arguments);
}

const char *
pv_phrase(PvTeller *teller, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    char *phrase = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    return keep(teller, phrase);
}

const char *
pv_phrase_interval(PvTeller *teller, PvInterval x, guint digits)
{
    return keep(teller, pv_interval_to_string(x, digits));
}

const char *
pv_phrase_side(PvTeller *teller, PvInterval side)
{
    return pv_phrase_interval(teller, side,
                              MAX(pv_interval_telling_digits(side, SPARE_DIGITS), PV_VALUE_DIGITS));
}

/* The nearest decimal of so many digits. Clears `is_exact` unless it is the number itself. */
static PvDecimal
round_number(double number, guint digits, bool *is_exact)
{
    const PvDecimal below = pv_decimal_round(number, digits, PV_DOWN);
    const PvDecimal above = pv_decimal_round(number, digits, PV_UP);
    *is_exact &= g_str_equal(below.text, above.text);
    return number - g_ascii_strtod(below.text, NULL) <= g_ascii_strtod(above.text, NULL) - number
               ? below
               : above;
}

const char *
pv_phrase_value(PvTeller *teller, const char *name, PvInterval value)
{
    if (pv_interval_is_empty(value))
        return pv_phrase(teller,
                         /* Translators: a clause about a term, such as "f(m)". */
                         _("%s is undefined"), name);
    if (!pv_interval_is_bounded(value) || pv_interval_width(value) > 1e-5 * fabs(value.lo))
        return pv_phrase(teller,
                         /* Translators: a clause: "f(m) lies in [1, 2]". */
                         _("%s lies in %s"), name,
                         pv_phrase_interval(teller, value, PV_VALUE_DIGITS - 1));
    bool is_exact = value.lo == value.hi;
    PvDecimal number = round_number(value.lo, PV_VALUE_DIGITS + SPARE_DIGITS, &is_exact);
    if (!is_exact)
        number = round_number(value.lo, PV_VALUE_DIGITS, &is_exact);
    return pv_phrase(teller, "%s %s %s", name, is_exact ? "=" : "≈", number.text);
}

static guint
choose_place_digits(PvInterval around)
{
    return pv_interval_telling_digits(around, SPARE_DIGITS + 1);
}

const char *
pv_phrase_point(PvTeller *teller, const double *point)
{
    const guint digits =
        teller->dimension == 1 ? choose_place_digits(teller->step->box[0]) : PV_VALUE_DIGITS + 1;
    g_autoptr(GString) list = g_string_new(NULL);
    bool is_exact = true;
    guint axis = 0;
    for (; axis < teller->dimension && list->len < LONG_LIST / 2; axis++) {
        const PvDecimal number = round_number(point[axis], digits, &is_exact);
        g_string_append_printf(list, "%s%s", axis > 0 ? ", " : "", number.text);
    }
    const char *sign = is_exact ? "=" : "≈";
    if (teller->dimension == 1)
        return pv_phrase(teller, "%s %s", sign, list->str);
    return pv_phrase(teller, "%s (%s%s)", sign, list->str, axis < teller->dimension ? ", …" : "");
}

static const char *
get_name(const PvTeller *teller, guint axis)
{
    return pv_problem_get_variable(teller->result->problem, axis)->name;
}

/* Those that differ from `other`, if that is given. */
static const char *
phrase_sides(PvTeller *teller, const PvInterval *box, const PvInterval *other)
{
    GString *list = g_string_new(NULL);
    for (guint axis = 0; axis < teller->dimension; axis++) {
        if (other != NULL && pv_interval_equal(box[axis], other[axis]))
            continue;
        g_string_append(list, list->len > 0 ? ", " : "");
        if (list->len >= LONG_LIST) {
            g_string_append(list, "…");
            break;
        }
        g_string_append_printf(list, "%s in %s", get_name(teller, axis),
                               pv_phrase_side(teller, box[axis]));
    }
    return keep(teller, g_string_free(list, false));
}

static bool
is_tiny(const PvTeller *teller, const PvInterval *box)
{
    double width = 0;
    double size = 0;
    for (guint axis = 0; axis < teller->dimension; axis++) {
        width = MAX(width, pv_interval_width(box[axis]));
        size = MAX(size, pv_interval_abs(box[axis]).hi);
    }
    return teller->dimension > 1 && width > 0 && width < TINY * size;
}

static const char *
phrase_place(PvTeller *teller, const PvInterval *box)
{
    g_autoptr(GString) list = g_string_new(NULL);
    guint axis = 0;
    for (; axis < teller->dimension && list->len < LONG_LIST * 3 / 4; axis++) {
        bool is_exact = false;
        g_string_append_printf(
            list, "%s%s ≈ %s", axis > 0 ? ", " : "", get_name(teller, axis),
            round_number(pv_interval_middle(box[axis]), PV_VALUE_DIGITS + 1, &is_exact).text);
    }
    return pv_phrase(teller, "%s%s", list->str, axis < teller->dimension ? ", …" : "");
}

const char *
pv_phrase_box(PvTeller *teller, const char *name, const PvInterval *box)
{
    if (teller->dimension == 1)
        return pv_phrase(teller, "%s = %s", name, pv_phrase_side(teller, box[0]));
    if (is_tiny(teller, box))
        return pv_phrase(teller,
                         /* Translators: a tiny box: "X (3e-12 wide, at x ≈ 1.414)". */
                         _("%s (%s wide, at %s)"), name, pv_phrase_width(teller, box),
                         phrase_place(teller, box));
    return pv_phrase(teller, "%s = (%s)", name, phrase_sides(teller, box, NULL));
}

const char *
pv_phrase_changes(PvTeller *teller, const PvInterval *box)
{
    const char *changes = phrase_sides(teller, box, teller->step->box);
    if (changes[0] == '\0')
        return
            /* Translators: what a step leaves, in place of its bounds. */
            _("all of X");
    if (is_tiny(teller, box))
        return pv_phrase(teller,
                         /* Translators: what a step leaves, in place of its bounds. */
                         _("a box %s wide"), pv_phrase_width(teller, box));
    return g_str_has_suffix(changes, "…") ? pv_phrase(teller, "(%s)", changes) : changes;
}

const char *
pv_phrase_width(PvTeller *teller, const PvInterval *box)
{
    double width = 0;
    for (guint axis = 0; axis < teller->dimension; axis++)
        width = MAX(width, pv_interval_length(box[axis]).hi);
    return keep(teller, g_strdup(pv_decimal_round(width, 2, PV_UP).text));
}

const char *
pv_phrase_cut(PvTeller *teller)
{
    const PvStep *step = teller->step;
    const PvInterval *first = step->parts[0].box;
    const PvInterval *second = step->parts[1].box;
    guint axis = 0;
    while (axis + 1 < teller->dimension && pv_interval_equal(first[axis], second[axis]))
        axis++;

    const double below = MIN(first[axis].hi, second[axis].hi);
    const double above = MAX(first[axis].lo, second[axis].lo);
    const guint digits =
        choose_place_digits(below < above ? (PvInterval){below, above} : step->box[axis]);
    bool is_exact = true;
    const PvDecimal cut = round_number(below, digits, &is_exact);
    if (below < above) {
        const PvDecimal next = round_number(above, digits, &is_exact);
        return pv_phrase(teller,
                         /* Translators: where a box is cut: "between x = 1 and 2". */
                         _("between %s %s %s and %s"), get_name(teller, axis), is_exact ? "=" : "≈",
                         cut.text, next.text);
    }
    return pv_phrase(teller,
                     /* Translators: where a box is cut: "at x = 1.5". */
                     _("at %s %s %s"), get_name(teller, axis), is_exact ? "=" : "≈", cut.text);
}

const char *
pv_phrase_excerpt(PvTeller *teller, PvSpan span)
{
    return keep(teller, pv_problem_dup_excerpt(teller->result->problem, span, MOST_CHARACTERS));
}

guint
pv_choose_digits(PvInterval a, PvInterval b)
{
    const PvInterval gaps[] = {{MIN(a.hi, b.lo), MAX(a.hi, b.lo)},
                               {MIN(a.lo, b.hi), MAX(a.lo, b.hi)}};
    guint digits = PV_VALUE_DIGITS;
    for (gsize i = 0; i < G_N_ELEMENTS(gaps); i++)
        if (gaps[i].lo < gaps[i].hi)
            digits = MAX(digits, pv_interval_telling_digits(gaps[i], 1));
    return digits;
}
