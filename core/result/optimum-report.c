/* The JSON, the CSV and the list of `minimize` and `maximize`. */
#include <glib/gi18n.h>

#include "core/interval/decimal.h"
#include "core/result/findings-parts.h"
#include "core/result/json.h"
#include "core/result/optimum-words.h"

static void
append_keys(GString *json, guint depth, const PvResult *result)
{
    static const char *const endings[] = {
        [PV_ENDING_OPEN] = "open",
        [PV_ENDING_TOLERANCE] = "tolerance",
        [PV_ENDING_INFEASIBLE] = "infeasible",
        [PV_ENDING_EPS] = "eps",
        [PV_ENDING_RESOLUTION] = "resolution",
        [PV_ENDING_CROWDED] = "crowded",
    };
    const PvOptimum *optimum = result->optimum;
    pv_json_append_key(json, depth, "sense");
    pv_json_append_string(json, result->problem->is_maximum ? "maximum" : "minimum");
    pv_json_append_key(json, depth, "optimum");
    if (pv_interval_is_empty(optimum->value))
        g_string_append(json, "null");
    else
        pv_json_append_interval(json, optimum->value);
    pv_json_append_key(json, depth, "ending");
    pv_json_append_string(json, endings[optimum->ending]);
    pv_json_append_key(json, depth, "relax");
    g_string_append(json, pv_decimal_round_trip(result->problem->options.relax).text);
    pv_json_append_key(json, depth, "witness");
    pv_json_append_box(json, optimum->witness, result->problem->variables->len);
    pv_json_append_roots(json, depth, "candidates", result->roots);
}

static bool
write_rows(PvCsv *csv, const PvResult *result, GError **error)
{
    const PvOptimum *optimum = result->optimum;
    const gsize dimension = result->problem->variables->len;
    for (guint i = 0; i < optimum->notes->len; i++) {
        const PvBoxNote *note = &g_array_index(optimum->notes, PvBoxNote, i);
        if (!pv_csv_write_valued_row(csv, pv_box_verdict_get_name(note->verdict),
                                     &g_array_index(optimum->sides, PvInterval, i * dimension),
                                     &note->values, 1, error))
            return false;
    }
    return true;
}

static void
list_candidates(const PvResult *result, GString *text)
{
    for (guint i = 0; i < pv_roots_get_length(result->roots); i++)
        pv_result_list_root(result, pv_roots_get(result->roots, i), NULL,
                            g_string_append(text, i == 0 ? "\n" : ""));
}

const PvReporter pv_optimum_reporter = {
    .add_findings = pv_findings_add_optimum,
    .unfinished = N_("What is shown is still proved; boxes that still wait count as candidates. "
                     "Try a larger tol."),
    .append_keys = append_keys,
    .write_rows = write_rows,
    .more_columns = ",objective_lo,objective_hi",
    .list = list_candidates,
    .tell_step = pv_tell_optimum_step,
    .dup_table = pv_optimum_dup_table,
    .dup_trend = pv_optimum_dup_trend,
};
