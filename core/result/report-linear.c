#include <glib/gi18n.h>

#include "core/interval/decimal.h"
#include "core/result/json.h"
#include "core/result/linear-words.h"

#define MOST_COLUMNS 2  /* for unknowns, in the table */
#define MOST_BOXES 4096 /* of one enclosure, in the CSV */

static void
append_sides(GString *json, const PvLongUnion *sides, guint unknowns)
{
    g_string_append(json, sides == NULL ? "null" : "[");
    for (guint i = 0; sides != NULL && i < unknowns; i++) {
        pv_json_append_union(json, (const PvInterval *)(gconstpointer)sides[i].pieces->data,
                             pv_long_union_get_length(&sides[i]));
        g_string_append(json, i + 1 < unknowns ? ", " : "]");
    }
}

static void
append_attempt(GString *json, const PvLinear *linear, const PvAttempt *attempt)
{
    g_autofree char *reason =
        attempt->sides == NULL ? pv_attempt_dup_reason(attempt, linear) : NULL;
    g_string_append_printf(json,
                           "{\"method\": \"%s\", \"preconditioned\": %s, \"rounds\": %u, "
                           "\"enclosure\": ",
                           pv_encloser_get_name(attempt->encloser),
                           attempt->is_preconditioned ? "true" : "false", attempt->rounds);
    append_sides(json, attempt->sides, linear->unknowns);
    g_string_append(json, ", \"breakdown\": ");
    pv_json_append_string(json, reason);
    g_string_append_c(json, '}');
}

static void
append_witness(GString *json, const PvLinear *linear)
{
    const gsize order = linear->unknowns;
    for (gsize k = 0; k < 2; k++) {
        g_string_append(json, k == 0 ? "[{\"determinant\": " : ", {\"determinant\": ");
        pv_json_append_interval(json, linear->determinants[k]);
        for (gsize i = 0; i < order; i++) {
            g_string_append(json, i == 0 ? ", \"matrix\": [" : ", ");
            pv_json_append_box(json, linear->members + (k * order + i) * order, linear->unknowns);
        }
        g_string_append(json, k == 0 ? "]}" : "]}]");
    }
}

/* Without the set, its enclosure still bounds its area. */
static PvInterval
bound_area(const PvLinear *linear)
{
    if (!pv_interval_is_empty(linear->volume))
        return linear->volume;

    PvInterval area = pv_point(1);
    for (guint i = 0; i < 2; i++) {
        const PvInterval side = pv_long_union_get_hull(&linear->best[i]);
        if (pv_interval_is_empty(side) || side.lo == side.hi)
            return pv_point(0);
        area = pv_interval_mul(area, pv_interval_sub(side, side));
    }
    return (PvInterval){0, area.hi};
}

static void
append_keys(GString *json, guint depth, const PvResult *result)
{
    const PvLinear *linear = pv_result_get_linear(result);
    pv_json_append_key(json, depth, "enclosure");
    append_sides(json, linear->sides, linear->unknowns);
    pv_json_append_key(json, depth, "is_hull");
    g_string_append(json, linear->is_sharp ? "true" : "false");
    if (linear->unknowns == 2) {
        pv_json_append_key(json, depth, "volume");
        pv_json_append_interval(json, bound_area(linear));
    }
    pv_json_append_key(json, depth, "regular");
    pv_json_append_string(json, linear->regularity == PV_REGULARITY_NOT_SQUARE ? NULL
                                : linear->regularity == PV_REGULARITY_OPEN     ? "unknown"
                                : pv_regularity_is_regular(linear->regularity) ? "yes"
                                                                               : "no");
    if (linear->members != NULL) {
        pv_json_append_key(json, depth, "witness");
        append_witness(json, linear);
    }
    pv_json_append_key(json, depth, "methods");
    g_string_append_c(json, '[');
    for (guint i = 0; i < linear->attempts->len; i++) {
        g_string_append_printf(json, "%s\n%*s", i > 0 ? "," : "", 2 * (int)depth + 2, "");
        append_attempt(json, linear, pv_linear_get_attempt(linear, i));
    }
    g_string_append_c(json, ']');
}

/* A row for each choice of pieces. Once these are too many, further unknowns give their hulls. */
static bool
write_boxes(PvCsv *csv, const char *class, const PvLongUnion *sides, guint unknowns, GError **error)
{
    g_autofree PvInterval *box = g_new(PvInterval, unknowns);
    guint count = 1;
    guint split = 0;
    while (split < unknowns && count * pv_long_union_get_length(&sides[split]) <= MOST_BOXES)
        count *= pv_long_union_get_length(&sides[split++]);

    for (guint number = 0; number < count; number++) {
        guint rest = number;
        for (guint i = 0; i < unknowns; i++) {
            const guint length = pv_long_union_get_length(&sides[i]);
            box[i] = i < split ? pv_long_union_get(&sides[i], rest % length)
                               : pv_long_union_get_hull(&sides[i]);
            rest /= length;
        }
        if (!pv_csv_write_row(csv, class, box, "\n", error))
            return false;
    }
    return true;
}

static bool
write_rows(PvCsv *csv, const PvResult *result, GError **error)
{
    const PvLinear *linear = pv_result_get_linear(result);
    if (!write_boxes(csv, "enclosure", linear->sides, linear->unknowns, error))
        return false;
    for (guint i = 0; i < linear->attempts->len; i++) {
        const PvAttempt *attempt = pv_linear_get_attempt(linear, i);
        g_autofree char *class =
            g_strconcat(pv_encloser_get_name(attempt->encloser),
                        attempt->is_preconditioned ? "-preconditioned" : "", NULL);
        if (attempt->sides != NULL &&
            !write_boxes(csv, class, attempt->sides, linear->unknowns, error))
            return false;
    }
    return true;
}

