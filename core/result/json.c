#include "core/result/json.h"

#include "core/expr/dynamics.h"
#include "core/interval/precise-decimal.h"
#include "core/lang/task.h"
#include "core/result/english.h"
#include "core/result/findings.h"
#include "core/result/report.h"
#include "core/result/reporter.h"

#define FORMAT_VERSION 1
#define DIGITS 17

void
pv_json_append_string(GString *json, const char *text)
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

void
pv_json_append_interval(GString *json, PvInterval x)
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

void
pv_json_append_box(GString *json, const PvInterval *box, guint dimension)
{
    if (box == NULL)
        g_string_append(json, "null");
    else
        pv_json_append_union(json, box, dimension);
}

void
pv_json_append_union(GString *json, const PvInterval *parts, guint count)
{
    g_string_append_c(json, '[');
    for (guint i = 0; i < count; i++) {
        g_string_append(json, comma_before(i));
        pv_json_append_interval(json, parts[i]);
    }
    g_string_append_c(json, ']');
}

void
pv_json_append_precise_box(GString *json, mpfi_srcptr box, guint dimension)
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

void
pv_json_append_key(GString *json, guint depth, const char *key)
{
    const bool is_first = json->str[json->len - 1] == '{';
    g_string_append_printf(json, "%s\n%*s\"%s\": ", is_first ? "" : ",", 2 * (int)depth, "", key);
}

void
pv_json_close_object(GString *json, guint depth)
{
    g_string_append_printf(json, "\n%*s}", 2 * (int)(depth - 1), "");
}

static void
append_paving(GString *json, guint depth, const PvPaving *paving)
{
    pv_json_append_key(json, depth, "counts");
    for (PvClass class = 0; class < PV_N_CLASSES; ++class)
        g_string_append_printf(json, "%s\"%s\": %" G_GUINT64_FORMAT, class == 0 ? "{" : ", ",
                               pv_class_get_name(class), pv_paving_get_count(paving, class));
    g_string_append_c(json, '}');
    pv_json_append_key(json, depth, "volume");
    pv_json_append_interval(json, pv_paving_get_volume(paving));
    pv_json_append_key(json, depth, "hull");
    pv_json_append_box(json, pv_paving_get_hull(paving), pv_paving_get_dimension(paving));
}

static void
append_layers(GString *json, guint depth, const PvResult *result)
{
    pv_json_append_key(json, depth, "layers");
    for (guint i = 0; i < result->pavings->len; i++) {
        g_string_append(json, i == 0 ? "[{" : ", {");
        pv_json_append_key(json, depth + 1, "name");
        pv_json_append_string(json, pv_problem_get_layer(result->problem, i)->name);
        append_paving(json, depth + 1, pv_result_get_paving(result, i));
        pv_json_close_object(json, depth + 1);
    }
    g_string_append_c(json, ']');
}

void
pv_json_append_pave(GString *json, guint depth, const PvResult *result)
{
    append_paving(json, depth, pv_result_get_paving(result, 0));
    append_layers(json, depth, result);
}

void
pv_json_append_root(GString *json, const PvRoots *roots, guint index)
{
    const PvRoot root = pv_roots_get(roots, index);
    g_string_append(json, "{\"box\": ");
    if (root.precise != NULL)
        pv_json_append_precise_box(json, root.precise, pv_roots_get_dimension(roots));
    else
        pv_json_append_box(json, root.box, pv_roots_get_dimension(roots));
    g_string_append(json, ", \"status\": ");
    pv_json_append_string(json, pv_root_status_get_name(root.status));
    if (root.doubt != PV_DOUBT_NONE) {
        g_string_append(json, ", \"doubt\": ");
        pv_json_append_string(json, pv_doubt_get_name(root.doubt));
    }
    g_string_append_c(json, '}');
}

void
pv_json_append_roots(GString *json, guint depth, const char *key, const PvRoots *roots)
{
    const guint count = roots != NULL ? pv_roots_get_length(roots) : 0;
    g_autofree char *new_line = g_strdup_printf("\n%*s", 2 * (int)(depth + 1), "");
    pv_json_append_key(json, depth, key);
    g_string_append_c(json, '[');
    for (guint i = 0; i < count; i++) {
        g_string_append(g_string_append(json, i > 0 ? "," : ""), new_line);
        pv_json_append_root(json, roots, i);
    }
    if (count > 0)
        g_string_append_printf(json, "\n%*s", 2 * (int)depth, "");
    g_string_append_c(json, ']');
}

