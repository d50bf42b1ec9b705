#include <glib/gi18n.h>

#include "core/interval/decimal.h"
#include "core/result/integral-words.h"
#include "core/result/json.h"

static void
append_word(GString *json, guint depth, const char *key, const char *word)
{
    pv_json_append_key(json, depth, key);
    pv_json_append_string(json, word);
}

static void
append_keys(GString *json, guint depth, const PvResult *result)
{
    static const char *const endings[] = {
        [PV_FINISH_MET] = "tol",           [PV_FINISH_EQUAL] = "pieces",
        [PV_FINISH_ROUNDING] = "rounding", [PV_FINISH_UNCERTAIN] = "uncertainty",
        [PV_FINISH_CROWDED] = "limit",     [PV_FINISH_UNBOUNDED] = "unbounded",
        [PV_FINISH_TAIL] = "tail",
    };
    const PvIntegral *integral = pv_result_get_integral(result);
    const PvPieceCensus census = pv_integral_take_census(integral);
    const bool has_value = !pv_interval_is_empty(integral->value);

    pv_json_append_key(json, depth, "value");
    pv_json_append_union(json, &integral->value, has_value);
    append_word(json, depth, "converges",
                pv_census_diverges(&census) || !has_value ? "no"
                : pv_interval_is_bounded(integral->value) ? "yes"
                                                          : "unknown");
    append_word(json, depth, "defined",
                census.rules[PV_QUADRATURE_UNDEFINED].count > 0 ? "no"
                : census.doubtful.count > 0                     ? "unknown"
                                                                : "yes");
    append_word(json, depth, "ending", endings[integral->ending]);
    pv_json_append_key(json, depth, "pieces");
    for (guint rule = 0; rule < PV_N_QUADRATURES; rule++)
        g_string_append_printf(json, "%s\"%s\": %u", rule == 0 ? "{" : ", ",
                               pv_quadrature_get_name(rule), census.rules[rule].count);
    g_string_append_c(json, '}');
}

static bool
write_rows(PvCsv *csv, const PvResult *result, GError **error)
{
    const GArray *pieces = pv_result_get_integral(result)->pieces;
    for (guint i = 0; i < pieces->len; i++) {
        const PvIntegralPiece *piece = pv_pieces_get(pieces, i);
        const PvInterval values[] = {piece->range, piece->value};
        if (!pv_csv_write_valued_row(csv, pv_quadrature_get_name(piece->rule), &piece->x, values,
                                     G_N_ELEMENTS(values), error))
            return false;
    }
    return true;
}

/* The last that was reached at a step, or at the end for 0; NULL before the first. */
static const PvInterimSum *
find_milestone(const GArray *milestones, guint step)
{
    const PvInterimSum *found = NULL;
    for (guint i = 0; i < milestones->len; i++) {
        const PvInterimSum *milestone = &g_array_index(milestones, PvInterimSum, i);
        if (step == 0 || (milestone->step > 0 && milestone->step <= step))
            found = milestone;
    }
    return found;
}

static PvTable *
dup_table(const PvResult *result, guint step)
{
    const PvIntegral *integral = pv_result_get_integral(result);
    if (pv_interval_is_empty(integral->value) || !pv_interval_is_bounded(integral->value))
        return NULL;

    PvTable *table =
        pv_table_new(_("Sums of the pieces"),
                     (const char *const[]){_("Pieces"), _("Integral"), _("Width"), NULL});
    const PvInterimSum *current = find_milestone(integral->milestones, step);
    for (guint i = 0; i < integral->milestones->len; i++) {
        const PvInterimSum *milestone = &g_array_index(integral->milestones, PvInterimSum, i);
        const double width = pv_interval_is_bounded(milestone->value)
                                 ? pv_interval_length(milestone->value).hi
                                 : INFINITY;
        char *cells[] = {g_strdup_printf("%u", milestone->pieces),
                         pv_integral_dup_bounds(milestone->value),
                         g_strdup(pv_decimal_round(width, 2, PV_UP).text)};
        PvTableRow *row = pv_table_add_row(table, cells);
        row->step = milestone->step;
        row->is_marked = milestone == current;
    }
    return table;
}

static PvTrend *
dup_trend(const PvResult *result, guint step)
{
    const GArray *milestones = pv_result_get_integral(result)->milestones;
    g_assert(milestones->data != NULL);
    const PvInterimSum *current = find_milestone(milestones, step);
    g_autoptr(PvTrend) trend = pv_trend_new((PvTrend){
        .x_label = _("pieces"),
        .y_label = _("width"),
        .is_x_logarithmic = true,
        .is_y_logarithmic = true,
        .shows_orders = result->method == PV_METHOD_RIEMANN,
        .has_mark = current != NULL,
        .mark = current != NULL ? current->pieces : 0,
    });
    guint count = 0;
    pv_trend_add_line(trend, pv_method_get_name(result->method));
    for (guint i = 0; i < milestones->len; i++) {
        const PvInterimSum milestone = g_array_index(milestones, PvInterimSum, i);
        const double width = pv_interval_width(milestone.value);
        if (width > 0 && isfinite(width)) {
            pv_trend_add_point(trend, milestone.pieces, width);
            count++;
        }
    }
    return count > 1 ? g_steal_pointer(&trend) : NULL;
}

const PvReporter pv_integral_reporter = {
    .add_findings = pv_findings_add_integral,
    .unfinished = N_("What is shown is still proved; the enclosure is only wider. Try a larger tol "
                     "or fewer pieces."),
    .append_keys = append_keys,
    .write_rows = write_rows,
    .more_columns = ",f_lo,f_hi,integral_lo,integral_hi",
    .tell_step = pv_tell_integral_step,
    .dup_table = dup_table,
    .dup_trend = dup_trend,
};
