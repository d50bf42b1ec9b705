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

static void
append_paving(GString *json, const PvPaving *paving, const char *indent)
{
    g_string_append_printf(json, "%s\"counts\": {", indent);
    for (PvClass class = 0; class < PV_N_CLASSES; ++class)
        g_string_append_printf(json, "%s\"%s\": %" G_GUINT64_FORMAT, comma_before(class),
                               pv_class_get_name(class), pv_paving_get_count(paving, class));
    g_string_append_printf(json, "},\n%s\"volume\": ", indent);
    append_interval(json, pv_paving_get_volume(paving));
    g_string_append_printf(json, ",\n%s\"hull\": ", indent);
    append_box(json, pv_paving_get_hull(paving), pv_paving_get_dimension(paving));
}

static void
append_layers(GString *json, const PvResult *result)
{
    g_string_append(json, "  \"layers\": [");
    for (guint i = 0; i < result->pavings->len; i++) {
        g_string_append_printf(json, "%s{\n    \"name\": ", comma_before(i));
        append_string(json, pv_problem_get_layer(result->problem, i)->name);
        g_string_append(json, ",\n");
        append_paving(json, pv_result_get_paving(result, i), "    ");
        g_string_append(json, "\n  }");
    }
    g_string_append(json, "],\n");
}

static void
append_stats(GString *json, const PvStats *stats)
{
    char seconds[G_ASCII_DTOSTR_BUF_SIZE];
    g_ascii_formatd(seconds, sizeof seconds, "%.6f", stats->seconds);
    g_string_append_printf(json,
                           "  \"stats\": {\"boxes\": %" G_GUINT64_FORMAT
                           ", \"evaluations\": %" G_GUINT64_FORMAT
                           ", \"seconds\": %s, \"threads\": %u}\n",
                           stats->boxes, stats->evaluations, seconds, stats->threads);
}

char *
pv_result_to_json(const PvResult *result)
{
    const PvProblem *problem = result->problem;
    GString *json = g_string_new(NULL);

    g_string_append_printf(json, "{\n  \"format\": %d,\n  \"task\": \"pave\",\n  \"variables\": [",
                           FORMAT_VERSION);
    for (guint i = 0; i < problem->variables->len; i++) {
        g_string_append(json, comma_before(i));
        append_string(json, pv_problem_get_variable(problem, i)->name);
    }
    g_string_append(json, "],\n  \"domain\": ");
    append_box(json, result->domain, problem->variables->len);
    g_string_append_printf(json, ",\n  \"complete\": %s,\n",
                           result->outcome == PV_OUTCOME_COMPLETE ? "true" : "false");
    append_paving(json, pv_result_get_paving(result, 0), "  ");
    g_string_append(json, ",\n");
    append_layers(json, result);
    append_stats(json, &result->stats);
    g_string_append(json, "}\n");
    return g_string_free(json, false);
}
