#include <glib/gi18n.h>

#include "core/result/findings-parts.h"
#include "core/result/json.h"
#include "core/result/picard-words.h"
#include "core/result/tube-words.h"

#define JSON_DIGITS 17
#define LEAST_CSV_ROWS 512
#define MOST_TABLE_ROWS 10
#define MOST_STATES_SHOWN 4
#define TREND_POINTS 200

static void
add_note(GPtrArray *findings, char *statement, const char *explanation)
{
    pv_findings_add(findings, (PvFinding){PV_FINDING_NOTE, .statement = statement,
                                          .explanation = g_strdup(explanation)});
}

static bool
is_by_picard(const PvResult *result)
{
    return result->method == PV_METHOD_PICARD;
}

static void
add_findings(GPtrArray *findings, const PvResult *result)
{
    pv_findings_add_ode(findings, result);
    if (is_by_picard(result))
        pv_findings_add_picard(findings, result);
    const guint parts = pv_result_get_tubes(result)->tubes->len;
    if (parts > 1)
        add_note(findings,
                 g_strdup_printf(ngettext("The starts were split into %u part.",
                                          "The starts were split into %u parts.", parts),
                                 parts),
                 _("The flow bends a wide set, and narrow ones follow that better. The method "
                   "taylor keeps the set whole."));
    if (!result->problem->options.lohner && !is_by_picard(result))
        add_note(findings, g_strdup(_("Lohner's method is off.")),
                 _("After each step the set is wrapped in a box along the axes. Where the flow "
                   "turns it, the box grows though the set does not: the wrapping effect."));

    const guint64 steps = result->stats.boxes;
    g_autofree char *number = pv_dup_grouped(steps);
    g_autofree char *time = pv_stats_dup_time(&result->stats);
    add_note(findings,
             g_strdup_printf(
                 is_by_picard(result)
                     ? ngettext("Took %s stretch of Picard's iteration in %s.",
                                "Took %s stretches of Picard's iteration in %s.", steps)
                     : ngettext("Took %s Taylor step in %s.", "Took %s Taylor steps in %s.", steps),
                 number, time),
             NULL);
}

static void
append_reach(GString *json, guint depth, const PvResult *result, guint end)
{
    g_auto(PvFrontier) reach = pv_result_find_frontier(result, end, JSON_DIGITS);
    pv_json_append_key(json, depth, "reached");
    pv_json_append_string(json, reach.time.text);
    pv_json_append_key(json, depth, "final");
    pv_json_append_box(json, reach.box, result->problem->dynamics->states->len);
    pv_json_append_key(json, depth, "ending");
    pv_json_append_string(json, pv_halt_get_name(reach.halt));
}

static void
append_keys(GString *json, guint depth, const PvResult *result)
{
    append_reach(json, depth, result, pv_result_runs_towards(result, 1));
    if (pv_result_runs_towards(result, 0) && pv_result_runs_towards(result, 1)) {
        pv_json_append_key(json, depth, "backward");
        g_string_append_c(json, '{');
        append_reach(json, depth + 1, result, 0);
        pv_json_close_object(json, depth + 1);
    }
    pv_json_append_key(json, depth, "parts");
    g_string_append_printf(json, "%u", pv_result_get_tubes(result)->tubes->len);
    if (is_by_picard(result))
        pv_json_append_picard(json, depth, result);
}

static double
interpolate(PvInterval span, guint part, guint parts)
{
    const double share = (double)part / parts;
    return CLAMP(span.lo * (1 - share) + span.hi * share, span.lo, span.hi);
}

bool
pv_csv_write_tube(PvCsv *csv, const char *class, const PvTube *tube, GError **error)
{
    g_autofree PvInterval *box = g_new(PvInterval, tube->state_count + 1);
    const double span = pv_interval_width(pv_tube_get_span(tube));
    for (guint i = 0; i < tube->pieces->len; i++) {
        const PvTubePiece *piece = pv_tube_get_piece(tube, i);
        const double share = pv_interval_width(piece->time) / span;
        const guint parts = share > 0 && share <= 1 ? (guint)ceil(share * LEAST_CSV_ROWS) : 1;
        box[0].hi = piece->time.lo;
        for (guint part = 1; part <= parts; part++) {
            box[0] = (PvInterval){box[0].hi, MAX(box[0].hi, interpolate(piece->time, part, parts))};
            for (guint state = 0; state < tube->state_count; state++)
                box[state + 1] = pv_tube_piece_enclose(piece, state, box[0]);
            if (!pv_csv_write_row(csv, class, box, "\n", error))
                return false;
        }
    }
    return true;
}

static bool
write_rows(PvCsv *csv, const PvResult *result, GError **error)
{
    const PvTubes *tubes = pv_result_get_tubes(result);
    for (guint i = 0; i < tubes->tubes->len; i++) {
        if (!pv_csv_write_tube(csv, "tube", pv_tubes_get(tubes, i), error))
            return false;
    }
    return true;
}

/* The times at which every tube is proved, less the slivers of inexact ends. */
static PvInterval
get_proved_times(const PvResult *result)
{
    const PvTubeEnd *ends = pv_tubes_get(pv_result_get_tubes(result), 0)->ends;
    return (PvInterval){ends[0].time.hi, ends[1].time.lo};
}

