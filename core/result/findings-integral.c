#include <glib/gi18n.h>

#include "core/interval/decimal.h"
#include "core/result/findings-parts.h"
#include "core/result/integral-words.h"

static void
join(PvPieceGroup *group, bool belongs, PvInterval x)
{
    if (!belongs)
        return;
    if (group->count++ == 0)
        group->first = x;
    else if (x.lo <= group->first.hi)
        group->first.hi = x.hi;
    else
        group->has_more = true;
}

PvPieceCensus
pv_integral_take_census(const PvIntegral *integral)
{
    PvPieceCensus census = {0};
    for (guint i = 0; i < integral->pieces->len; i++) {
        const PvIntegralPiece *piece = pv_pieces_get(integral->pieces, i);
        join(&census.rules[piece->rule], true, piece->x);
        join(&census.fallbacks, piece->is_fallback && piece->rule == PV_QUADRATURE_RIEMANN,
             piece->x);
        join(&census.doubtful, piece->is_doubtful, piece->x);
        join(&census.unbounded, !piece->diverges && !pv_interval_is_bounded(piece->value),
             piece->x);
        join(&census.rising, piece->diverges && isinf(piece->value.hi), piece->x);
        join(&census.falling, piece->diverges && isinf(piece->value.lo), piece->x);
    }
    return census;
}

char *
pv_integral_dup_bounds(PvInterval value)
{
    return pv_interval_to_string(value, MAX(pv_interval_telling_digits(value, 2), PV_VALUE_DIGITS));
}

const char *
pv_finish_get_statement(PvFinish ending)
{
    static const char *const statements[] = {
        [PV_FINISH_MET] = N_("The enclosure is as narrow as tol asks."),
        [PV_FINISH_EQUAL] = N_("Every piece is enclosed."),
        [PV_FINISH_ROUNDING] = N_("Rounding errors keep tol out of reach."),
        [PV_FINISH_TAIL] = N_("The range of binary64 keeps tol out of reach."),
        [PV_FINISH_UNCERTAIN] = N_("The uncertain constants keep tol out of reach."),
        [PV_FINISH_CROWDED] = N_("The limit on pieces keeps tol out of reach."),
        [PV_FINISH_UNBOUNDED] = N_("Splitting does not make the enclosure bounded."),
    };
    return ending == PV_FINISH_NONE ? NULL : _(statements[ending]);
}

static void
add(GPtrArray *findings, PvFindingKind kind, const char *statement, const char *explanation)
{
    pv_findings_add(findings, (PvFinding){kind, .statement = g_strdup(statement),
                                          .explanation = g_strdup(explanation)});
}

/* The bounds of the first stretch, and whether there are more. */
static char *
dup_place(const PvResult *result, const PvPieceGroup *group)
{
    g_autofree char *bounds = pv_problem_dup_bounds(result->problem, &group->first);
    /* Translators: ends a sentence; %s is "x in [0, 1]" or the like. */
    return group->has_more ? g_strdup_printf(_("%s, and elsewhere"), bounds) : g_strdup(bounds);
}

static void
add_value(GPtrArray *findings, const PvResult *result, const PvPieceCensus *census)
{
    const PvIntegral *integral = pv_result_get_integral(result);
    const PvInterval value = integral->value;
    const bool is_partial = census->rules[PV_QUADRATURE_UNDEFINED].count > 0 ||
                            (census->doubtful.count > 0 && pv_interval_is_bounded(value));
    g_autofree char *bounds = pv_integral_dup_bounds(value);
    g_autofree char *statement = g_strdup_printf(
        pv_interval_is_bounded(value)
            ? (is_partial ? _("Where the integrand is defined, its integral is in %s.")
                          : _("The integral is in %s."))
            : (is_partial
                   ? _("Where the integrand is defined, its integral, if it exists, is in %s.")
                   : _("The integral, if it exists, is in %s.")),
        bounds);

    g_autoptr(GString) explanation = g_string_new(NULL);
    if (pv_interval_is_bounded(value) && value.lo < value.hi)
        pv_append_sentence(explanation, _("The enclosure is at most %s wide."),
                           pv_decimal_round(pv_interval_length(value).hi, 2, PV_UP).text);
    if (integral->has_uncertainty)
        pv_append_sentence(explanation, _("It holds for all values of the uncertain constants."));
    if (!pv_problem_get_variable(result->problem, 0)->has_domain)
        pv_append_sentence(explanation, _("No domain is given, so it runs from -10 to 10."));
    add(findings, PV_FINDING_PROVED, statement, explanation->len > 0 ? explanation->str : NULL);
}

