#include "core/interval/decimal.h"
#include "core/result/report.h"

#define FORMAT_VERSION 1
#define DIGITS 17

static void
append_string(GString *json, const char *text)
{
    if (text == NULL) {
        g_string_append(json, "null");
        return;
    }
    g_string_append_c(json, '"');
    for (; *text != '\0'; text++) {
        if (*text == '"' || *text == '\\')
            g_string_append_printf(json, "\\%c", *text);
        else if (g_ascii_iscntrl(*text))
            g_string_append_printf(json, "\\u%04x", *text);
        else
            g_string_append_c(json, *text);
    }
    g_string_append_c(json, '"');
}

static void
append_interval(GString *json, PvInterval x)
{
    const PvDecimal lo = pv_decimal_round(x.lo, DIGITS, PV_DOWN);
    const PvDecimal hi = pv_decimal_round(x.hi, DIGITS, PV_UP);
    g_string_append_printf(json, "[\"%s\", \"%s\"]", lo.text, hi.text);
}

static const char *
comma_before(guint index)
{
    return index > 0 ? ", " : "";
}

static void
append_box(GString *json, const PvInterval *box, guint dimension)
{
    if (box == NULL) {
        g_string_append(json, "null");
        return;
    }
    g_string_append_c(json, '[');
    for (guint i = 0; i < dimension; i++) {
        g_string_append(json, comma_before(i));
        append_interval(json, box[i]);
    }
    g_string_append_c(json, ']');
}

/* Starts a line with a key of the object at that depth. */
static void
append_key(GString *json, guint depth, const char *key)
{
    const bool is_first = json->str[json->len - 1] == '{';
    g_string_append_printf(json, "%s\n%*s\"%s\": ", is_first ? "" : ",", 2 * (int)depth, "", key);
}

static void
close_object(GString *json, guint depth)
{
    g_string_append_printf(json, "\n%*s}", 2 * (int)(depth - 1), "");
}

static void
append_paving(GString *json, guint depth, const PvPaving *paving)
{
    append_key(json, depth, "counts");
    for (PvClass class = 0; class < PV_N_CLASSES; ++class)
        g_string_append_printf(json, "%s\"%s\": %" G_GUINT64_FORMAT, class == 0 ? "{" : ", ",
                               pv_class_get_name(class), pv_paving_get_count(paving, class));
    g_string_append_c(json, '}');
    append_key(json, depth, "volume");
    append_interval(json, pv_paving_get_volume(paving));
    append_key(json, depth, "hull");
    append_box(json, pv_paving_get_hull(paving), pv_paving_get_dimension(paving));
}

static void
append_layers(GString *json, guint depth, const PvResult *result)
{
    append_key(json, depth, "layers");
    for (guint i = 0; i < result->pavings->len; i++) {
        g_string_append(json, i == 0 ? "[{" : ", {");
        append_key(json, depth + 1, "name");
        append_string(json, pv_problem_get_layer(result->problem, i)->name);
        append_paving(json, depth + 1, pv_result_get_paving(result, i));
        close_object(json, depth + 1);
    }
    g_string_append_c(json, ']');
}

static void
append_findings(GString *json, guint depth, const PvResult *result)
{
    const PvStats *stats = &result->stats;
    char seconds[G_ASCII_DTOSTR_BUF_SIZE];
    g_ascii_formatd(seconds, sizeof seconds, "%.6f", stats->seconds);

    append_key(json, depth, "method");
    append_string(json, pv_method_get_name(result->method));
    append_paving(json, depth, pv_result_get_paving(result, 0));
    append_layers(json, depth, result);
    append_key(json, depth, "stats");
    g_string_append_printf(json,
                           "{\"boxes\": %" G_GUINT64_FORMAT ", \"evaluations\": %" G_GUINT64_FORMAT
                           ", \"seconds\": %s, \"threads\": %u}",
                           stats->boxes, stats->evaluations, seconds, stats->threads);
}

char *
pv_result_to_json(const PvResult *result)
{
    const PvProblem *problem = result->problem;
    GString *json = g_string_new("{");

    append_key(json, 1, "format");
    g_string_append(json, G_STRINGIFY(FORMAT_VERSION));
    append_key(json, 1, "task");
    append_string(json, "pave");
    append_key(json, 1, "variables");
    for (guint i = 0; i < problem->variables->len; i++) {
        g_string_append(json, i == 0 ? "[" : ", ");
        append_string(json, pv_problem_get_variable(problem, i)->name);
    }
    g_string_append_c(json, ']');
    append_key(json, 1, "domain");
    append_box(json, result->domain, problem->variables->len);
    append_key(json, 1, "complete");
    g_string_append(json, result->outcome == PV_OUTCOME_COMPLETE ? "true" : "false");
    append_findings(json, 1, result);

    if (result->rival != NULL) {
        append_key(json, 1, "compared");
        g_string_append_c(json, '{');
        append_findings(json, 2, result->rival);
        close_object(json, 2);
    }
    g_string_append(json, "\n}\n");
    return g_string_free(json, false);
}
