/* The findings of a paving. */
#include "core/interval/decimal.h"
#include "core/result/findings-parts.h"

static const char *
name_measure(const PvProblem *problem)
{
    guint real = 0;
    for (guint i = 0; i < problem->variables->len; i++)
        real += !pv_problem_get_variable(problem, i)->is_integer;

    if (real == 0)
        return "number of solutions";
    if (real < problem->variables->len)
        return real == 1 ? "total length" : real == 2 ? "total area" : "total volume";
    return real == 1 ? "length" : real == 2 ? "area" : "volume";
}

static char *
dup_measure_statement(const PvProblem *problem, PvInterval volume)
{
    const char *measure = name_measure(problem);
    const guint digits = pv_interval_telling_digits(volume, 2);
    const PvDecimal lo = pv_decimal_round(volume.lo, digits, PV_DOWN);
    const PvDecimal hi = pv_decimal_round(volume.hi, digits, PV_UP);
    if (g_str_equal(lo.text, hi.text))
        return g_strdup_printf("The %s is exactly %s.", measure, lo.text);
    return g_strdup_printf("The %s is in [%s, %s].", measure, lo.text, hi.text);
}

static void
add_proved(GPtrArray *findings, const PvResult *result, guint layer)
{
    const PvPaving *paving = pv_result_get_paving(result, layer);
    const PvInterval *hull = pv_paving_get_hull(paving);
    if (hull == NULL) {
        pv_findings_add(findings, (PvFinding){PV_FINDING_PROVED, .layer = layer,
                                              .statement = g_strdup("There is no solution."),
                                              .explanation = pv_result_dup_scope(result)});
        return;
    }

    const bool is_inhabited = pv_paving_get_count(paving, PV_CLASS_INSIDE) +
                                  pv_paving_get_count(paving, PV_CLASS_CROSSED) >
                              0;
    g_autofree char *box = pv_problem_dup_bounds(result->problem, hull);
    pv_findings_add(findings, (PvFinding){PV_FINDING_PROVED, .layer = layer,
                                          .statement = dup_measure_statement(
                                              result->problem, pv_paving_get_volume(paving)),
                                          .explanation = pv_result_dup_scope(result)});
    pv_findings_add(
        findings,
        (PvFinding){PV_FINDING_PROVED, .layer = layer,
                    .statement = g_strdup_printf("Every solution has %s.", box),
                    .explanation =
                        is_inhabited
                            ? NULL
                            : g_strdup("No box is proved to hold one, so there may be none.")});
}

static void
add_counts(GPtrArray *findings, const PvResult *result, guint layer)
{
    static const char *const meanings[PV_N_CLASSES] = {
        [PV_CLASS_INSIDE] = "Every point is a solution.",
        [PV_CLASS_OUTSIDE] = "No point is a solution.",
        [PV_CLASS_UNDECIDED] =
            "Nothing is proved there; the set's edge may pass through. A smaller eps narrows them.",
        [PV_CLASS_CROSSED] = "Each holds a solution, and a point that is none.",
    };

    for (PvClass class = 0; class < PV_N_CLASSES; ++class) {
        const guint64 count = pv_paving_get_count(pv_result_get_paving(result, layer), class);
        if (count == 0)
            continue;
        g_autofree char *number = pv_dup_counted(count, "box is", "boxes are");
        pv_findings_add(findings,
                        (PvFinding){PV_FINDING_COUNT, class, layer,
                                    g_strdup_printf("%s %s", number, pv_class_get_name(class)),
                                    .explanation = g_strdup(meanings[class])});
    }
}

static void
add_resolution(GPtrArray *findings)
{
    pv_findings_add(
        findings,
        (PvFinding){
            PV_FINDING_WARNING, .statement = g_strdup("This is the end of binary64's resolution."),
            .explanation = g_strdup(
                "Numbers have about 16 digits, so the boxes here cannot get any narrower. To look "
                "closer, shift the variables so that this place lies at 0.")});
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
                        name != NULL ? g_strdup(name) : g_strdup_printf("Layer %u", layer + 1));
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