static void
add_row(PvTable *table, const char *time, const PvInterval *box, guint count)
{
    char *cells[MOST_STATES_SHOWN + 2] = {g_strdup(time)};
    double width = 0;
    for (guint i = 0; i < count; i++) {
        cells[i + 1] = pv_interval_to_string(box[i], CLAMP(pv_interval_telling_digits(box[i], 2),
                                                           PV_VALUE_DIGITS, count > 1 ? 8 : 12));
        width =
            MAX(width, pv_interval_is_bounded(box[i]) ? pv_interval_length(box[i]).hi : INFINITY);
    }
    cells[count + 1] = g_strdup(pv_decimal_round(width, 2, PV_UP).text);
    pv_table_add_row(table, cells);
}

/* At the multiples of 1, 2 or 5 times a power of ten that lie strictly between the ends. */
static void
add_round_rows(PvTable *table, const PvResult *result, guint count)
{
    const PvInterval times = get_proved_times(result);
    const double least = pv_interval_width(times) / MOST_TABLE_ROWS;
    if (!(least > 1e-9 * MAX(fabs(times.lo), fabs(times.hi)) && least > 1e-290 && least < 1e290))
        return;
    const int exponent = (int)floor(log10(least));
    const double power = pow(10, exponent);
    const double ratio = least / power * 0.999;
    const gint64 unit = ratio <= 1 ? 1 : ratio <= 2 ? 2 : ratio <= 5 ? 5 : 10;
    const gint64 first = (gint64)floor(times.lo / power / (double)unit);
    for (gint64 k = first; k <= first + MOST_TABLE_ROWS + 1; k++) {
        PvDecimal decimal;
        g_snprintf(decimal.text, sizeof decimal.text, "%" G_GINT64_FORMAT "e%d", k * unit,
                   exponent);
        const PvInterval time = pv_tube_read_time(decimal);
        if (!pv_interval_is_interior(time, times))
            continue;
        PvInterval box[MOST_STATES_SHOWN];
        for (guint i = 0; i < count; i++)
            box[i] = pv_tubes_enclose(pv_result_get_tubes(result), i, time);
        add_row(table, pv_decimal_round_trip(g_ascii_strtod(decimal.text, NULL)).text, box, count);
    }
}

static PvTable *
dup_table(const PvResult *result, guint step)
{
    const PvDynamics *dynamics = result->problem->dynamics;
    /* Who asks for an integral equation has not asked to see the method. */
    if (is_by_picard(result) && (step > 0 || dynamics->past == PV_NO_NODE))
        return pv_result_dup_picard_table(result, step);
    if (!(pv_interval_width(get_proved_times(result)) > 0))
        return NULL;
    const guint count = MIN(dynamics->states->len, MOST_STATES_SHOWN);
    const char *headings[MOST_STATES_SHOWN + 3] = {dynamics->time_name};
    for (guint i = 0; i < count; i++)
        headings[i + 1] = pv_dynamics_get_state(dynamics, i)->name;
    headings[count + 1] = _("Width");
    PvTable *table = pv_table_new(_("The solution"), headings);
    for (guint end = 0; end < 2; end++) {
        if (end == 1)
            add_round_rows(table, result, count);
        g_auto(PvFrontier) reach = pv_result_find_frontier(result, end, 10);
        add_row(table, reach.time.text, reach.box, count);
    }
    return table;
}

static PvTrend *
dup_trend(const PvResult *result, guint step)
{
    const PvDynamics *dynamics = result->problem->dynamics;
    const PvInterval times = get_proved_times(result);
    if (!(pv_interval_width(times) > 0))
        return NULL;
    const PvStep *shown = step > 0 ? pv_steps_get(result->steps, step) : NULL;
    PvTrend *trend = pv_trend_new((PvTrend){
        .x_label = _("time"),
        .y_label = _("width"),
        .is_y_logarithmic = true,
        .has_mark = shown != NULL,
        .mark = shown == NULL                        ? 0
                : shown->action == PV_ACTION_ADVANCE ? shown->extras[0].lo
                                                     : shown->box[0].hi,
    });
    for (guint i = 0; i < MIN(dynamics->states->len, MOST_STATES_SHOWN); i++) {
        pv_trend_add_line(trend, pv_dynamics_get_state(dynamics, i)->name);
        for (guint k = 1; k <= TREND_POINTS; k++) {
            const double time = interpolate(times, k, TREND_POINTS);
            const double width =
                pv_interval_width(pv_tubes_enclose(pv_result_get_tubes(result), i, pv_point(time)));
            if (width > 1e-100 && isfinite(width))
                pv_trend_add_point(trend, time, width);
        }
    }
    return trend;
}

static void
tell_step(PvTeller *teller)
{
    (is_by_picard(teller->result) ? pv_tell_picard_step : pv_tell_flow_step)(teller);
}

const PvReporter pv_ode_reporter = {
    .add_findings = add_findings,
    .unfinished = N_("What is shown is still proved; the tube ends early, or is wider than it "
                     "might be. Try a shorter time."),
    .append_keys = append_keys,
    .write_rows = write_rows,
    .tell_step = tell_step,
    .dup_table = dup_table,
    .dup_trend = dup_trend,
};
