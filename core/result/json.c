#include "core/interval/precise-decimal.h"
#include "core/lang/task.h"
#include "core/result/findings.h"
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

/* Without printf(), which would take most of the time for a long list. */
static void
append_bounds(GString *json, const char *lo, const char *hi)
{
    const char *const pieces[] = {"[\"", lo, "\", \"", hi, "\"]"};
    for (gsize i = 0; i < G_N_ELEMENTS(pieces); i++)
        g_string_append(json, pieces[i]);
}

static void
append_interval(GString *json, PvInterval x)
{
    const PvDecimal lo = pv_decimal_round(x.lo, DIGITS, PV_DOWN);
    const PvDecimal hi = pv_decimal_round(x.hi, DIGITS, PV_UP);
    append_bounds(json, lo.text, hi.text);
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
append_precise_box(GString *json, mpfi_srcptr box, guint dimension)
{
    g_string_append_c(json, '[');
    for (guint i = 0; i < dimension; i++) {
        const guint digits = (guint)mpfr_get_str_ndigits(10, mpfi_get_prec(&box[i]));
        g_autofree char *lo = pv_precise_round(&box[i].left, digits, PV_DOWN);
        g_autofree char *hi = pv_precise_round(&box[i].right, digits, PV_UP);
        g_string_append(json, comma_before(i));
        append_bounds(json, lo, hi);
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
append_pave(GString *json, guint depth, const PvResult *result)
{
    append_paving(json, depth, pv_result_get_paving(result, 0));
    append_layers(json, depth, result);
}

static void
append_root(GString *json, const PvRoots *roots, guint index)
{
    const PvRoot root = pv_roots_get(roots, index);
    g_string_append(json, "{\"box\": ");
    if (root.precise != NULL)
        append_precise_box(json, root.precise, pv_roots_get_dimension(roots));
    else
        append_box(json, root.box, pv_roots_get_dimension(roots));
    g_string_append(json, ", \"status\": ");
    append_string(json, pv_root_status_get_name(root.status));
    if (root.doubt != PV_DOUBT_NONE) {
        g_string_append(json, ", \"doubt\": ");
        append_string(json, pv_doubt_get_name(root.doubt));
    }
    g_string_append_c(json, '}');
}

static void
append_roots(GString *json, guint depth, const PvRoots *roots)
{
    const guint count = roots != NULL ? pv_roots_get_length(roots) : 0;
    g_autofree char *new_line = g_strdup_printf("\n%*s", 2 * (int)(depth + 1), "");
    append_key(json, depth, "roots");
    g_string_append_c(json, '[');
    for (guint i = 0; i < count; i++) {
        g_string_append(g_string_append(json, i > 0 ? "," : ""), new_line);
        append_root(json, roots, i);
    }
    if (count > 0)
        g_string_append_printf(json, "\n%*s", 2 * (int)depth, "");
    g_string_append_c(json, ']');
}

static void
append_solve(GString *json, guint depth, const PvResult *result)
{
    if (result->problem->is_paved)
        append_pave(json, depth, result);
    append_roots(json, depth, result->roots);
    if (result->problem->options.start == NULL)
        return;
    append_key(json, depth, "guess");
    if (result->guess != NULL && pv_roots_get_length(result->guess) > 0)
        append_root(json, result->guess, 0);
    else
        g_string_append(json, "null");
}

/* The keys that only one task has. */
static void (*const task_keys[])(GString *json, guint depth, const PvResult *result) = {
    [PV_TASK_PAVE] = append_pave,
    [PV_TASK_SOLVE] = append_solve,
};

static void
append_findings(GString *json, guint depth, const PvResult *result)
{
    const PvStats *stats = &result->stats;
    char seconds[G_ASCII_DTOSTR_BUF_SIZE];
    g_ascii_formatd(seconds, sizeof seconds, "%.6f", stats->seconds);

    append_key(json, depth, "method");
    append_string(json, pv_method_get_name(result->method));
    task_keys[result->problem->task](json, depth, result);
    if (result->steps != NULL) {
        append_key(json, depth, "steps");
        g_string_append_printf(json, "{\"count\": %u, \"complete\": %s}",
                               pv_steps_get_count(result->steps),
                               pv_steps_is_cut_short(result->steps) ? "false" : "true");
    }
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
    append_string(json, pv_task_get_name(problem->task));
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