static void
list_unknowns(const PvResult *result, GString *text)
{
    const PvLinear *linear = pv_result_get_linear(result);
    if (linear->unknowns <= PV_LINEAR_UNKNOWNS_SHOWN || pv_long_union_is_empty(linear->sides) ||
        pv_sides_are_entire(linear->sides, linear->unknowns))
        return;
    for (guint i = 0; i < linear->unknowns; i++) {
        g_autofree char *side = pv_side_dup_text(&linear->sides[i]);
        g_string_append_printf(text, "%s in %s\n",
                               pv_problem_get_variable(result->problem, i)->name, side);
    }
}

static void
tell_step(PvTeller *teller)
{
    const PvLinear *linear = pv_result_get_linear(teller->result);
    for (guint number = 1; number <= linear->moves->len; number++)
        if (pv_steps_get(teller->result->steps, number) == teller->step)
            pv_tell(teller, "%s", pv_linear_get_move(linear, number)->sentence);
}

static char *
dup_excess(const PvLinear *linear, const PvAttempt *attempt)
{
    if (attempt->sides == NULL)
        return g_strdup(_("breaks down"));
    const double percent = 100 * pv_linear_get_excess(linear, attempt);
    if (!isfinite(percent))
        return g_strdup(isnan(percent) ? "–" : _("unbounded"));
    char text[G_ASCII_DTOSTR_BUF_SIZE];
    g_ascii_formatd(text, sizeof text, percent >= 100 && percent < 1e6 ? "%.0f" : "%.3g",
                    percent < 1e-7 ? 0 : percent);
    return g_strconcat(text, " %", NULL);
}

/* The last step of an attempt, or 0. */
static guint
find_last_step(const PvLinear *linear, guint attempt)
{
    guint step = linear->moves->len;
    while (step > 0 && pv_linear_get_move(linear, step)->attempt != attempt)
        step--;
    return step;
}

static bool
has_comparison(const PvLinear *linear)
{
    guint enclosures = 0;
    for (guint i = 0; i < linear->attempts->len; i++)
        enclosures += pv_linear_get_attempt(linear, i)->sides != NULL;
    return enclosures > 0 &&
           (linear->attempts->len > 1 || (linear->is_best_sharp && !linear->is_sharp));
}

static PvTable *
dup_table(const PvResult *result, guint step)
{
    const PvLinear *linear = pv_result_get_linear(result);
    if (!has_comparison(linear))
        return NULL;
    const guint shown = linear->unknowns <= MOST_COLUMNS && !linear->is_thin ? linear->unknowns : 0;
    const char *headings[MOST_COLUMNS + 3] = {_("Method"), _("Widest side")};
    for (guint j = 0; j < shown; j++)
        headings[1 + j] = pv_problem_get_variable(result->problem, j)->name;
    headings[1 + MAX(shown, 1)] = _("Excess");
    PvTable *table =
        pv_table_new(linear->is_best_sharp ? _("Enclosures, and their excess over the hull")
                                           : _("Enclosures, and their excess over the best"),
                     headings);

    for (guint i = 0; i < linear->attempts->len; i++) {
        const PvAttempt *attempt = pv_linear_get_attempt(linear, i);
        char *cells[MOST_COLUMNS + 2] = {g_strdup(pv_attempt_get_label(attempt))};
        for (guint j = 0; j < MAX(shown, 1); j++)
            cells[1 + j] = attempt->sides == NULL ? g_strdup("–")
                           : shown > 0            ? pv_side_dup_text(&attempt->sides[j])
                                                  : pv_number_dup_rough_text(
                                                        pv_sides_get_width(attempt->sides, linear->unknowns));
        cells[1 + MAX(shown, 1)] = dup_excess(linear, attempt);
        PvTableRow *row = pv_table_add_row(table, cells);
        row->step = find_last_step(linear, i);
        row->is_marked = step > 0 && pv_linear_get_move(linear, step)->attempt == i;
    }
    return table;
}

static PvTrend *
dup_trend(const PvResult *result, guint step)
{
    const PvLinear *linear = pv_result_get_linear(result);
    const guint round = step > 0 ? pv_linear_get_move(linear, step)->round : 0;
    g_autoptr(PvTrend) trend = pv_trend_new((PvTrend){
        .x_label = C_("of an iteration", "round"),
        .y_label = _("widest side"),
        .is_x_logarithmic = true,
        .is_y_logarithmic = true,
        .has_mark = round > 0,
        .mark = round,
    });
    for (guint i = 0; i < linear->attempts->len; i++) {
        const PvAttempt *attempt = pv_linear_get_attempt(linear, i);
        const GArray *widths = attempt->widths;
        if (widths == NULL || widths->len < 2 || !isfinite(g_array_index(widths, double, 1)))
            continue;
        pv_trend_add_line(trend, pv_attempt_get_label(attempt));
        for (guint k = 0; k < widths->len; k++)
            pv_trend_add_point(trend, k + 1, g_array_index(widths, double, k));
    }
    return trend->lines->len > 0 ? g_steal_pointer(&trend) : NULL;
}

const PvReporter pv_linear_reporter = {
    .add_findings = pv_findings_add_linear,
    .unfinished = N_("What is shown is still proved; the enclosure may be wider than the hull. Try "
                     "a cheaper method."),
    .append_keys = append_keys,
    .write_rows = write_rows,
    .list = list_unknowns,
    .tell_step = tell_step,
    .dup_table = dup_table,
    .dup_trend = dup_trend,
};
