#include "core/result/convexity.h"

#include <glib/gi18n.h>

#include "core/expr/hessian.h"
#include "core/interval/decimal.h"
#include "core/result/findings-parts.h"
#include "core/result/json.h"

static void
convexity_free(PvAnswer *answer)
{
    PvConvexity *convexity = (PvConvexity *)answer;
    g_free(convexity->spectrum.sets);
    g_free(convexity->upward.witness);
    g_free(convexity->downward.witness);
    g_free(convexity->hole);
    g_free(convexity);
}

PvConvexity *
pv_convexity_new(guint order)
{
    PvSpectrum *blank = pv_spectrum_new(order);
    PvConvexity *convexity = g_new(PvConvexity, 1);
    *convexity = (PvConvexity){.spectrum = {.base = {convexity_free, 1},
                                            .order = order,
                                            .sets = g_steal_pointer(&blank->sets)}};
    pv_answer_unref(&blank->base);
    return convexity;
}

PvConvexity *
pv_convexity_dup(const PvConvexity *convexity)
{
    const gsize order = convexity->spectrum.order;
    PvConvexity *copy = g_memdup2(convexity, sizeof *convexity);
    copy->spectrum.base.references = 1;
    copy->spectrum.sets = g_memdup2(convexity->spectrum.sets, order * sizeof(PvEigenvalueSet));
    copy->upward.witness = g_memdup2(convexity->upward.witness, order * sizeof(double));
    copy->downward.witness = g_memdup2(convexity->downward.witness, order * sizeof(double));
    copy->hole = g_memdup2(convexity->hole, order * sizeof(double));
    return copy;
}

/* Otherwise a box is outside also where there is no Hessian. */
static bool
is_entire(const PvProblem *problem)
{
    return pv_graph_is_entire(problem->graph, problem->terms[0].node);
}

const char *
pv_convexity_name_class(const PvProblem *problem, PvClass class)
{
    if (class == PV_CLASS_OUTSIDE)
        return is_entire(problem) ? C_("class of boxes", "not convex")
                                  : C_("class of boxes", "not convex or not smooth");
    return class == PV_CLASS_INSIDE    ? C_("class of boxes", "convex")
           : class == PV_CLASS_CROSSED ? C_("class of boxes", "on the border")
                                       : C_("class of boxes", "undecided");
}

const char *
pv_convexity_get_heading(const PvProblem *problem, PvClass class)
{
    if (class == PV_CLASS_OUTSIDE)
        return is_entire(problem) ? _("Not convex on this box")
                                  : _("Not convex or not smooth on this box");
    return class == PV_CLASS_INSIDE    ? _("Convex on this box")
           : class == PV_CLASS_CROSSED ? _("Box on the border of convexity")
                                       : _("Undecided box");
}

const char *
pv_convexity_explain_class(const PvProblem *problem, PvClass class)
{
    static const char *const meanings[PV_N_CLASSES] = {
        [PV_CLASS_INSIDE] = N_("The Hessian is positive semidefinite at every point, so the "
                               "function is convex on such a box."),
        [PV_CLASS_OUTSIDE] = N_("The Hessian has a negative eigenvalue at every point."),
        [PV_CLASS_UNDECIDED] = N_("The enclosure of the Hessian leaves both answers open."),
        [PV_CLASS_CROSSED] =
            N_("The Hessian is positive semidefinite at some point, but not at every one."),
    };
    return class == PV_CLASS_OUTSIDE && !is_entire(problem)
               ? _("At every point the Hessian has a negative eigenvalue, or the formula has a "
                   "kink, a jump or no value.")
               : _(meanings[class]);
}

static PvInterval *
dup_box(const double *point, guint order)
{
    PvInterval *box = point != NULL ? g_new(PvInterval, order) : NULL;
    for (guint i = 0; box != NULL && i < order; i++)
        box[i] = pv_point(point[i]);
    return box;
}

/* "x = 1, y = 0.5", in decimals that read back as the point. */
static char *
dup_place(const PvProblem *problem, const double *point)
{
    GString *place = g_string_new(NULL);
    for (guint i = 0; i < MIN(problem->variables->len, PV_MOST_SIDES_SHOWN); i++)
        g_string_append_printf(place, "%s%s = %s", i > 0 ? ", " : "",
                               pv_problem_get_variable(problem, i)->name,
                               pv_decimal_round_trip(point[i]).text);
    g_string_append(place, problem->variables->len > PV_MOST_SIDES_SHOWN ? ", …" : "");
    return g_string_free(place, FALSE);
}

typedef struct {
    const char *name;      /* of the JSON */
    const char *statement; /* NULL if nothing is proved */
} Verdict;

