/* The findings of a paving. */
#include <glib/gi18n.h>

#include "core/interval/decimal.h"
#include "core/result/findings-parts.h"

/* With whole variables among them, the measures for all their values are added up. */
static char *
dup_measure_statement(const PvProblem *problem, PvInterval volume)
{
    guint real = 0;
    for (guint i = 0; i < problem->variables->len; i++)
        real += !pv_problem_get_variable(problem, i)->is_integer;
    const bool is_total = real < problem->variables->len;
    const guint digits = pv_interval_telling_digits(volume, 2);
    const PvDecimal lo = pv_decimal_round(volume.lo, digits, PV_DOWN);
    const PvDecimal hi = pv_decimal_round(volume.hi, digits, PV_UP);
    const bool is_exact = g_str_equal(lo.text, hi.text);
    g_autofree char *value =
        is_exact ? g_strdup(lo.text) : g_strdup_printf("[%s, %s]", lo.text, hi.text);

    if (real == 0)
        return g_strdup_printf(is_exact ? _("The number of solutions is exactly %s.")
                                        : _("The number of solutions is in %s."),
                               value);
    if (real == 1 && is_total)
        return g_strdup_printf(is_exact ? _("The total length is exactly %s.")
                                        : _("The total length is in %s."),
                               value);
    if (real == 1)
        return g_strdup_printf(
            is_exact ? _("The length is exactly %s.") : _("The length is in %s."), value);
    if (real == 2 && is_total)
        return g_strdup_printf(
            is_exact ? _("The total area is exactly %s.") : _("The total area is in %s."), value);
    if (real == 2)
        return g_strdup_printf(is_exact ? _("The area is exactly %s.") : _("The area is in %s."),
                               value);
    if (is_total)
        return g_strdup_printf(is_exact ? _("The total volume is exactly %s.")
                                        : _("The total volume is in %s."),
                               value);
    return g_strdup_printf(is_exact ? _("The volume is exactly %s.") : _("The volume is in %s."),
                           value);
}

/* A domain that the text does not give is easily taken for the whole plane. */
static char *
dup_hull_statement(const PvProblem *problem, const PvInterval *hull)
{
    g_autofree char *box = pv_problem_dup_bounds(problem, hull);
    bool is_declared = true;
    for (guint i = 0; i < problem->variables->len; i++)
        is_declared &= pv_problem_get_variable(problem, i)->has_domain;
    /* Translators: bounds, such as "x in [0, 1], y in [1, 2]". */
    return g_strdup_printf(
        is_declared ? _("Every solution has %s.") : _("Every solution in the domain has %s."), box);
}

static void
add_proved(GPtrArray *findings, const PvResult *result, guint layer)
{
    const PvPaving *paving = pv_result_get_paving(result, layer);
    const PvInterval *hull = pv_paving_get_hull(paving);
    if (hull == NULL) {
        pv_findings_add(findings, (PvFinding){PV_FINDING_PROVED, .layer = layer,
                                              .statement = g_strdup(_("There is no solution.")),
                                              .explanation = pv_result_dup_scope(result)});
        return;
    }

    const bool is_inhabited = pv_paving_get_count(paving, PV_CLASS_INSIDE) +
                                  pv_paving_get_count(paving, PV_CLASS_CROSSED) >
                              0;
    pv_findings_add(findings, (PvFinding){PV_FINDING_PROVED, .layer = layer,
                                          .statement = dup_measure_statement(
                                              result->problem, pv_paving_get_volume(paving)),
                                          .explanation = pv_result_dup_scope(result)});
    pv_findings_add(
        findings,
        (PvFinding){PV_FINDING_PROVED, .layer = layer,
                    .statement = dup_hull_statement(result->problem, hull),
                    .explanation =
                        is_inhabited
                            ? NULL
                            : g_strdup(_("No box is proved to hold one, so there may be none."))});
}

static char *
dup_class_count(PvClass class, guint64 count)
{
    g_autofree char *number = pv_dup_grouped(count);
    return g_strdup_printf(
        class == PV_CLASS_INSIDE    ? ngettext("%s box is inside", "%s boxes are inside", count)
        : class == PV_CLASS_OUTSIDE ? ngettext("%s box is outside", "%s boxes are outside", count)
        : class == PV_CLASS_CROSSED
            ? ngettext("%s box is crossed", "%s boxes are crossed", count)
            : ngettext("%s box is undecided", "%s boxes are undecided", count),
        number);
}

static void
add_counts(GPtrArray *findings, const PvResult *result, guint layer)
{
    static const char *const meanings[PV_N_CLASSES] = {
        [PV_CLASS_INSIDE] = N_("Every point is a solution."),
        [PV_CLASS_OUTSIDE] = N_("No point is a solution."),
        [PV_CLASS_UNDECIDED] = N_("Nothing is proved there; the set's edge may pass through. A "
                                  "smaller eps narrows them."),
        [PV_CLASS_CROSSED] = N_("Each holds a solution, and a point that is none."),
    };

    for (PvClass class = 0; class < PV_N_CLASSES; ++class) {
        const guint64 count = pv_paving_get_count(pv_result_get_paving(result, layer), class);
        if (count == 0)
            continue;
        pv_findings_add(findings,
                        (PvFinding){PV_FINDING_COUNT, class, layer, dup_class_count(class, count),
                                    .explanation = g_strdup(_(meanings[class]))});
    }
}

static void
add_resolution(GPtrArray *findings)
{
    pv_findings_add(
        findings,
        (PvFinding){
            PV_FINDING_WARNING,
            .statement = g_strdup(_("This is the end of binary64's resolution.")),
            .explanation = g_strdup(_(
                "Numbers have about 16 digits, so the boxes here cannot get any narrower. To look "
                "closer, shift the variables so that this place lies at 0."))});
}

/* Takes the name. */
static void
add_heading(GPtrArray *findings, guint layer, char *name)
{
    pv_findings_add(findings, (PvFinding){PV_FINDING_HEADING, .layer = layer, .statement = name});
}

static void
add_paving(GPtrArray *findings, const PvResult *result)
{
    if (result->problem->options.compare.is_on)
        add_heading(findings, 0, pv_result_dup_label(result));
    for (guint layer = 0; layer < result->pavings->len; layer++) {
        const char *name = pv_problem_get_layer(result->problem, layer)->name;
        if (name != NULL || result->pavings->len > 1)
            add_heading(findings, layer,
                        name != NULL ? g_strdup(name) : g_strdup_printf(_("Layer %u"), layer + 1));
        add_proved(findings, result, layer);
        add_counts(findings, result, layer);
    }
    pv_findings_add_effort(findings, &result->stats);
}

void
pv_findings_add_pave(GPtrArray *findings, const PvResult *result)
{
    if (result->is_at_resolution)
        add_resolution(findings);
    add_paving(findings, result);
    if (result->rival != NULL)
        add_paving(findings, result->rival);
}
