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
    pv_tell(teller, "The integral of f = %s is wanted over %s%s.",
            pv_phrase_excerpt(teller, teller->result->problem->terms[0].span),
            pv_problem_get_variable(teller->result->problem, 0)->pieces->len > 1
                ? "the domain's parts in "
                : "",
            box);
    if (options->pieces > 1)
        pv_tell(teller, "It is the sum of the integrals over equal pieces.");
    else if (options->pieces == 0)
        pv_tell(teller, "Pieces are split until the sum of their enclosures is narrow enough.");
}

static void
tell_rule(PvTeller *teller, const PvIntegralPiece *piece, const char *box)
{
    const char *value = phrase_bounds(teller, piece->value);
    if (piece->diverges) {
        pv_tell(teller,
                "Towards an end of %s, f outweighs a function whose integral is infinite, "
                "so the integral diverges.",
                box);
    } else if (piece->rule == PV_QUADRATURE_UNDEFINED) {
        pv_tell(teller, "f is undefined inside %s, which is left out.", box);
    } else if (piece->rule == PV_QUADRATURE_COMPARISON) {
        pv_tell(teller, "Towards an end of %s, f is bounded by powers; their integrals give %s.",
                box, value);
    } else if (piece->rule == PV_QUADRATURE_SIMPSON) {
        pv_tell(teller, "On %s, Simpson's parabola and the range of the fourth derivative give %s.",
                box, value);
    } else if (piece->rule == PV_QUADRATURE_TAYLOR) {
        pv_tell(teller, "On %s, the Taylor polynomial of degree %u and its remainder give %s.", box,
                piece->order - 1, value);
    } else {
        pv_tell(teller, "On %s, %sf lies in %s; times the length%s, that gives %s.", box,
                piece->is_fallback ? "no higher rule applies, but " : "",
                pv_phrase_interval(teller, piece->range, PV_VALUE_DIGITS),
                piece->is_doubtful ? " on which f is defined" : "", value);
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
        pv_tell(teller, "%s %s, so it is split %s.", box,
                pv_interval_is_bounded(pv_step_get_piece(before).value)
                    ? "has the most width to lose"
                    : "has no finite enclosure",
                pv_phrase_cut(teller));
    } else if (step->action == PV_ACTION_ENCLOSE) {
        const PvIntegralPiece piece = pv_step_get_piece(step);
        tell_rule(teller, &piece, box);
        if (!pv_interval_is_empty(pv_step_get_sum(step)))
            pv_tell(teller, "The sum is now %s.", phrase_bounds(teller, pv_step_get_sum(step)));
    } else if (pv_interval_is_empty(integral->value)) {
        pv_tell(teller, "f is undefined all along the domain, so there is no integral.");
    } else {
        pv_tell(teller, "%s The pieces add up to %s.", pv_finish_get_statement(integral->ending),
                phrase_bounds(teller, integral->value));
    }
}
