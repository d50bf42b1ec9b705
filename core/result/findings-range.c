/* The findings of `range` with variables. */
#include <glib/gi18n.h>

#include "core/interval/decimal.h"
#include "core/result/findings-parts.h"
#include "core/result/range.h"
#include "core/result/tube-polynomial.h"

/* A longer union loses its middle. */
#define MOST_PARTS_SHOWN 6
#define FORM_DIGITS 6
#define BAND_TERMS 7

static void
add(GPtrArray *findings, PvFindingKind kind, char *statement, char *explanation)
{
    pv_findings_add(findings,
                    (PvFinding){kind, .statement = statement, .explanation = explanation});
}

/* With as many digits as it takes to leave a part that rounds inward. */
static void
append_part(GString *text, PvInterval part, guint digits, bool is_inner)
{
    digits = MAX(digits, is_inner || part.lo == part.hi ? pv_interval_telling_digits(part, 2) : 0);
    const PvDecimal lo = pv_decimal_round(part.lo, digits, is_inner ? PV_UP : PV_DOWN);
    const PvDecimal hi = pv_decimal_round(part.hi, digits, is_inner ? PV_DOWN : PV_UP);
    if (g_str_equal(lo.text, hi.text))
        g_string_append_printf(text, "{%s}", lo.text);
    else if (g_ascii_strtod(lo.text, NULL) >= g_ascii_strtod(hi.text, NULL) && is_inner)
        g_string_append_printf(text, _("{about %s}"), lo.text);
    else
        g_string_append_printf(text, "[%s, %s]", lo.text, hi.text);
}

static char *
dup_union(const GArray *parts, guint digits, bool is_inner)
{
    GString *text = g_string_new(NULL);
    for (guint i = 0; i < parts->len; i++) {
        g_string_append(text, i > 0 ? " ∪ " : "");
        if (parts->len > MOST_PARTS_SHOWN && i == MOST_PARTS_SHOWN / 2) {
            g_string_append(text, "… ∪ ");
            i = parts->len - 2;
        }
        append_part(text, g_array_index(parts, PvInterval, i), digits, is_inner);
    }
    if (parts->len > MOST_PARTS_SHOWN) {
        g_autofree char *count = pv_dup_grouped(parts->len);
        g_string_append_printf(g_string_append_c(text, ' '),
                               /* Translators: after a union of intervals. */
                               ngettext("(%s part)", "(%s parts)", parts->len), count);
    }
    return g_string_free(text, false);
}

/* So many that rounding adds little to the tolerance, or to the width. */
static guint
choose_digits(const PvProblem *problem, const GArray *parts)
{
    const double wanted =
        pv_problem_asks_for_form(problem) ? FORM_DIGITS : 2 - log10(problem->options.tol);
    const PvInterval hull = pv_parts_get_hull(parts);
    return MAX((guint)CLAMP(wanted, 4, 17),
               parts->len > 0 && hull.lo < hull.hi ? pv_interval_telling_digits(hull, 3) : 0);
}

/* NULL where there is only one term. */
static char *
dup_subject(const PvProblem *problem, guint term)
{
    return problem->term_count > 1 ? pv_problem_dup_term_name(problem, term) : NULL;
}

static const char *
explain_form(PvMethod method)
{
    switch (method) {
    case PV_METHOD_NATURAL:
        return _("Each operation is done on intervals, as typed. Every further occurrence of a "
                 "variable counts as independent, which widens the result.");
    case PV_METHOD_HORNER:
        return _("Polynomial parts are nested as a + x (b + x (…)), and then done on intervals.");
    case PV_METHOD_MEAN_VALUE:
        return _("f(c) + f′(X) (X − c), with c the midpoint of the piece X.");
    case PV_METHOD_SUCCESSIVE:
        return _("The mean-value form one variable at a time, with the later ones still at their "
                 "midpoints in each derivative.");
    case PV_METHOD_CENTERED:
        return _("f is rewritten as f(c) and powers of x − c, with c the midpoint of the piece.");
    case PV_METHOD_SLOPE:
        return _("f(c) + S (X − c), where S holds the slopes of the chords from the midpoint c.");
    case PV_METHOD_TAYLOR:
        return _("The Taylor polynomial at the midpoint, and a remainder on the whole piece.");
    default:
        return _("On each piece, what all seven forms have in common.");
    }
}

static char *
dup_form_name(const PvFormRange *form)
{
    static const char *const names[] = {
        [PV_METHOD_AUTO] =
            /* Translators: this and the like are the subject of a sentence. */
        N_("The intersection of all forms"),
        [PV_METHOD_NATURAL] = N_("The natural form"),
        [PV_METHOD_HORNER] = N_("The Horner form"),
        [PV_METHOD_MEAN_VALUE] = N_("The mean-value form"),
        [PV_METHOD_SUCCESSIVE] = N_("The successive mean-value form"),
        [PV_METHOD_CENTERED] = N_("The centered form"),
        [PV_METHOD_SLOPE] = N_("The slope form"),
    };
    if (form->method == PV_METHOD_TAYLOR)
        return g_strdup_printf(_("The Taylor form of order %u"), form->order);
    return g_strdup(_(names[form->method]));
}

