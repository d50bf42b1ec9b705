/* One root in words. */
#include <glib/gi18n.h>
#include <string.h>

#include "core/expr/cases.h"
#include "core/interval/precise-decimal.h"
#include "core/result/boundary.h"
#include "core/result/findings-parts.h"

/* What an abridged number keeps, in bytes. */
#define HEAD 20
#define TAIL 6

static const struct {
    const char *name;
    const char *predicate;
    const char *explanation;
} doubts[PV_N_DOUBTS] = {
    [PV_DOUBT_EDGE] = {"edge", "may hold a root on the edge of the domain",
                       N_("The equations have a zero here, but it may lie just outside the domain. "
                          "Widen the domain a little.")},
    [PV_DOUBT_CONDITION] =
        {"condition", "may hold a root on the edge of a condition",
         N_("The equations have a zero here, but rounding hides whether it meets "
            "the other relations. Loosen these a little, or raise the precision.")},
    [PV_DOUBT_SURPLUS] =
        {"surplus", "may hold a root of all the equations",
         N_("Some of the equations have a zero here, and the others are too near 0 "
            "there to tell. Keep only as many equations as unknowns.")},
    [PV_DOUBT_METHOD] =
        {"method", "could not be settled by this method",
         N_("Its tests neither proved a single root here nor ruled roots out. Try the "
            "method auto, or a smaller eps.")},
    [PV_DOUBT_FLAT] =
        {"flat", "may hold a multiple root",
         N_("The derivative may vanish here (in a system, the Jacobian may be singular), as at a "
            "double root, at roots very close together, or at a near miss. Try a smaller eps or a "
            "higher precision, or divide out a repeated factor.")},
    [PV_DOUBT_BROKEN] =
        {"broken", "may hold a pole or a jump",
         N_("A function may be undefined, jump or lack a derivative here, and then a change of "
            "sign "
            "proves nothing. Multiply out denominators, or leave this place out of the domain.")},
    [PV_DOUBT_UNBOUNDED] =
        {"unbounded", "could not be searched to the end",
         N_("The domain goes on beyond the largest binary64 number, about 1.8e308, and roots out "
            "there are not ruled out. Give the variables finite bounds.")},
    [PV_DOUBT_SPREAD] = {"spread", "could not be settled for all parameters at once",
                         N_("The solutions move too far as the parameters vary, or their number "
                            "changes. Narrow the parameters.")},
    [PV_DOUBT_ESCAPE] =
        {"escape", "could not be followed to the other end",
         N_("Solutions that start here may blow up, or part too fast to be enclosed, "
            "and no comparison shows that they miss the conditions. Narrow the search "
            "range, or search from the other end.")},
    [PV_DOUBT_CONTINUUM] = {"continuum", "may hold infinitely many solutions",
                            N_("The solutions here seem to fill an interval or a curve, so "
                               "splitting would never end. To "
                               "see that set, pave it: take out 'solve' and any method.")},
    [PV_DOUBT_UNFINISHED] =
        {"unfinished", "had yet to be searched",
         N_("Any number of roots may lie here. Let the search run longer, or narrow the domain.")},
};

const char *
pv_doubt_get_name(PvDoubt doubt)
{
    return doubts[doubt].name;
}

const char *
pv_doubt_get_predicate(PvDoubt doubt)
{
    return doubts[doubt].predicate;
}

const char *
pv_doubt_get_explanation(PvDoubt doubt)
{
    return doubt == PV_DOUBT_NONE ? NULL : _(doubts[doubt].explanation);
}

const char *
pv_root_status_get_explanation(PvRootStatus status)
{
    static const char *const meanings[PV_N_ROOT_STATUSES] = {
        [PV_ROOT_POSSIBLE] =
            N_("Such a box could not be ruled out. It may hold no root, one, or several."),
        [PV_ROOT_EXISTS] = N_("Such a box is proved to hold at least one root, and may hold more."),
        [PV_ROOT_UNIQUE] = N_("Such a box is proved to hold exactly one root."),
    };
    return _(meanings[status]);
}

