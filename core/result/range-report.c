/* The JSON, the CSV, the table and the trend of `range`. */
#include <glib/gi18n.h>

#include "core/interval/decimal.h"
#include "core/result/json.h"
#include "core/result/range.h"

#define DIGITS 17
#define ORDER_SPAN 8

static void
append_parts(GString *json, guint depth, const char *key, const GArray *parts)
{
    pv_json_append_key(json, depth, key);
    pv_json_append_union(json, (const PvInterval *)parts->data, parts->len);
}

/* Rounded inward, which leaves nothing of a single number that has more digits. */
static void
append_inner(GString *json, guint depth, const GArray *parts)
{
    pv_json_append_key(json, depth, "inner");
    g_string_append_c(json, '[');
    for (guint i = 0, written = 0; i < parts->len; i++) {
        const PvInterval part = g_array_index(parts, PvInterval, i);
        const PvDecimal lo = pv_decimal_round(part.lo, DIGITS, PV_UP);
        const PvDecimal hi = pv_decimal_round(part.hi, DIGITS, PV_DOWN);
        if (part.lo < part.hi || g_str_equal(lo.text, hi.text))
            g_string_append_printf(json, "%s[\"%s\", \"%s\"]", written++ > 0 ? ", " : "", lo.text,
                                   hi.text);
    }
    g_string_append_c(json, ']');
}

static void
append_extreme(GString *json, guint depth, const char *key, PvInterval value)
{
    pv_json_append_key(json, depth, key);
    if (pv_interval_is_empty(value))
        g_string_append(json, "null");
    else
        pv_json_append_interval(json, value);
}

static void
append_forms(GString *json, guint depth, const PvRange *range, guint term)
{
    pv_json_append_key(json, depth, "forms");
    g_string_append_c(json, '[');
    for (guint i = 0; i < pv_range_count_forms(range); i++) {
        const PvFormRange *form = pv_range_get_form(range, i);
        g_string_append(json, i == 0 ? "{" : ", {");
        pv_json_append_key(json, depth + 1, "method");
        pv_json_append_string(json, pv_method_get_name(form->method));
        append_parts(json, depth + 1, "value", form->total[term]);
        pv_json_append_key(json, depth + 1, "pieces");
        g_string_append_printf(json, "%u", range->pieces.count);
        pv_json_append_key(json, depth + 1, "fallbacks");
        g_string_append_printf(json, "%u", form->fallbacks);
        pv_json_close_object(json, depth + 1);
    }
    g_string_append_c(json, ']');
}

static void
append_term(GString *json, guint depth, const PvResult *result, guint term)
{
    static const char *const endings[] = {
        [PV_FIT_OPEN] = "open",
        [PV_FIT_TOLERANCE] = "tolerance",
        [PV_FIT_EMPTY] = "empty",
        [PV_FIT_UNBOUNDED] = "unbounded",
        [PV_FIT_RESOLUTION] = "resolution",
        [PV_FIT_EFFORT] = "effort",
    };
    const PvRange *range = pv_result_get_range(result);
    const PvTrueRange *truth = &range->truths[term];
    append_parts(json, depth, "value", pv_result_get_range_value(result, term));
    append_parts(json, depth, "outer", truth->outer);
    append_inner(json, depth, truth->inner);
    append_extreme(json, depth, "infimum", truth->least);
    append_extreme(json, depth, "supremum", truth->greatest);
    pv_json_append_key(json, depth, "ending");
    pv_json_append_string(json, endings[truth->fit]);
    append_forms(json, depth, range, term);
}

static void
append_keys(GString *json, guint depth, const PvResult *result)
{
    const PvRangeImage *image = &pv_result_get_range(result)->image;
    append_term(json, depth, result, 0);
    if (result->problem->term_count < 2)
        return;
    pv_json_append_key(json, depth, "second");
    g_string_append_c(json, '{');
    append_term(json, depth + 1, result, 1);
    pv_json_close_object(json, depth + 1);
    append_extreme(json, depth, "area", image->patches != NULL ? image->area : PV_EMPTY);
}

static bool
write_pieces(PvCsv *csv, const PvResult *result, const PvFormRange *form, GError **error)
{
    const PvPieces *pieces = &pv_result_get_range(result)->pieces;
    const guint terms = result->problem->term_count;
    for (gsize i = 0; i < pieces->count; i++) {
        const PvInterval *box =
            &g_array_index(pieces->sides, PvInterval, i * result->problem->variables->len);
        const PvInterval *values = &g_array_index(form->values, PvInterval, i * terms);
        if (!pv_interval_is_empty(values[0]) && !pv_interval_is_empty(values[terms - 1]) &&
            !pv_csv_write_valued_row(csv, pv_method_get_name(form->method), box, values, terms,
                                     error))
            return false;
    }
    return true;
}

static bool
write_forms(PvCsv *csv, const PvResult *result, GError **error)
{
    const PvRange *range = pv_result_get_range(result);
    for (guint i = 0; i < pv_range_count_forms(range); i++)
        if (!write_pieces(csv, result, pv_range_get_form(range, i), error))
            return false;
    return true;
}

static bool
write_parts(PvCsv *csv, const PvResult *result, const char *class, const GArray *parts,
            GError **error)
{
    for (guint i = 0; i < parts->len; i++)
        if (!pv_csv_write_valued_row(csv, class, result->domain,
                                     &g_array_index(parts, PvInterval, i), 1, error))
            return false;
    return true;
}

static bool
write_range(PvCsv *csv, const PvResult *result, GError **error)
{
    const PvTrueRange *truth = &pv_result_get_range(result)->truths[0];
    return write_forms(csv, result, error) &&
           write_parts(csv, result, "outer", truth->outer, error) &&
           write_parts(csv, result, "inner", truth->inner, error);
}