void
pv_json_append_solve(GString *json, guint depth, const PvResult *result)
{
    if (result->problem->is_paved)
        pv_json_append_pave(json, depth, result);
    pv_json_append_roots(json, depth, "roots", result->roots);
    if (result->problem->options.start == NULL)
        return;
    pv_json_append_key(json, depth, "guess");
    if (result->guess != NULL && pv_roots_get_length(result->guess) > 0)
        pv_json_append_root(json, result->guess, 0);
    else
        g_string_append(json, "null");
}

static void
append_findings(GString *json, guint depth, const PvResult *result)
{
    const PvStats *stats = &result->stats;
    char seconds[G_ASCII_DTOSTR_BUF_SIZE];
    g_ascii_formatd(seconds, sizeof seconds, "%.6f", stats->seconds);

    pv_json_append_key(json, depth, "method");
    pv_json_append_string(json, pv_method_get_name(result->method));
    pv_result_get_reporter(result)->append_keys(json, depth, result);
    if (result->steps != NULL) {
        pv_json_append_key(json, depth, "steps");
        g_string_append_printf(json, "{\"count\": %u, \"complete\": %s}",
                               pv_steps_get_count(result->steps),
                               pv_steps_is_cut_short(result->steps) ? "false" : "true");
    }
    pv_json_append_key(json, depth, "stats");
    g_string_append_printf(json,
                           "{\"boxes\": %" G_GUINT64_FORMAT ", \"evaluations\": %" G_GUINT64_FORMAT
                           ", \"seconds\": %s, \"threads\": %u}",
                           stats->boxes, stats->evaluations, seconds, stats->threads);
}

static void
append_variables(GString *json, const GPtrArray *variables, const PvInterval *domain)
{
    pv_json_append_key(json, 1, "variables");
    g_string_append_c(json, '[');
    for (guint i = 0; i < variables->len; i++) {
        const PvVariable *variable = g_ptr_array_index(variables, i);
        g_string_append(json, comma_before(i));
        pv_json_append_string(json, variable->name);
    }
    g_string_append_c(json, ']');
    pv_json_append_key(json, 1, "domain");
    pv_json_append_box(json, domain, variables->len);
}

/* The boxes of a differential equation are of its states, or of the sought start values. */
static void
append_states(GString *json, const PvProblem *problem)
{
    const PvDynamics *dynamics = problem->dynamics;
    g_autoptr(GPtrArray) sides = g_ptr_array_new();
    g_autofree PvInterval *domain = g_new(PvInterval, dynamics->states->len);

    for (guint i = 0; i < dynamics->states->len; i++) {
        const PvState *state = pv_dynamics_get_state(dynamics, i);
        if (problem->task == PV_TASK_BVP && !state->is_sought)
            continue;
        domain[sides->len] = state->is_sought ? state->range.outer : PV_ENTIRE;
        g_ptr_array_add(sides, g_ptr_array_index(problem->variables, 1 + i));
    }
    append_variables(json, sides, domain);
    pv_json_append_key(json, 1, "time");
    pv_json_append_string(json, dynamics->time_name);
}

char *
pv_result_to_json(const PvResult *result)
{
    g_auto(PvEnglish) english = pv_english_begin();
    const PvProblem *problem = result->problem;
    GString *json = g_string_new("{");

    pv_json_append_key(json, 1, "format");
    g_string_append(json, G_STRINGIFY(FORMAT_VERSION));
    pv_json_append_key(json, 1, "task");
    pv_json_append_string(json, pv_task_get_name(problem->task));
    if (problem->dynamics != NULL)
        append_states(json, problem);
    else
        append_variables(json, problem->variables, result->domain);
    pv_json_append_key(json, 1, "complete");
    g_string_append(json, result->outcome == PV_OUTCOME_COMPLETE ? "true" : "false");
    append_findings(json, 1, result);

    if (result->rival != NULL) {
        pv_json_append_key(json, 1, "compared");
        g_string_append_c(json, '{');
        append_findings(json, 2, result->rival);
        pv_json_close_object(json, 2);
    }
    g_string_append(json, "\n}\n");
    return g_string_free(json, false);
}
