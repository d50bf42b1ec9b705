#include <glib/gi18n.h>

#include "core/result/integral-words.h"

static const char *
phrase_bounds(PvTeller *teller, PvInterval value)
{
    g_autofree char *bounds = pv_integral_dup_bounds(value);
    return pv_phrase(teller, "%s", bounds);
}

static void
tell_start(PvTeller *teller, const char *box)
{
    const PvOptions *options = &teller->result->problem->options;
    pv_tell(teller,
            pv_problem_get_variable(teller->result->problem, 0)->pieces->len > 1
                ? _("The integral of f = %s is wanted over the domain's parts in %s.")
                : _("The integral of f = %s is wanted over %s."),
            pv_phrase_excerpt(teller, teller->result->problem->terms[0].span), box);
    if (options->pieces > 1)
        pv_tell(teller, _("It is the sum of the integrals over equal pieces."));
    else if (options->pieces == 0)
        pv_tell(teller, _("Pieces are split until the sum of their enclosures is narrow enough."));
}

static void
tell_rule(PvTeller *teller, const PvIntegralPiece *piece, const char *box)
{
    const char *value = phrase_bounds(teller, piece->value);
    if (piece->diverges) {
        pv_tell(teller,
                _("Towards an end of %s, f outweighs a function whose integral is infinite, so the "
                  "integral diverges."),
                box);
    } else if (piece->rule == PV_QUADRATURE_UNDEFINED) {
        pv_tell(teller, _("f is undefined inside %s, which is left out."), box);
    } else if (piece->rule == PV_QUADRATURE_COMPARISON) {
        pv_tell(teller, _("Towards an end of %s, f is bounded by powers; their integrals give %s."),
                box, value);
    } else if (piece->rule == PV_QUADRATURE_SIMPSON) {
        pv_tell(teller,
                _("On %s, Simpson's parabola and the range of the fourth derivative give %s."), box,
                value);
    } else if (piece->rule == PV_QUADRATURE_TAYLOR) {
        pv_tell(teller, _("On %s, the Taylor polynomial of degree %u and its remainder give %s."),
                box, piece->order - 1, value);
    } else {
        if (piece->is_fallback)
            pv_tell(teller, _("No higher rule applies."));
        pv_tell(
            teller,
            piece->is_doubtful
                ? _("On %s, f lies in %s; times the length on which f is defined, that gives %s.")
                : _("On %s, f lies in %s; times the length, that gives %s."),
            box, pv_phrase_interval(teller, piece->range, PV_VALUE_DIGITS), value);
    }
}

void
pv_tell_integral_step(PvTeller *teller)
{
    const PvStep *step = teller->step;
    const PvIntegral *integral = pv_result_get_integral(teller->result);
    const char *box = pv_phrase_box(teller, "X", step->box);

    if (step->action == PV_ACTION_START) {
        tell_start(teller, box);
    } else if (step->action == PV_ACTION_SPLIT) {
        const PvStep *before = pv_steps_get(teller->result->steps, step->parent);
        pv_tell(teller,
                pv_interval_is_bounded(pv_step_get_piece(before).value)
                    /* Translators: a piece, and where it is cut: "at x = 1.5". */
                    ? _("%s has the most width to lose, so it is split %s.")
                    : _("%s has no finite enclosure, so it is split %s."),
                box, pv_phrase_cut(teller));
    } else if (step->action == PV_ACTION_ENCLOSE) {
        const PvIntegralPiece piece = pv_step_get_piece(step);
        tell_rule(teller, &piece, box);
        if (!pv_interval_is_empty(pv_step_get_sum(step)))
            pv_tell(teller, _("The sum is now %s."), phrase_bounds(teller, pv_step_get_sum(step)));
    } else if (pv_interval_is_empty(integral->value)) {
        pv_tell(teller, _("f is undefined all along the domain, so there is no integral."));
    } else {
        pv_tell(teller, "%s", pv_finish_get_statement(integral->ending));
        pv_tell(teller, _("The pieces add up to %s."), phrase_bounds(teller, integral->value));
    }
}