static bool
write_image(PvCsv *csv, const PvResult *result, GError **error)
{
    const GArray *patches = pv_result_get_range(result)->image.patches;
    if (!write_forms(csv, result, error))
        return false;
    for (guint i = 0; patches != NULL && i < patches->len; i++) {
        const PvImagePatch *patch = &g_array_index(patches, PvImagePatch, i);
        if (!pv_csv_write_valued_row(csv, patch->is_inner ? "inner" : "undecided", result->domain,
                                     (PvInterval[]){patch->box.x, patch->box.y}, 2, error))
            return false;
    }
    return true;
}

static const PvExcess *
get_excess(const PvRange *range, guint row)
{
    return &g_array_index(range->excesses, PvExcess, row);
}

static char *
dup_number(const char *format, double value)
{
    char text[G_ASCII_DTOSTR_BUF_SIZE];
    return g_strdup(g_ascii_formatd(text, sizeof text, format, value));
}

/* The exponent by which the excess falls, over the finest rows that tell it. Single steps are
 * erratic, since an extremum lies now near the end of a piece and now near its middle. */
static char *
dup_order(const PvRange *range, PvMethod method)
{
    const PvExcess *finest = NULL;
    const PvExcess *coarser = NULL;
    for (guint row = range->excesses->len; row-- > 0;) {
        const PvExcess *excess = get_excess(range, row);
        if (!isnormal(excess->excess[method]))
            continue;
        if (finest == NULL)
            finest = excess;
        else if (coarser == NULL || excess->per_side * ORDER_SPAN >= finest->per_side)
            coarser = excess;
    }
    if (coarser == NULL)
        return g_strdup("");
    return dup_number("%.1f", log(coarser->excess[method] / finest->excess[method]) /
                                  log((double)finest->per_side / coarser->per_side));
}

/* Where no form has any excess, there is nothing to table. */
static bool
has_excess(const PvRange *range)
{
    for (guint row = 0; row < range->excesses->len; row++)
        for (guint i = 0; i < pv_range_count_forms(range); i++)
            if (get_excess(range, row)->excess[pv_range_get_form(range, i)->method] > 0)
                return true;
    return false;
}

static PvTable *
dup_table(const PvResult *result, guint step G_GNUC_UNUSED)
{
    const PvRange *range = pv_result_get_range(result);
    const guint forms = pv_range_count_forms(range);
    if (!has_excess(range))
        return NULL;

    const char *headings[PV_METHOD_TAYLOR + 3] = {
        result->problem->variables->len > 1 ? _("pieces a side") : _("pieces")};
    for (guint i = 0; i < forms; i++)
        headings[i + 1] = pv_form_get_label(pv_range_get_form(range, i)->method);
    PvTable *table = pv_table_new(_("Excess width"), headings);

    char *cells[PV_METHOD_TAYLOR + 2];
    for (guint row = 0; row < range->excesses->len; row++) {
        const PvExcess *excess = get_excess(range, row);
        cells[0] = g_strdup_printf("%u", excess->per_side);
        for (guint i = 0; i < forms; i++) {
            const double width = excess->excess[pv_range_get_form(range, i)->method];
            cells[i + 1] = isnan(width) ? g_strdup("≈ 0") : dup_number("%.3g", width);
        }
        pv_table_add_row(table, cells)->is_marked = excess->per_side == range->pieces.per_side;
    }
    cells[0] = g_strdup(C_("of convergence", "order"));
    for (guint i = 0; i < forms; i++)
        cells[i + 1] = dup_order(range, pv_range_get_form(range, i)->method);
    pv_table_add_row(table, cells);
    return table;
}

static PvTrend *
dup_trend(const PvResult *result, guint step G_GNUC_UNUSED)
{
    const PvRange *range = pv_result_get_range(result);
    if (!has_excess(range))
        return NULL;
    PvTrend *trend = pv_trend_new((PvTrend){
        .x_label = result->problem->variables->len > 1 ? _("pieces a side") : _("pieces"),
        .y_label = _("excess width"),
        .is_x_logarithmic = true,
        .is_y_logarithmic = true,
        .shows_orders = true,
        .has_mark = true,
        .mark = range->pieces.per_side,
    });
    for (guint i = 0; i < pv_range_count_forms(range); i++) {
        const PvMethod method = pv_range_get_form(range, i)->method;
        PvTrendLine *line = pv_trend_add_line(trend, pv_form_get_label(method));
        line->is_form = true;
        line->form = method;
        for (guint row = 0; row < range->excesses->len; row++)
            if (isnormal(get_excess(range, row)->excess[method]))
                pv_trend_add_point(trend, get_excess(range, row)->per_side,
                                   get_excess(range, row)->excess[method]);
    }
    return trend;
}

#define UNFINISHED                                                                             \
    N_("What is shown is still proved; the enclosure is wider than it would have become. Try " \
       "fewer pieces or a larger tol.")

const PvReporter pv_range_reporter = {
    .add_findings = pv_findings_add_range,
    .unfinished = UNFINISHED,
    .append_keys = append_keys,
    .write_rows = write_range,
    .more_columns = ",value_lo,value_hi",
    .dup_table = dup_table,
    .dup_trend = dup_trend,
};

const PvReporter pv_image_reporter = {
    .add_findings = pv_findings_add_range,
    .unfinished = UNFINISHED,
    .append_keys = append_keys,
    .write_rows = write_image,
    .more_columns = ",value_lo,value_hi,second_lo,second_hi",
    .dup_table = dup_table,
    .dup_trend = dup_trend,
};
