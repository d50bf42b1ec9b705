#include "core/result/findings.h"

#include <glib/gi18n.h>

#include "core/interval/decimal.h"
#include "core/result/findings-parts.h"
#include "core/result/report.h"
#include "core/result/reporter.h"
#include "core/result/table-formats.h"

static void
finding_free(PvFinding *finding)
{
    g_free(finding->statement);
    g_free(finding->explanation);
    g_free(finding);
}

void
pv_findings_add(GPtrArray *findings, PvFinding finding)
{
    g_ptr_array_add(findings, g_memdup2(&finding, sizeof finding));
}

char *
pv_dup_grouped(guint64 number)
{
    GString *text = g_string_new(NULL);
    g_string_printf(text, "%" G_GUINT64_FORMAT, number);
    for (gssize at = (gssize)text->len - 3; at > 0; at -= 3)
        g_string_insert_c(text, at, ',');
    return g_string_free(text, false);
}

void
pv_append_sentence(GString *text, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    g_string_append(text, text->len > 0 ? " " : "");
    g_string_append_vprintf(text, format, arguments);
    va_end(arguments);
}

char *
pv_problem_dup_bounds(const PvProblem *problem, const PvInterval *box)
{
    GString *text = g_string_new(NULL);
    for (guint i = 0; i < MIN(problem->variables->len, PV_MOST_SIDES_SHOWN); i++) {
        const guint digits = pv_interval_telling_digits(box[i], 3);
        g_autofree char *side = pv_interval_to_string(box[i], digits);
        g_string_append_printf(text, "%s%s in %s", i > 0 ? ", " : "",
                               pv_problem_get_variable(problem, i)->name, side);
    }
    if (problem->variables->len > PV_MOST_SIDES_SHOWN)
        g_string_append(text, ", …");
    return g_string_free(text, false);
}

/* A typed domain is not repeated, since rounding it either way would change what is claimed. */
char *
pv_result_dup_scope(const PvResult *result)
{
    GString *text = g_string_new(_("Only points of the domain count."));
    g_autoptr(GString) sides = g_string_new(NULL);
    guint shown = 0;
    for (guint i = 0; i < result->problem->variables->len && shown <= PV_MOST_SIDES_SHOWN; i++) {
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
        g_string_append(sides, shown++ == 0 ? "" : ", ");
        if (shown > PV_MOST_SIDES_SHOWN)
            g_string_append(sides, _("and so on"));
        else
            g_string_append_printf(
                sides,
                variable->is_integer
                    ? (is_exact ? _("%s is whole and in [%s, %s]")
                                : _("%s is whole and in about [%s, %s]"))
                    : (is_exact ? _("%s is in [%s, %s]") : _("%s is in about [%s, %s]")),
                variable->name, ends[1].text, ends[2].text);
    }
    if (shown > 0)
        pv_append_sentence(text,
                           /* Translators: a list of clauses such as "x is in [-10, 10]". */
                           _("Here %s."), sides->str);
    return g_string_free(text, false);
}

char *
pv_result_dup_label(const PvResult *result)
{
    const PvDecimal eps = pv_decimal_round_trip(result->eps);
    return g_strconcat(pv_method_get_name(result->method), result->eps > 0 ? ", eps = " : NULL,
                       eps.text, NULL);
}

char *
pv_stats_dup_time(const PvStats *stats)
{
    const bool is_brief = stats->seconds < 1;
    char time[G_ASCII_DTOSTR_BUF_SIZE];
    g_ascii_formatd(time, sizeof time, "%.1f", is_brief ? stats->seconds * 1000 : stats->seconds);
    return g_strconcat(time, is_brief ? " ms" : " s", NULL);
}

void
pv_findings_add_effort_on(GPtrArray *findings, const PvStats *stats, const char *tested)
{
    g_autofree char *time = pv_stats_dup_time(stats);
    char *statement = g_strdup_printf(
        /* Translators: "Tested 3,439 boxes in 13.6 ms on 2 threads." */
        ngettext("Tested %s in %s on %u thread.", "Tested %s in %s on %u threads.", stats->threads),
        tested, time, stats->threads);
    pv_findings_add(findings, (PvFinding){PV_FINDING_NOTE, .statement = statement});
}

void
pv_findings_add_effort(GPtrArray *findings, const PvStats *stats)
{
    g_autofree char *number = pv_dup_grouped(stats->boxes);
    /* Translators: what was tested, in "Tested %s in %s on %u threads." */
    g_autofree char *boxes = g_strdup_printf(ngettext("%s box", "%s boxes", stats->boxes), number);
    pv_findings_add_effort_on(findings, stats, boxes);
}

static void
add_warning(GPtrArray *findings, const PvResult *result)
{
    static const struct {
        const char *statement;
        const char *advice; /* follows the task's own */
    } warnings[] = {
        [PV_OUTCOME_CANCELLED] = {N_("Stopped before the end."),
                                  /* Translators: follows advice such as "Try a larger eps." */
                                  N_("That finishes sooner.")},
        [PV_OUTCOME_TIMEOUT] = {N_("The time ran out."), N_("Or allow a longer timeout.")},
        [PV_OUTCOME_MEMORY] = {N_("The memory budget is spent."),
                               N_("Or raise the option memory.")},
    };

    if (warnings[result->outcome].statement == NULL)
        return;
    const char *rest = _(pv_result_get_reporter(result)->unfinished);
    pv_findings_add(
        findings, (PvFinding){PV_FINDING_WARNING,
                              .statement = g_strdup(_(warnings[result->outcome].statement)),
                              .explanation =
                                  g_strjoin(" ", rest, _(warnings[result->outcome].advice), NULL)});
}

static void
add_steps(GPtrArray *findings, const PvSteps *steps)
{
    const bool is_cut_short = pv_steps_is_cut_short(steps);
    const guint count = pv_steps_get_count(steps);
    g_autofree char *number = pv_dup_grouped(count);
    pv_findings_add(
        findings,
        (PvFinding){PV_FINDING_NOTE,
                    .statement = g_strdup_printf(
                        is_cut_short ? ngettext("Recorded only the first %s step.",
                                                "Recorded only the first %s steps.", count)
                                     : ngettext("Recorded %s step.", "Recorded %s steps.", count),
                        number),
                    .explanation = is_cut_short
                                       ? g_strdup(_("The solver went on beyond them. A smaller "
                                                    "domain or a larger eps takes fewer steps."))
                                       : NULL});
}

GPtrArray *
pv_result_dup_findings(const PvResult *result)
{
    GPtrArray *findings = g_ptr_array_new_with_free_func((GDestroyNotify)finding_free);
    add_warning(findings, result);
    pv_result_get_reporter(result)->add_findings(findings, result);
    if (result->steps != NULL)
        add_steps(findings, result->steps);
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
    if (pv_result_get_reporter(result)->list != NULL)
        pv_result_get_reporter(result)->list(result, text);
    g_autoptr(PvTable) table = pv_result_dup_table(result, 0);
    if (table != NULL && table->rows->len > 0)
        pv_table_append_text(table, text);
    return g_string_free(text, false);
}