static Verdict
get_verdict(const PvConvexity *convexity)
{
    const PvBending *up = &convexity->upward;
    const PvBending *down = &convexity->downward;
    if (up->semidefinite == PV_REPLY_YES && down->semidefinite == PV_REPLY_YES)
        return (Verdict){"affine", _("The function is affine.")};
    if (up->semidefinite == PV_REPLY_YES)
        return up->definite == PV_REPLY_YES
                   ? (Verdict){"strictly convex", _("The function is strictly convex.")}
                   : (Verdict){"convex", _("The function is convex.")};
    if (down->semidefinite == PV_REPLY_YES)
        return down->definite == PV_REPLY_YES
                   ? (Verdict){"strictly concave", _("The function is strictly concave.")}
                   : (Verdict){"concave", _("The function is concave.")};
    if (up->semidefinite == PV_REPLY_NO)
        return down->semidefinite == PV_REPLY_NO
                   ? (Verdict){"neither convex nor concave",
                               _("The function is neither convex nor concave.")}
                   : (Verdict){"not convex", _("The function is not convex.")};
    return (Verdict){"unknown", NULL};
}

static void
add(GPtrArray *findings, PvFindingKind kind, char *statement, char *explanation)
{
    pv_findings_add(findings,
                    (PvFinding){kind, .statement = statement, .explanation = explanation});
}

static void
add_bending(GPtrArray *findings, const PvProblem *problem, const PvBending *bending, bool is_upward)
{
    g_autofree char *place = bending->witness != NULL ? dup_place(problem, bending->witness) : NULL;
    if (bending->semidefinite == PV_REPLY_NO)
        add(findings, PV_FINDING_PROVED,
            g_strdup_printf(is_upward ? _("At %s the Hessian has a negative eigenvalue.")
                                      : _("At %s the Hessian has a positive eigenvalue."),
                            place),
            g_strdup(is_upward ? _("So the function is not convex.")
                               : _("So the function is not concave.")));
    else if (bending->semidefinite == PV_REPLY_YES && bending->definite == PV_REPLY_YES)
        add(findings, PV_FINDING_PROVED,
            g_strdup(is_upward ? _("The Hessian is positive definite at every point.")
                               : _("The Hessian is negative definite at every point.")),
            NULL);
    else if (bending->semidefinite == PV_REPLY_YES)
        add(findings, PV_FINDING_PROVED,
            g_strdup(is_upward ? _("The Hessian is positive semidefinite at every point.")
                               : _("The Hessian is negative semidefinite at every point.")),
            bending->definite == PV_REPLY_NO ? g_strdup_printf(_("It is singular at %s."), place)
                                             : NULL);
}

/* NULL where the search is unfinished, which may be the whole reason. */
static const char *
explain_doubt(const PvResult *result)
{
    if (result->outcome != PV_OUTCOME_COMPLETE)
        return NULL;
    if (!pv_result_get_convexity(result)->is_smooth)
        return _(
            "The test needs two derivatives, which are not proved to exist on the whole domain. "
            "Leave kinks, jumps and poles out of it.");
    return result->method != PV_METHOD_AUTO
               ? _("One interval Hessian is too wide to tell. The method auto splits the domain.")
               : _("Somewhere the Hessian is too near to singular for its enclosures to tell.");
}

static void
add_verdict(GPtrArray *findings, const PvResult *result)
{
    const PvConvexity *convexity = pv_result_get_convexity(result);
    const char *verdict = get_verdict(convexity).statement;
    g_autofree char *domain = pv_problem_dup_bounds(result->problem, result->domain);
    if (verdict != NULL)
        add(findings, PV_FINDING_PROVED, g_strdup(verdict),
            g_strdup_printf(_("That is over %s."), domain));
    else
        add(findings, PV_FINDING_NOTE, g_strdup(_("Convexity is neither proved nor refuted.")),
            g_strdup(explain_doubt(result)));
    if (convexity->hole != NULL) {
        g_autofree char *place = dup_place(result->problem, convexity->hole);
        add(findings, PV_FINDING_WARNING,
            g_strdup_printf(_("The function has no value at %s."), place),
            g_strdup(_("Narrow the domain to where it is defined.")));
    }
    if (convexity->downward.semidefinite != PV_REPLY_YES)
        add_bending(findings, result->problem, &convexity->upward, true);
    if (convexity->upward.semidefinite != PV_REPLY_YES)
        add_bending(findings, result->problem, &convexity->downward, false);
}

static char *
dup_set_text(PvInterval set)
{
    return pv_interval_to_string(set, MAX(pv_interval_telling_digits(set, 2), 4));
}

