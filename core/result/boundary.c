#include "core/result/boundary.h"

#include <glib/gi18n.h>

#include "core/result/findings-parts.h"
#include "core/result/json.h"
#include "core/result/tube-words.h"

#define MOST_TABLE_ROWS 100
#define TABLE_DIGITS 8

/* Those that `solve` has too, and tells in terms of roots.  */
static const struct {
    const char *remark;
    const char *explanation;
} doubts[PV_N_DOUBTS] = {
    [PV_DOUBT_EDGE] = {N_("may hold a solution on the edge of the search range"),
                       N_("One solution starts here, but perhaps just outside the search range. "
                          "Widen that a little.")},
    [PV_DOUBT_FLAT] =
        {N_("may hold solutions that merge"),
         N_("The conditions hardly change with the start values here, as where two solutions merge "
            "or one branches off. Move a constant of the problem a little.")},
    [PV_DOUBT_BROKEN] =
        {N_("may lead to where a function is undefined or infinitely steep"),
         N_("Solutions are followed only while the equations and conditions are defined and have "
            "bounded slopes. At a pole they may end, and at a jump or where a square root is 0 "
            "they may branch. Narrow the search range.")},
    [PV_DOUBT_CONTINUUM] =
        {NULL, N_("Splitting decides nothing here. The solutions may form a family, as at an "
                  "eigenvalue, where one more condition would fix their size.")},
    [PV_DOUBT_UNFINISHED] = {NULL, N_("Any number of solutions may start here. Let the search run "
                                      "longer, or narrow its range.")},
};

static void
errors_free(PvAnswer *answer)
{
    g_free(answer);
}

PvTubeErrors *
pv_tube_errors_new(gsize count)
{
    PvTubeErrors *errors = g_malloc0(sizeof *errors + count * sizeof *errors->bounds);
    errors->base = (PvAnswer){errors_free, 1};
    return errors;
}

double
pv_result_get_tube_error(const PvResult *result, guint index, guint state)
{
    const PvTubeErrors *errors = (const PvTubeErrors *)pv_result_get_tubes(result)->details;
    return errors->bounds[(gsize)index * result->problem->dynamics->states->len + state];
}

/* A time that is no short decimal goes by a name: "x₀". */
char *
pv_problem_dup_sought_name(const PvProblem *problem, guint side)
{
    const PvDynamics *dynamics = problem->dynamics;
    const PvState *state = NULL;
    for (guint i = 0, seen = 0; seen <= side; i++) {
        state = pv_dynamics_get_state(dynamics, i);
        seen += state->is_sought;
    }
    const PvNodeInfo *origin = pv_graph_get(problem->graph, dynamics->origin);
    const PvDecimal time = pv_decimal_round(origin->value.range.hi, 10, PV_DOWN);
    if (origin->rational != NULL && pv_interval_equal(pv_tube_read_time(time), origin->value.range))
        return g_strdup_printf("%s(%s)", state->name, time.text);
    return g_strdup_printf("%s(%s₀)", state->name, dynamics->time_name);
}

static void
append_scope(GString *text, const PvResult *result)
{
    g_autofree char *name = pv_problem_dup_sought_name(result->problem, 0);
    if (pv_roots_get_dimension(result->roots) == 1)
        pv_append_sentence(text,
                           /* Translators: a start value, such as "y'(0)". */
                           _("Only solutions with %s in the search range count."), name);
    else
        pv_append_sentence(text,
                           _("Only solutions with their start values in the search range count."));
    if (result->problem->dynamics->parameters->len > 0)
        pv_append_sentence(text, _("This holds for each value of the parameters."));
}

static void
add_count(GPtrArray *findings, const PvResult *result)
{
    const guint all = pv_roots_get_length(result->roots);
    const guint proved = all - pv_roots_count(result->roots, PV_ROOT_POSSIBLE);
    const bool is_exact = pv_roots_count(result->roots, PV_ROOT_UNIQUE) == all;
    g_autofree char *number = pv_dup_grouped(proved);
    char *statement =
        proved == 0
            ? g_strdup(is_exact ? _("There is no solution.")
                                : _("No solution is proved, and there may be none."))
            : g_strdup_printf(is_exact ? ngettext("There is exactly %s solution.",
                                                  "There are exactly %s solutions.", proved)
                                       : ngettext("There is at least %s solution.",
                                                  "There are at least %s solutions.", proved),
                              number);
    GString *explanation = g_string_new(is_exact ? "" : _("None starts outside the boxes listed."));
    append_scope(explanation, result);
    pv_findings_add(findings, (PvFinding){PV_FINDING_PROVED, .statement = statement,
                                          .explanation = g_string_free(explanation, false)});
}

