#include "core/result/findings.h"

#include "core/interval/decimal.h"
#include "core/result/report.h"

/* Boxes of more variables are cut short in a sentence; the JSON has them whole. */
#define MOST_SIDES_SHOWN 8

static void
finding_free(PvFinding *finding)
{
    g_free(finding->statement);
    g_free(finding->explanation);
    g_free(finding);
}

/* Takes the strings of `finding`. */
static void
add(GPtrArray *findings, PvFinding finding)
{
    g_ptr_array_add(findings, g_memdup2(&finding, sizeof finding));
}

static char *
dup_grouped(guint64 number)
{
    GString *text = g_string_new(NULL);
    g_string_printf(text, "%" G_GUINT64_FORMAT, number);
    for (gssize at = (gssize)text->len - 3; at > 0; at -= 3)
        g_string_insert_c(text, at, ',');
    return g_string_free(text, false);
}

char *
pv_problem_dup_bounds(const PvProblem *problem, const PvInterval *box)
{
    GString *text = g_string_new(NULL);
    for (guint i = 0; i < MIN(problem->variables->len, MOST_SIDES_SHOWN); i++) {
        const guint digits = pv_interval_telling_digits(box[i], 3);
        g_autofree char *side = pv_interval_to_string(box[i], digits);
        g_string_append_printf(text, "%s%s in %s", i > 0 ? ", " : "",
                               pv_problem_get_variable(problem, i)->name, side);
    }
    if (problem->variables->len > MOST_SIDES_SHOWN)
        g_string_append(text, ", …");
    return g_string_free(text, false);
}

/* A typed domain is not repeated, since rounding it either way would change what is claimed. */
static char *
dup_scope(const PvResult *result)
{
    GString *text = g_string_new("Only points of the domain count.");
    guint shown = 0;
    for (guint i = 0; i < result->problem->variables->len && shown <= MOST_SIDES_SHOWN; i++) {
        const PvVariable *variable = pv_problem_get_variable(result->problem, i);
        const PvInterval side = result->domain[i];
        if (variable->has_domain)
            continue;
        const guint digits = pv_interval_telling_digits(side, 3);
        const PvDecimal ends[] = {
            pv_decimal_round(side.lo, digits, PV_DOWN), pv_decimal_round(side.lo, digits, PV_UP),
            pv_decimal_round(side.hi, digits, PV_DOWN), pv_decimal_round(side.hi, digits, PV_UP)};
        const bool is_exact =
            g_str_equal(ends[0].text, ends[1].text) && g_str_equal(ends[2].text, ends[3].text);
        g_string_append(text, shown++ == 0 ? " Here " : ", ");
        if (shown > MOST_SIDES_SHOWN)
            g_string_append(text, "and so on");
        else
            g_string_append_printf(text, "%s is %sin %s[%s, %s]", variable->name,
                                   variable->is_integer ? "whole and " : "",
                                   is_exact ? "" : "about ", ends[1].text, ends[2].text);
    }
    g_string_append(text, shown > 0 ? "." : "");
    return g_string_free(text, false);
}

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
        add(findings, (PvFinding){PV_FINDING_PROVED, .layer = layer,
                                  .statement = g_strdup("There is no solution."),
                                  .explanation = dup_scope(result)});
        return;
    }

    const bool is_inhabited = pv_paving_get_count(paving, PV_CLASS_INSIDE) +
                                  pv_paving_get_count(paving, PV_CLASS_CROSSED) >
                              0;
    g_autofree char *box = pv_problem_dup_bounds(result->problem, hull);
    add(findings, (PvFinding){PV_FINDING_PROVED, .layer = layer,
                              .statement = dup_measure_statement(result->problem,
                                                                 pv_paving_get_volume(paving)),
                              .explanation = dup_scope(result)});
    add(findings,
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
        g_autofree char *number = dup_grouped(count);
        add(findings,
            (PvFinding){PV_FINDING_COUNT, class, layer,
                        g_strdup_printf("%s %s %s", number, count == 1 ? "box is" : "boxes are",
                                        pv_class_get_name(class)),
                        g_strdup(meanings[class])});
    }
}

static void
add_warning(GPtrArray *findings, PvOutcome outcome)
{
    static const struct {
        const char *statement;
        const char *advice;
    } warnings[] = {
        [PV_OUTCOME_CANCELLED] = {"Stopped before the end.", "A larger eps finishes sooner."},
        [PV_OUTCOME_TIMEOUT] = {"The time ran out.", "Try a larger eps, or a longer timeout."},
        [PV_OUTCOME_MEMORY] = {"The memory budget is spent.",
                               "Try a larger eps, or raise the option memory."},
    };

    if (warnings[outcome].statement != NULL)
        add(findings,
            (PvFinding){PV_FINDING_WARNING, .statement = g_strdup(warnings[outcome].statement),
                        .explanation = g_strconcat(
                            "What is shown is still proved; the rest counts as undecided. ",
                            warnings[outcome].advice, NULL)});
}

static void
add_resolution(GPtrArray *findings)
{
    add(findings,
        (PvFinding){
            PV_FINDING_WARNING, .statement = g_strdup("This is the end of binary64's resolution."),
            .explanation = g_strdup(
                "Numbers have about 16 digits, so the boxes here cannot get any narrower. To look "
                "closer, shift the variables so that this place lies at 0.")});
}

char *
pv_result_dup_label(const PvResult *result)
{
    const PvDecimal eps = pv_decimal_round_trip(result->eps);
    return g_strconcat(pv_method_get_name(result->method), result->eps > 0 ? ", eps = " : NULL,
                       eps.text, NULL);
}

static void
add_effort(GPtrArray *findings, const PvStats *stats)
{
    const bool is_brief = stats->seconds < 1;
    char time[G_ASCII_DTOSTR_BUF_SIZE];
    g_ascii_formatd(time, sizeof time, "%.1f", is_brief ? stats->seconds * 1000 : stats->seconds);
    g_autofree char *boxes = dup_grouped(stats->boxes);
    add(findings, (PvFinding){PV_FINDING_NOTE,
                              .statement = g_strdup_printf(
                                  "Tested %s %s in %s %s on %u %s.", boxes,
                                  stats->boxes == 1 ? "box" : "boxes", time, is_brief ? "ms" : "s",
                                  stats->threads, stats->threads == 1 ? "thread" : "threads")});
}

/* Takes the name. */
static void
add_heading(GPtrArray *findings, guint layer, char *name)
{
    add(findings, (PvFinding){PV_FINDING_HEADING, .layer = layer, .statement = name});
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
    add_effort(findings, &result->stats);
}

GPtrArray *
pv_result_dup_findings(const PvResult *result)
{
    GPtrArray *findings = g_ptr_array_new_with_free_func((GDestroyNotify)finding_free);
    add_warning(findings, result->outcome);
    if (result->is_at_resolution)
        add_resolution(findings);
    add_paving(findings, result);
    if (result->rival != NULL)
        add_paving(findings, result->rival);
    return findings;
}

char *
pv_result_to_text(const PvResult *result)
{
    g_autoptr(GPtrArray) findings = pv_result_dup_findings(result);
    GString *text = g_string_new(NULL);
    for (guint i = 0; i < findings->len; i++) {
        const PvFinding *finding = g_ptr_array_index(findings, i);
        if (finding->kind == PV_FINDING_HEADING)
            g_string_append_printf(text, "== %s ==\n", finding->statement);
        else
            g_string_append_printf(text, "%s\n", finding->statement);
        if (finding->explanation != NULL)
            g_string_append_printf(text, "    %s\n", finding->explanation);
    }
    return g_string_free(text, false);
}