static void
append_number(GString *text, const char *number, bool is_abridged)
{
    const gsize length = strcspn(number, "e");
    const bool is_cut = is_abridged && length > HEAD + 2 * TAIL && strcspn(number, ".") < HEAD;
    if (is_cut)
        g_string_append(g_string_append_len(text, number, HEAD), "…");
    g_string_append(text, is_cut ? number + length - TAIL : number);
}

/* Bounds that are the same after rounding outward are exact. */
static void
append_bounds(GString *text, const char *lo, const char *hi, bool is_abridged)
{
    const bool is_point = g_str_equal(lo, hi);
    g_string_append(text, is_point ? " = " : " in [");
    append_number(text, lo, is_abridged);
    if (is_point)
        return;
    g_string_append(text, ", ");
    append_number(text, hi, is_abridged);
    g_string_append_c(text, ']');
}

static void
append_side(GString *text, PvRoot root, guint index, bool is_abridged)
{
    if (root.precise != NULL) {
        mpfi_srcptr side = &root.precise[index];
        const guint digits = pv_precise_telling_digits(side, 2);
        g_autofree char *lo = pv_precise_round(&side->left, digits, PV_DOWN);
        g_autofree char *hi = pv_precise_round(&side->right, digits, PV_UP);
        append_bounds(text, lo, hi, is_abridged);
        return;
    }
    const PvInterval side = root.box[index];
    const guint digits = pv_interval_telling_digits(side, 2);
    const PvDecimal lo = pv_decimal_round(side.lo, digits, PV_DOWN);
    const PvDecimal hi = pv_decimal_round(side.hi, digits, PV_UP);
    append_bounds(text, lo.text, hi.text, is_abridged);
}

static GString *
append_root(GString *text, const PvProblem *problem, PvRoot root, bool is_abridged)
{
    const bool is_of_starts = problem->task == PV_TASK_BVP;
    const guint count = is_of_starts ? problem->dynamics->residuals->len : problem->variables->len;
    for (guint i = 0; i < count; i++) {
        if (i > 0)
            g_string_append(text, ", ");
        if (is_abridged && i == PV_MOST_SIDES_SHOWN)
            return g_string_append(text, "…");
        g_autofree char *sought = is_of_starts ? pv_problem_dup_sought_name(problem, i) : NULL;
        g_string_append(text, is_of_starts ? sought : pv_problem_get_variable(problem, i)->name);
        append_side(text, root, i, is_abridged);
    }
    return text;
}

char *
pv_result_dup_root_text(const PvResult *result, PvRoot root)
{
    return g_string_free(append_root(g_string_new(NULL), result->problem, root, true), false);
}

char *
pv_result_dup_full_root_text(const PvResult *result, PvRoot root)
{
    return g_string_free(append_root(g_string_new(NULL), result->problem, root, false), false);
}

void
pv_result_list_roots(const PvResult *result, GString *text)
{
    const guint count = result->roots != NULL ? pv_roots_get_length(result->roots) : 0;
    const PvProblem *problem = result->problem;
    const bool is_underdetermined = pv_formula_is_underdetermined(
        problem->graph, pv_problem_get_layer(problem, 0)->formula, problem->variables);
    if (count > 0)
        g_string_append_c(text, '\n');
    for (guint i = 0; i < count; i++) {
        const PvRoot root = pv_roots_get(result->roots, i);
        const char *status = pv_root_status_get_name(root.status);
        g_string_append(text, status);
        for (gsize column = strlen(status); column < strlen("possible  "); column++)
            g_string_append_c(text, ' ');
        append_root(text, problem, root, false);
        if (root.doubt != PV_DOUBT_NONE &&
            !(is_underdetermined && pv_doubt_is_of_curves(root.doubt)))
            g_string_append_printf(text, "  (%s)", pv_doubt_get_predicate(root.doubt));
        g_string_append_c(text, '\n');
    }
}