static void
add_error(GPtrArray *findings, const PvResult *result)
{
    double worst = 0;
    guint count = 0;
    for (guint i = 0; i < pv_roots_get_length(result->roots); i++) {
        if (pv_roots_get(result->roots, i).status != PV_ROOT_POSSIBLE) {
            worst = MAX(worst, pv_result_get_tube_error(result, i, 0));
            count++;
        }
    }
    if (count == 0 || isinf(worst))
        return;
    const PvDynamics *dynamics = result->problem->dynamics;
    pv_findings_add(
        findings, (PvFinding){PV_FINDING_PROVED,
                              .statement = g_strdup_printf(
                                  /* Translators: "Its tube gives y to within 1e-9, at every x." */
                                  count == 1 ? _("Its tube gives %s to within %s, at every %s.")
                                             : _("Each tube gives %s to within %s, at every %s."),
                                  pv_dynamics_get_state(dynamics, 0)->name,
                                  pv_decimal_round(worst, 2, PV_UP).text, dynamics->time_name)});
}

const char *
pv_boundary_doubt_get_explanation(PvDoubt doubt)
{
    return doubts[doubt].explanation != NULL ? _(doubts[doubt].explanation)
                                             : pv_doubt_get_explanation(doubt);
}

static const char *
get_remark(PvDoubt doubt)
{
    return doubts[doubt].remark != NULL ? _(doubts[doubt].remark) : pv_doubt_get_remark(doubt);
}

static char *
dup_doubt_statement(PvDoubt doubt, guint count)
{
    g_autofree char *number = pv_dup_grouped(count);
    switch (doubt) {
    case PV_DOUBT_EDGE:
        return g_strdup_printf(
            ngettext("%s box may hold a solution on the edge of the search range.",
                     "%s boxes may hold a solution on the edge of the search range.", count),
            number);
    case PV_DOUBT_FLAT:
        return g_strdup_printf(ngettext("%s box may hold solutions that merge.",
                                        "%s boxes may hold solutions that merge.", count),
                               number);
    case PV_DOUBT_BROKEN:
        return g_strdup_printf(
            ngettext("%s box may lead to where a function is undefined or infinitely steep.",
                     "%s boxes may lead to where a function is undefined or infinitely steep.",
                     count),
            number);
    default:
        return pv_doubt_dup_statement(doubt, count);
    }
}

static void
add_findings(GPtrArray *findings, const PvResult *result)
{
    add_count(findings, result);
    add_error(findings, result);
    guint counts[PV_N_DOUBTS] = {0};
    for (guint i = 0; i < pv_roots_get_length(result->roots); i++)
        counts[pv_roots_get(result->roots, i).doubt]++;
    for (PvDoubt doubt = PV_DOUBT_NONE + 1; doubt < PV_N_DOUBTS; doubt++) {
        if (counts[doubt] > 0)
            pv_findings_add(
                findings,
                (PvFinding){PV_FINDING_NOTE, .statement = dup_doubt_statement(doubt, counts[doubt]),
                            .explanation = g_strdup(pv_boundary_doubt_get_explanation(doubt))});
    }
    pv_findings_add_effort(findings, &result->stats);
}

static void
append_keys(GString *json, guint depth, const PvResult *result)
{
    pv_json_append_key(json, depth, "sought");
    for (guint side = 0; side < pv_roots_get_dimension(result->roots); side++) {
        g_autofree char *name = pv_problem_dup_sought_name(result->problem, side);
        pv_json_append_string(g_string_append(json, side == 0 ? "[" : ", "), name);
    }
    g_string_append_c(json, ']');
    pv_json_append_roots(json, depth, "roots", result->roots);
    pv_json_append_key(json, depth, "errors");
    g_string_append_c(json, '[');
    for (guint i = 0; i < pv_roots_get_length(result->roots); i++) {
        g_string_append(json, i == 0 ? "[" : ", [");
        for (guint state = 0; state < result->problem->dynamics->states->len; state++) {
            const double error = pv_result_get_tube_error(result, i, state);
            const PvDecimal bound = pv_decimal_round(error, 2, PV_UP);
            pv_json_append_string(g_string_append(json, state == 0 ? "" : ", "),
                                  isinf(error) ? NULL : bound.text);
        }
        g_string_append_c(json, ']');
    }
    g_string_append_c(json, ']');
}