static void
add_fallbacks(GPtrArray *findings, const PvPieces *pieces, const PvFormRange *form,
              const char *name)
{
    g_autofree char *count = pv_dup_grouped(form->fallbacks);
    const char *reason =
        form->is_too_large ? _("The expression is too large to be written in that form.")
        : form->method == PV_METHOD_TAYLOR
            ? _("That form needs a bounded piece on which the function is proved to have "
                "continuous derivatives: no pole, jump, kink or edge of its domain.")
            : _("That form needs a bounded piece on which the function is proved continuous, with "
                "slopes: no pole, jump or edge of its domain.");
    add(findings, PV_FINDING_NOTE,
        pieces->count == 1
            ? g_strdup_printf(
                  /* Translators: the subject is "The slope form" or the like. */
                  _("%s falls back to the natural form."), name)
            : g_strdup_printf(ngettext("%s falls back to the natural form on %s piece.",
                                       "%s falls back to the natural form on %s pieces.",
                                       form->fallbacks),
                              name, count),
        g_strdup(reason));
}

static void
add_band(GPtrArray *findings, const PvResult *result)
{
    const PvRange *range = pv_result_get_range(result);
    if (range->bands == NULL || range->bands->len != 1 || range->pieces.count != 1)
        return;
    const char *name = pv_problem_get_variable(result->problem, 0)->name;
    g_autofree char *text =
        pv_tube_piece_dup_text(g_ptr_array_index(range->bands, 0), 0, name, BAND_TERMS);
    add(findings, PV_FINDING_PROVED,
        g_strdup(_("The graph lies in the band of an interval polynomial.")),
        g_strdup_printf(
            /* Translators: a variable, and a polynomial in it. */
            _("At each %s the value is in %s."), name, text));
}

static void
add_form(GPtrArray *findings, const PvResult *result, const PvFormRange *form)
{
    const PvProblem *problem = result->problem;
    const PvPieces *pieces = &pv_result_get_range(result)->pieces;
    g_autofree char *name = dup_form_name(form);
    g_autofree char *count = pv_dup_grouped(pieces->count);
    g_autoptr(GString) values = g_string_new(NULL);
    for (guint term = 0; term < problem->term_count; term++) {
        const GArray *parts = form->total[term];
        const bool has_brackets = problem->term_count > 1 && parts->len > 1;
        g_autofree char *text = dup_union(parts, choose_digits(problem, parts), false);
        g_string_append_printf(values, has_brackets ? "%s(%s)" : "%s%s", term > 0 ? " × " : "",
                               parts->len > 0 ? text : _("the empty set"));
    }
    add(findings, PV_FINDING_PROVED,
        pieces->count == 1 ? g_strdup_printf(
                                 /* Translators: "The slope form gives [0, 1]." */
                                 _("%s gives %s."), name, values->str)
                           : g_strdup_printf(ngettext("%s on %s piece gives %s.",
                                                      "%s on %s pieces gives %s.", pieces->count),
                                             name, count, values->str),
        g_strdup(explain_form(form->method)));
    if (form->method == PV_METHOD_TAYLOR)
        add_band(findings, result);
    if (form->fallbacks > 0)
        add_fallbacks(findings, pieces, form, name);
}

static const char *
explain_fit(const PvProblem *problem, PvFit fit)
{
    switch (fit) {
    case PV_FIT_TOLERANCE:
        return pv_problem_asks_for_form(problem)
                   ? _("Every number in it is very near a value that is taken.")
                   : _("Every number in it is within tol of a value that is taken.");
    case PV_FIT_UNBOUNDED:
        return _("No bound was found: the values may grow without end, at a pole or far out in the "
                 "domain. How far they are proved to go shows in those that are taken.");
    case PV_FIT_RESOLUTION:
        return _("It may be wider than the true range by more than tol: a pole, a jump or rounding "
                 "errors keep binary64 from saying more.");
    case PV_FIT_EFFORT:
        return _("It may have gaps that were not found, or be wider than the true range by more "
                 "than tol: deciding that took too many boxes.");
    default:
        return _("It may be much wider than the true range.");
    }
}

static void
add_extremes(GPtrArray *findings, const PvTrueRange *truth, const char *subject)
{
    g_autofree char *least =
        pv_interval_to_string(truth->least, pv_interval_telling_digits(truth->least, 2));
    g_autofree char *greatest =
        pv_interval_to_string(truth->greatest, pv_interval_telling_digits(truth->greatest, 2));
    add(findings, PV_FINDING_PROVED,
        subject != NULL
            ? g_strdup_printf(_("The infimum of %s is in %s, and the supremum in %s."), subject,
                              least, greatest)
            : g_strdup_printf(_("The infimum is in %s, and the supremum in %s."), least, greatest),
        NULL);
}

