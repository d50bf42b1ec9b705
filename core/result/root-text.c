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
    const char *remark;
    const char *explanation;
} doubts[PV_N_DOUBTS] = {
    [PV_DOUBT_EDGE] = {"edge",
                       /* Translators: this and the like stand in brackets after a box. */
                       N_("may hold a root on the edge of the domain"),
                       N_("The equations have a zero here, but it may lie just outside the domain. "
                          "Widen the domain a little.")},
    [PV_DOUBT_CONDITION] =
        {"condition", N_("may hold a root on the edge of a condition"),
         N_("The equations have a zero here, but rounding hides whether it meets "
            "the other relations. Loosen these a little, or raise the precision.")},
    [PV_DOUBT_SURPLUS] =
        {"surplus", N_("may hold a root of all the equations"),
         N_("Some of the equations have a zero here, and the others are too near 0 "
            "there to tell. Keep only as many equations as unknowns.")},
    [PV_DOUBT_METHOD] =
        {"method", N_("could not be settled by this method"),
         N_("Its tests neither proved a single root here nor ruled roots out. Try the "
            "method auto, or a smaller eps.")},
    [PV_DOUBT_FLAT] =
        {"flat", N_("may hold a multiple root"),
         N_("The derivative may vanish here (in a system, the Jacobian may be singular), as at a "
            "double root, at roots very close together, or at a near miss. Try a smaller eps or a "
            "higher precision, or divide out a repeated factor.")},
    [PV_DOUBT_BROKEN] =
        {"broken", N_("may hold a pole or a jump"),
         N_("A function may be undefined, jump or lack a derivative here, and then a change of "
            "sign proves nothing. Multiply out denominators, or leave this place out of the "
            "domain.")},
    [PV_DOUBT_UNBOUNDED] =
        {"unbounded", N_("could not be searched to the end"),
         N_("The domain goes on beyond the largest binary64 number, about 1.8e308, and roots out "
            "there are not ruled out. Give the variables finite bounds.")},
    [PV_DOUBT_SPREAD] = {"spread", N_("could not be settled for all parameters at once"),
                         N_("The solutions move too far as the parameters vary, or their number "
                            "changes. Narrow the parameters.")},
    [PV_DOUBT_ESCAPE] =
        {"escape", N_("could not be followed to the other end"),
         N_("Solutions that start here may blow up, or part too fast to be enclosed, "
            "and no comparison shows that they miss the conditions. Narrow the search "
            "range, or search from the other end.")},
    [PV_DOUBT_CONTINUUM] = {"continuum", N_("may hold infinitely many solutions"),
                            N_("The solutions here seem to fill an interval or a curve, so "
                               "splitting would never end. To "
                               "see that set, pave it: take out 'solve' and any method.")},
    [PV_DOUBT_UNFINISHED] =
        {"unfinished", N_("had yet to be searched"),
         N_("Any number of roots may lie here. Let the search run longer, or narrow the domain.")},
};

const char *
pv_doubt_get_name(PvDoubt doubt)
{
    return doubts[doubt].name;
}

const char *
pv_doubt_get_remark(PvDoubt doubt)
{
    return doubt == PV_DOUBT_NONE ? NULL : _(doubts[doubt].remark);
}

char *
pv_doubt_dup_statement(PvDoubt doubt, guint count)
{
    g_autofree char *number = pv_dup_grouped(count);
    switch (doubt) {
    case PV_DOUBT_EDGE:
        return g_strdup_printf(ngettext("%s box may hold a root on the edge of the domain.",
                                        "%s boxes may hold a root on the edge of the domain.",
                                        count),
                               number);
    case PV_DOUBT_CONDITION:
        return g_strdup_printf(ngettext("%s box may hold a root on the edge of a condition.",
                                        "%s boxes may hold a root on the edge of a condition.",
                                        count),
                               number);
    case PV_DOUBT_SURPLUS:
        return g_strdup_printf(ngettext("%s box may hold a root of all the equations.",
                                        "%s boxes may hold a root of all the equations.", count),
                               number);
    case PV_DOUBT_METHOD:
        return g_strdup_printf(ngettext("%s box could not be settled by this method.",
                                        "%s boxes could not be settled by this method.", count),
                               number);
    case PV_DOUBT_FLAT:
        return g_strdup_printf(ngettext("%s box may hold a multiple root.",
                                        "%s boxes may hold a multiple root.", count),
                               number);
    case PV_DOUBT_BROKEN:
        return g_strdup_printf(ngettext("%s box may hold a pole or a jump.",
                                        "%s boxes may hold a pole or a jump.", count),
                               number);
    case PV_DOUBT_UNBOUNDED:
        return g_strdup_printf(ngettext("%s box could not be searched to the end.",
                                        "%s boxes could not be searched to the end.", count),
                               number);
    case PV_DOUBT_SPREAD:
        return g_strdup_printf(ngettext("%s box could not be settled for all parameters at once.",
                                        "%s boxes could not be settled for all parameters at once.",
                                        count),
                               number);
    case PV_DOUBT_ESCAPE:
        return g_strdup_printf(ngettext("%s box could not be followed to the other end.",
                                        "%s boxes could not be followed to the other end.", count),
                               number);
    case PV_DOUBT_CONTINUUM:
        return g_strdup_printf(ngettext("%s box may hold infinitely many solutions.",
                                        "%s boxes may hold infinitely many solutions.", count),
                               number);
    default:
        return g_strdup_printf(
            ngettext("%s box had yet to be searched.", "%s boxes had yet to be searched.", count),
            number);
    }
}

const char *
pv_doubt_get_explanation(PvDoubt doubt)
{
    return doubt == PV_DOUBT_NONE ? NULL : _(doubts[doubt].explanation);
}

const char *
pv_root_status_get_label(PvRootStatus status)
{
    return status == PV_ROOT_UNIQUE   ? C_("status of a root", "unique")
           : status == PV_ROOT_EXISTS ? C_("status of a root", "exists")
                                      : C_("status of a root", "possible");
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
pv_result_list_root(const PvResult *result, PvRoot root, const char *remark, GString *text)
{
    glong widest = 0;
    for (PvRootStatus status = 0; status < PV_N_ROOT_STATUSES; status++)
        widest = MAX(widest, g_utf8_strlen(pv_root_status_get_label(status), -1));
    const char *label = pv_root_status_get_label(root.status);
    g_string_append_printf(text, "%s%*s  ", label, (int)(widest - g_utf8_strlen(label, -1)), "");
    append_root(text, result->problem, root, false);
    if (remark != NULL)
        g_string_append_printf(text, "  (%s)", remark);
    g_string_append_c(text, '\n');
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
        const bool is_obvious = is_underdetermined && pv_doubt_is_of_curves(root.doubt);
        pv_result_list_root(result, root, is_obvious ? NULL : pv_doubt_get_remark(root.doubt),
                            text);
    }
}