static void
add_divergence(GPtrArray *findings, const PvResult *result, const PvPieceCensus *census)
{
    const PvInterval value = pv_result_get_integral(result)->value;
    const char *reason = _("Towards an end of that piece the integrand keeps its sign, and is at "
                           "least as large as a function whose integral is infinite, such as 1/x.");
    if (census->rising.count > 0 && census->falling.count > 0)
        add(findings, PV_FINDING_PROVED, _("The integral diverges, and has no value."),
            _("One part of it is +∞ and another is −∞. A principal value is not computed."));
    else
        add(findings, PV_FINDING_PROVED,
            isfinite(value.lo)   ? _("The integral diverges to +∞.")
            : isfinite(value.hi) ? _("The integral diverges to −∞.")
                                 : _("The integral diverges."),
            NULL);
    if (census->rising.count > 0) {
        g_autofree char *place = dup_place(result, &census->rising);
        g_autofree char *statement = g_strdup_printf(_("A part that is +∞ lies within %s."), place);
        add(findings, PV_FINDING_NOTE, statement, reason);
    }
    if (census->falling.count > 0) {
        g_autofree char *place = dup_place(result, &census->falling);
        g_autofree char *statement = g_strdup_printf(_("A part that is −∞ lies within %s."), place);
        add(findings, PV_FINDING_NOTE, statement, census->rising.count > 0 ? NULL : reason);
    }
}

static void
add_unbounded(GPtrArray *findings, const PvResult *result, const PvPieceCensus *census)
{
    const PvOptions *options = &result->problem->options;
    const char *advice =
        options->pieces > 0 && !pv_interval_is_bounded(census->unbounded.first)
            ? _("An infinite domain has no equal pieces. Take 'pieces' out, and use the method "
                "auto.")
        : options->method != PV_METHOD_AUTO || options->pieces > 0
            ? _("This rule needs a bounded integrand on a finite piece. The method auto, without "
                "'pieces', tries to bound a singular or infinite end, or to prove divergence.")
        : pv_interval_is_bounded(census->unbounded.first)
            ? _("The integrand may have a pole there, or be too large for binary64. Neither "
                "convergence nor divergence is proved.")
            : _("The integrand is not proved to fall off faster than 1/x. The integral may "
                "diverge, or converge only because its signs cancel. Try a finite domain.");
    if (census->unbounded.count == 0)
        return;
    g_autofree char *place = dup_place(result, &census->unbounded);
    g_autofree char *statement = g_strdup_printf(_("No finite bound was found for %s."), place);
    add(findings, PV_FINDING_WARNING, statement, advice);
}

static void
add_ending(GPtrArray *findings, const PvResult *result)
{
    const PvFinish ending = pv_result_get_integral(result)->ending;
    if (ending == PV_FINISH_ROUNDING)
        add(findings, PV_FINDING_WARNING, pv_finish_get_statement(ending),
            _("More pieces would hardly narrow the enclosure in binary64. Try a larger tol, or a "
              "form of the integrand with less cancellation."));
    if (ending == PV_FINISH_TAIL)
        add(findings, PV_FINDING_WARNING, pv_finish_get_statement(ending),
            _("The integral converges so slowly that it still depends on what lies beyond 1e308, "
              "or within 1e-308 of 0. Try a substitution that puts the logarithm of the variable "
              "in its place."));
    if (ending == PV_FINISH_UNCERTAIN)
        add(findings, PV_FINDING_NOTE, pv_finish_get_statement(ending),
            _("More pieces would hardly narrow the enclosure. It may be wider than the set of the "
              "integral's values, since it lets the constants differ from point to point."));
    if (ending == PV_FINISH_CROWDED)
        add(findings, PV_FINDING_WARNING, pv_finish_get_statement(ending),
            result->method == PV_METHOD_AUTO ? _("Try a larger tol or a smaller domain.")
                                             : _("Try a larger tol, or the method auto, whose "
                                                 "higher order needs fewer pieces."));
}