static char *
dup_class_count(const PvProblem *problem, PvClass class, guint64 count)
{
    g_autofree char *number = pv_dup_grouped(count);
    if (class == PV_CLASS_OUTSIDE)
        return g_strdup_printf(
            is_entire(problem)
                ? ngettext("%s box where the function is not convex",
                           "%s boxes where the function is not convex", count)
                : ngettext("%s box where the function is not convex or not smooth",
                           "%s boxes where the function is not convex or not smooth", count),
            number);
    return g_strdup_printf(
        class == PV_CLASS_INSIDE ? ngettext("%s box where the function is convex",
                                            "%s boxes where the function is convex", count)
        : class == PV_CLASS_CROSSED
            ? ngettext("%s box is on the border", "%s boxes are on the border", count)
            : ngettext("%s box is undecided", "%s boxes are undecided", count),
        number);
}

static void
add_findings(GPtrArray *findings, const PvResult *result)
{
    const PvConvexity *convexity = pv_result_get_convexity(result);
    const guint order = convexity->spectrum.order;
    g_autofree char *smallest = dup_set_text(convexity->spectrum.sets[order - 1].outer);
    g_autofree char *largest = dup_set_text(convexity->spectrum.sets[0].outer);
    add_verdict(findings, result);
    if (convexity->is_smooth)
        add(findings, PV_FINDING_PROVED,
            order == 1
                ? g_strdup_printf(_("The second derivative is in %s."), smallest)
                : g_strdup_printf(_("The smallest eigenvalue is in %s, and the largest in %s."),
                                  smallest, largest),
            NULL);
    for (PvClass class = 0; result->pavings->len > 0 && class < PV_N_CLASSES; ++class) {
        const guint64 count = pv_paving_get_count(pv_result_get_paving(result, 0), class);
        if (count > 0)
            pv_findings_add(
                findings,
                (PvFinding){
                    PV_FINDING_COUNT, class, 0, dup_class_count(result->problem, class, count),
                    .explanation = g_strdup(pv_convexity_explain_class(result->problem, class))});
    }
    pv_findings_add_effort(findings, &result->stats);
}

static void
append_bending(GString *json, guint depth, const PvBending *bending, guint order,
               const char *const keys[3])
{
    g_autofree PvInterval *witness = dup_box(bending->witness, order);
    pv_json_append_key(json, depth, keys[0]);
    pv_json_append_string(json, pv_reply_get_name(bending->definite));
    pv_json_append_key(json, depth, keys[1]);
    pv_json_append_string(json, pv_reply_get_name(bending->semidefinite));
    pv_json_append_key(json, depth, keys[2]);
    pv_json_append_box(json, witness, order);
}

static void
append_keys(GString *json, guint depth, const PvResult *result)
{
    const PvConvexity *convexity = pv_result_get_convexity(result);
    const guint order = convexity->spectrum.order;
    pv_json_append_key(json, depth, "verdict");
    pv_json_append_string(json, get_verdict(convexity).name);
    pv_json_append_key(json, depth, "eigenvalues");
    for (guint k = 0; k < order; k++)
        pv_json_append_interval(g_string_append(json, k == 0 ? "[" : ", "),
                                convexity->spectrum.sets[k].outer);
    g_string_append_c(json, ']');
    append_bending(json, depth, &convexity->upward, order,
                   (const char *const[]){"positive_definite", "positive_semidefinite", "witness"});
    append_bending(
        json, depth, &convexity->downward, order,
        (const char *const[]){"negative_definite", "negative_semidefinite", "negative_witness"});
    if (result->problem->is_paved)
        pv_json_append_pave(json, depth, result);
}

static bool
write_rows(PvCsv *csv, const PvResult *result, GError **error)
{
    const PvConvexity *convexity = pv_result_get_convexity(result);
    const guint order = convexity->spectrum.order;
    g_autofree PvInterval *witness = dup_box(convexity->upward.witness, order);
    for (guint k = 0; k < order; k++) {
        if (!pv_csv_write_valued_row(csv, "eigenvalue", result->domain,
                                     &convexity->spectrum.sets[k].outer, 1, error))
            return false;
    }
    return witness == NULL || pv_csv_write_row(csv, "witness", witness, ",,\n", error);
}

static PvTable *
dup_table(const PvResult *result, guint step G_GNUC_UNUSED)
{
    const PvSpectrum *spectrum = pv_result_get_spectrum(result);
    PvTable *table = pv_table_new(_("Eigenvalues of the Hessian, largest first"),
                                  (const char *const[]){"k", _("Enclosure"), NULL});
    for (guint k = 0; k < spectrum->order; k++)
        pv_table_add_row(
            table, (char *[]){g_strdup_printf("%u", k + 1), dup_set_text(spectrum->sets[k].outer)});
    return table;
}

#define UNFINISHED                                                                               \
    N_("What is shown is still proved; what is not yet proved counts as unknown. Try a smaller " \
       "domain.")

const PvReporter pv_convexity_reporters[2] = {
    {add_findings, UNFINISHED, append_keys, write_rows, ",eigenvalue_lo,eigenvalue_hi",
     .dup_table = dup_table},
    {add_findings, UNFINISHED, append_keys, .write_rows = pv_csv_write_pave},
};