/* The time and the states at the origin, with the root for the sought ones. */
static bool
write_start(PvCsv *csv, const PvResult *result, PvRoot root, GError **error)
{
    const PvDynamics *dynamics = result->problem->dynamics;
    g_autofree PvInterval *row = g_new(PvInterval, pv_dynamics_get_dimension(dynamics) + 1);
    row[0] = pv_graph_get(result->problem->graph, dynamics->origin)->value.range;
    pv_dynamics_get_start(dynamics, result->problem->graph, row + 1);
    for (guint i = 0, side = 0; i < dynamics->states->len; i++) {
        if (pv_dynamics_get_state(dynamics, i)->is_sought)
            row[i + 1] = root.box[side++];
    }
    return pv_csv_write_row(csv, pv_root_status_get_name(root.status), row, "\n", error);
}

static bool
write_rows(PvCsv *csv, const PvResult *result, GError **error)
{
    for (guint i = 0; i < pv_roots_get_length(result->roots); i++) {
        g_autofree char *class = g_strdup_printf("tube%u", i + 1);
        if (!write_start(csv, result, pv_roots_get(result->roots, i), error) ||
            !pv_csv_write_tube(csv, class, pv_tubes_get(pv_result_get_tubes(result), i), error))
            return false;
    }
    return true;
}

static void
list(const PvResult *result, GString *text)
{
    for (guint i = 0; i < pv_roots_get_length(result->roots); i++) {
        const PvRoot root = pv_roots_get(result->roots, i);
        pv_result_list_root(result, root, get_remark(root.doubt),
                            g_string_append(text, i == 0 ? "\n" : ""));
    }
}

static PvTable *
dup_table(const PvResult *result, guint step)
{
    (void)step;
    const PvDynamics *dynamics = result->problem->dynamics;
    const PvInterval *domain = &dynamics->domain.outer;
    const PvDecimal middle = pv_decimal_round_trip(pv_interval_middle(*domain));
    const PvDecimal brief = pv_decimal_round(pv_interval_middle(*domain), 4, PV_DOWN);
    const PvDecimal time = strlen(middle.text) > TABLE_DIGITS &&
                                   pv_interval_is_subset(pv_tube_read_time(brief), *domain)
                               ? brief
                               : middle;
    const char *name = pv_dynamics_get_state(dynamics, 0)->name;
    g_autofree char *value = g_strdup_printf("%s(%s)", name, time.text);
    g_autofree char *bound = g_strdup_printf(_("Error of %s"), name);
    g_autoptr(PvTable) table =
        pv_table_new(_("The solutions"), (const char *[]){_("Solution"), value, bound, NULL});
    for (guint i = 0; i < MIN(pv_roots_get_length(result->roots), MOST_TABLE_ROWS); i++) {
        const double error = pv_result_get_tube_error(result, i, 0);
        if (isinf(error) || pv_roots_get(result->roots, i).status == PV_ROOT_POSSIBLE)
            continue;
        const PvTube *tube = pv_tubes_get(pv_result_get_tubes(result), i);
        char *cells[] = {
            g_strdup_printf("%u", i + 1),
            pv_interval_to_string(pv_tube_enclose(tube, 0, pv_tube_read_time(time)), TABLE_DIGITS),
            g_strdup(pv_decimal_round(error, 2, PV_UP).text)};
        pv_table_add_row(table, cells);
    }
    return table->rows->len > 0 ? g_steal_pointer(&table) : NULL;
}

const PvReporter pv_bvp_reporter = {
    .add_findings = add_findings,
    .unfinished = N_(
        "What is shown is still proved; the rest counts as possible. Try a smaller search range."),
    .append_keys = append_keys,
    .write_rows = write_rows,
    .list = list,
    .dup_table = dup_table,
};