static void
add_undefined(GPtrArray *findings, const PvResult *result, const PvPieceGroup *group)
{
    if (group->count == 0)
        return;
    g_autofree char *place = dup_place(result, group);
    g_autofree char *statement =
        g_strdup_printf(_("The integrand is undefined on a stretch within %s."), place);
    add(findings, PV_FINDING_WARNING, statement,
        _("So there is no integral over the whole domain. Those points are left out."));
}

static void
add_doubtful(GPtrArray *findings, const PvResult *result, const PvPieceGroup *group)
{
    if (group->count == 0)
        return;
    g_autofree char *place = dup_place(result, group);
    g_autofree char *statement =
        g_strdup_printf(_("The integrand may be undefined at some %s."), place);
    add(findings, PV_FINDING_NOTE, statement, _("The enclosure holds whether or not it is."));
}

static void
add_fallbacks(GPtrArray *findings, const PvResult *result, const PvPieceGroup *group)
{
    if (group->count == 0)
        return;
    g_autofree char *place = dup_place(result, group);
    g_autofree char *statement = g_strdup_printf(_("Fell back to Riemann's rule for %s."), place);
    add(findings, PV_FINDING_NOTE, statement,
        _("The higher rules need a finite piece and derivatives, which are not proved to exist "
          "there: as at a kink, a jump or the end of a root."));
}

static char *
dup_rule_count(PvQuadrature rule, guint count)
{
    g_autofree char *number = pv_dup_grouped(count);
    return g_strdup_printf(
        rule == PV_QUADRATURE_RIEMANN
            ? ngettext("%s piece by Riemann's rule.", "%s pieces by Riemann's rule.", count)
        : rule == PV_QUADRATURE_SIMPSON
            ? ngettext("%s piece by Simpson's rule.", "%s pieces by Simpson's rule.", count)
        : rule == PV_QUADRATURE_TAYLOR
            ? ngettext("%s piece by Taylor's theorem.", "%s pieces by Taylor's theorem.", count)
            : ngettext("%s piece by comparison.", "%s pieces by comparison.", count),
        number);
}

static void
add_rules(GPtrArray *findings, const PvPieceCensus *census)
{
    static const char *const explanations[PV_N_QUADRATURES] = {
        [PV_QUADRATURE_RIEMANN] = N_("The length of the piece times the integrand's range on it."),
        [PV_QUADRATURE_SIMPSON] =
            N_("The area under a parabola, with an error bound from the fourth derivative."),
        [PV_QUADRATURE_TAYLOR] =
            N_("The area under a polynomial, with an error bound from the next derivative."),
        [PV_QUADRATURE_COMPARISON] = N_("At a singular point, or towards infinity, the integrand "
                                        "is bounded by powers whose integrals are known."),
    };
    for (PvQuadrature rule = 0; rule < PV_N_QUADRATURES; rule++) {
        if (census->rules[rule].count == 0 || explanations[rule] == NULL)
            continue;
        g_autofree char *statement = dup_rule_count(rule, census->rules[rule].count);
        add(findings, PV_FINDING_NOTE, statement, _(explanations[rule]));
    }
}

void
pv_findings_add_integral(GPtrArray *findings, const PvResult *result)
{
    const PvIntegral *integral = pv_result_get_integral(result);
    const PvPieceCensus census = pv_integral_take_census(integral);
    const bool is_over = integral->ending != PV_FINISH_NONE;

    if (pv_interval_is_empty(integral->value)) {
        add(findings, PV_FINDING_PROVED, _("There is no integral."),
            _("The integrand is undefined all along the domain, except perhaps at single points."));
        pv_findings_add_effort(findings, &result->stats);
        return;
    }
    add_undefined(findings, result, &census.rules[PV_QUADRATURE_UNDEFINED]);
    (pv_census_diverges(&census) ? add_divergence : add_value)(findings, result, &census);
    if (is_over && !pv_census_diverges(&census) && !pv_interval_is_bounded(integral->value))
        add_unbounded(findings, result, &census);
    else if (is_over && !pv_census_diverges(&census) &&
             census.rules[PV_QUADRATURE_UNDEFINED].count == 0)
        add_doubtful(findings, result, &census.doubtful);
    add_ending(findings, result);
    add_rules(findings, &census);
    add_fallbacks(findings, result, &census.fallbacks);
    pv_findings_add_effort(findings, &result->stats);
}