static char *
dup_range_statement(const PvProblem *problem, const char *subject, const char *set, bool is_exact)
{
    const bool has_form = pv_problem_asks_for_form(problem);
    if (subject != NULL && has_form)
        return g_strdup_printf(is_exact ? _("The true range of %s is exactly %s.")
                                        : _("The true range of %s is within %s."),
                               subject, set);
    if (subject != NULL)
        return g_strdup_printf(is_exact ? _("The range of %s is exactly %s.")
                                        : _("The range of %s is within %s."),
                               subject, set);
    if (has_form)
        return g_strdup_printf(
            is_exact ? _("The true range is exactly %s.") : _("The true range is within %s."), set);
    return g_strdup_printf(is_exact ? _("The range is exactly %s.") : _("The range is within %s."),
                           set);
}

static void
add_truth(GPtrArray *findings, const PvResult *result, guint term)
{
    const PvProblem *problem = result->problem;
    const PvTrueRange *truth = &pv_result_get_range(result)->truths[term];
    g_autofree char *subject = dup_subject(problem, term);
    if (truth->fit == PV_FIT_EMPTY) {
        add(findings, PV_FINDING_PROVED,
            subject != NULL ? g_strdup_printf(_("The range of %s is empty."), subject)
                            : g_strdup(_("The range is empty.")),
            g_strdup(
                _("The function is defined at no point that the domain and the relations allow.")));
        return;
    }

    const guint digits = choose_digits(problem, truth->outer);
    g_autofree char *outer = dup_union(truth->outer, digits, false);
    g_autofree char *inner = dup_union(truth->inner, digits, true);
    const bool is_exact = g_str_equal(outer, inner) && truth->outer->len <= MOST_PARTS_SHOWN;
    add(findings, PV_FINDING_PROVED, dup_range_statement(problem, subject, outer, is_exact),
        g_strdup(is_exact ? _("Every number in it is proved to be taken, and no other.")
                          : explain_fit(problem, truth->fit)));
    if (is_exact || (pv_problem_asks_for_form(problem) && truth->fit == PV_FIT_TOLERANCE))
        return;
    if (truth->inner->len > 0)
        add(findings, PV_FINDING_PROVED,
            subject != NULL
                ? g_strdup_printf(_("Every number in %s is a value of %s."), inner, subject)
                : g_strdup_printf(_("Every number in %s is a value."), inner),
            g_strdup(_("Where it is continuous on a connected set, a function takes every value "
                       "between two that it takes.")));
    if (truth->fit == PV_FIT_EFFORT || truth->fit == PV_FIT_RESOLUTION)
        add_extremes(findings, truth, subject);
}

static double
measure_box(const PvResult *result)
{
    return pv_interval_width(pv_parts_get_hull(pv_result_get_range_value(result, 0))) *
           pv_interval_width(pv_parts_get_hull(pv_result_get_range_value(result, 1)));
}

static void
add_image(GPtrArray *findings, const PvResult *result)
{
    const PvInterval area = pv_result_get_range(result)->image.area;
    g_autofree char *text = pv_interval_to_string(area, pv_interval_telling_digits(area, 2));
    const double share = area.hi / measure_box(result);
    add(findings, PV_FINDING_PROVED, g_strdup_printf(_("The area of the image is in %s."), text),
        share < 0.9 ? g_strdup_printf(_("That is at most %d%% of the box around it. The rest is "
                                        "the wrapping effect: a box cannot lean or bend."),
                                      (int)(100 * share + 1.001))
                    : NULL);
}

static void
add_notes(GPtrArray *findings, const PvResult *result)
{
    const PvProblem *problem = result->problem;
    const PvPieces *pieces = &pv_result_get_range(result)->pieces;
    if (pieces->forms != NULL && pieces->per_side < problem->options.pieces)
        add(findings, PV_FINDING_WARNING,
            g_strdup_printf(ngettext("Each side is cut into only %u piece.",
                                     "Each side is cut into only %u pieces.", pieces->per_side),
                            pieces->per_side),
            g_strdup(_("Every variable is cut, so more would make too many boxes.")));
    for (guint axis = 0; axis < problem->variables->len; axis++) {
        if (!pv_problem_get_variable(problem, axis)->has_domain) {
            add(findings, PV_FINDING_NOTE, pv_result_dup_scope(result), NULL);
            break;
        }
    }
    pv_findings_add_effort(findings, &result->stats);
}

void
pv_findings_add_range(GPtrArray *findings, const PvResult *result)
{
    const PvRange *range = pv_result_get_range(result);
    const guint leading =
        pv_problem_asks_for_form(result->problem) ? pv_range_count_forms(range) : 0;
    for (guint i = 0; i < leading; i++)
        add_form(findings, result, pv_range_get_form(range, i));
    for (guint term = 0; term < result->problem->term_count; term++)
        add_truth(findings, result, term);
    for (guint i = leading; i < pv_range_count_forms(range); i++)
        add_form(findings, result, pv_range_get_form(range, i));
    if (range->image.patches != NULL && range->image.patches->len > 0)
        add_image(findings, result);
    add_notes(findings, result);
}
