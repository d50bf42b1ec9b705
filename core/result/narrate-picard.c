#include <glib/gi18n.h>

#include "core/expr/dynamics.h"
#include "core/interval/decimal.h"
#include "core/result/picard-words.h"

#define TERMS_TOLD 4

static const PvDynamics *
get_dynamics(const PvTeller *teller)
{
    return teller->result->problem->dynamics;
}

static const char *
phrase_up(PvTeller *teller, double value, guint digits)
{
    return pv_phrase(teller, "%s", pv_decimal_round(value, digits, PV_UP).text);
}

static const char *
phrase_time(PvTeller *teller, PvInterval time)
{
    g_autofree char *text = pv_dynamics_dup_time_text(get_dynamics(teller), time);
    return pv_phrase(teller, "%s", text);
}

static const char *
phrase_stretch(PvTeller *teller)
{
    const PvInterval time = teller->step->box[0];
    g_autofree char *ends = pv_stretch_dup_text(time);
    return pv_phrase(teller, "%s in %s", get_dynamics(teller)->time_name, ends);
}

/* "Y2 = ...", and of a system its first state's. */
static const char *
phrase_iterate(PvTeller *teller, const PvPicardNote *note)
{
    const PvDynamics *dynamics = get_dynamics(teller);
    g_autofree char *text = pv_tube_piece_dup_text(
        pv_result_get_iterate(teller->result, note->shown), 0, dynamics->time_name, TERMS_TOLD);
    if (dynamics->states->len == 1)
        return pv_phrase(teller, "%s", text);
    return pv_phrase(teller,
                     /* Translators: a polynomial, and the state that it bounds. */
                     _("%s for %s"), text, pv_dynamics_get_state(dynamics, 0)->name);
}

/* "y in [0, 0.5], y' in [1, 2], …" */
static const char *
phrase_states(PvTeller *teller, const PvInterval *states)
{
    const PvDynamics *dynamics = get_dynamics(teller);
    const char *text = "";
    for (guint i = 0; i < MIN(dynamics->states->len, 3); i++) {
        const guint digits = MAX(PV_VALUE_DIGITS, pv_interval_telling_digits(states[i], 2));
        text = pv_phrase(teller, "%s%s%s in %s", text, i > 0 ? ", " : "",
                         pv_dynamics_get_state(dynamics, i)->name,
                         pv_phrase_interval(teller, states[i], digits));
    }
    return pv_phrase(teller, "%s%s", text, dynamics->states->len > 3 ? ", …" : "");
}

static void
tell_first_tube(PvTeller *teller, const PvPicardNote *note)
{
    static const char *const setbacks[] = {
        [PV_SETBACK_DOMAIN] = N_("On a longer stretch the equation may be undefined, or jump."),
        [PV_SETBACK_INCLUSION] = N_("On a longer stretch the inclusion test fails."),
        [PV_SETBACK_LIPSCHITZ] = N_("On a longer stretch no Lipschitz constant is found."),
        [PV_SETBACK_CONTRACTION] = N_("On a longer stretch the contraction test fails."),
        [PV_SETBACK_ACCURACY] = N_("On a longer stretch the polynomials lose too much."),
    };
    if (note->is_given) {
        pv_tell(teller, _("For %s, the given tube is enclosed by Y0 = %s."), phrase_stretch(teller),
                phrase_iterate(teller, note));
        return;
    }
    if (note->is_restart)
        pv_tell(teller, get_dynamics(teller)->past != PV_NO_NODE
                            ? _("The iteration starts again where the last tube ends, with the "
                                "integral over the past.")
                            : _("The iteration starts again where the last tube ends."));
    pv_tell(teller, _("For %s, the first tube Y0 is the box %s."), phrase_stretch(teller),
            phrase_states(teller, teller->step->box + 1));
    if (note->setback != PV_SETBACK_NONE)
        pv_tell(teller, "%s", _(setbacks[note->setback]));
}

static void
tell_parting(PvTeller *teller)
{
    g_autofree char *parting = pv_result_dup_parting_text(teller->result);
    pv_tell(teller, "%s", parting);
    pv_tell(teller, _("The intersection is empty, so the given tube holds no solution."));
}

static void
tell_inclusion(PvTeller *teller, const PvPicardNote *note)
{
    pv_tell(teller, _("Picard's operator maps Y0 into Y1 = %s."), phrase_iterate(teller, note));
    if (note->setback != PV_SETBACK_NONE)
        pv_tell(teller, _("It has %s, and is not proved to lie within Y0, so the test fails."),
                phrase_states(teller, teller->step->box + 1));
    else if (note->is_given)
        pv_tell(teller, _("With %s it lies within Y0, so a solution exists there (Schauder)."),
                phrase_states(teller, teller->step->box + 1));
    else
        pv_tell(teller,
                _("With %s it lies strictly inside Y0, so a solution exists (Schauder), and none "
                  "leaves Y0."),
                phrase_states(teller, teller->step->box + 1));
}

static void
tell_contraction(PvTeller *teller, const PvPicardNote *note)
{
    const bool is_integral = get_dynamics(teller)->past != PV_NO_NODE;
    if (isinf(note->lipschitz)) {
        pv_tell(teller,
                is_integral
                    ? _("No Lipschitz constant of the integrand is proved around Y0.")
                    : _("No Lipschitz constant of the right-hand side is proved around Y0."));
        pv_tell(teller, _("So a solution exists, but there may be others."));
        return;
    }
    guint digits = 3;
    while (note->contraction < 1 && 1 - note->contraction < pow(0.1, digits) && digits < 17)
        digits++;
    pv_tell(teller,
            is_integral ? _("On Y0 the integrand has the Lipschitz constant L = %s.")
                        : _("On Y0 the right-hand side has the Lipschitz constant L = %s."),
            phrase_up(teller, note->lipschitz, 3));
    pv_tell(teller,
            note->contraction < 1 ? _("With the length h, L h ≤ %s < 1: the operator contracts.")
                                  : _("With the length h, L h ≤ %s, which is not below 1, but a "
                                      "power of the operator contracts."),
            phrase_up(teller, note->contraction, digits));
    pv_tell(teller, note->is_unique ? _("So the solution is unique.")
                                    : _("So no solution branches here. Some may have before."));
}

static void
tell_iterate(PvTeller *teller, const PvPicardNote *note)
{
    const guint number = note->shown - note->first;
    const PvTubePiece *piece = pv_result_get_iterate(teller->result, note->shown);
    const PvTubePiece *before = pv_result_get_iterate(teller->result, note->shown - 1);
    const bool has_failed = note->setback != PV_SETBACK_NONE;
    pv_tell(teller, _("The image of Y%u is Y%u = %s."), number - 1, number,
            phrase_iterate(teller, note));
    if (teller->step->cause == PV_CAUSE_IMAGE_INSIDE)
        pv_tell(teller,
                has_failed ? _("It lies within Y%u, and holds every solution that stays in Y0.")
                           : _("It lies within Y%u, and holds every solution that Y0 does."),
                number - 1);
    else
        pv_tell(teller, has_failed ? _("It holds every solution that stays in Y0.")
                                   : _("It holds every solution that Y0 does."));
    pv_tell(teller, _("At %s its width falls from %s to %s."),
            phrase_time(teller, pv_point(note->far)),
            phrase_up(teller, pv_tube_piece_bound_width(before, note->far), 2),
            phrase_up(teller, pv_tube_piece_bound_width(piece, note->far), 2));
}

static void
tell_stop(PvTeller *teller, const PvPicardNote *note)
{
    static const char *const halts[PV_N_HALTS] = {
        [PV_HALT_GROWTH] =
            N_("Beyond that the solution or its slope grows too fast for the tests."),
        [PV_HALT_DOMAIN] = N_("Beyond that the equation may be undefined, or jump, on any tube."),
        [PV_HALT_NOT_UNIQUE] =
            N_("Beyond that the tubes hold all solutions, but these may be many."),
        [PV_HALT_WIDE] = N_("Beyond that the tube is too wide for the tests."),
        [PV_HALT_STEPS] = N_("Beyond that there would be too many stretches."),
    };
    const PvNode origin = get_dynamics(teller)->origin;
    if (pv_interval_equal(teller->step->box[0],
                          pv_graph_get(teller->result->problem->graph, origin)->value.range))
        pv_tell(teller, _("The proof of a unique solution gets no further than the start, at %s."),
                phrase_time(teller, teller->step->box[0]));
    else
        pv_tell(teller, _("The solution is proved to be unique as far as %s, with %s."),
                phrase_time(teller, teller->step->box[0]),
                phrase_states(teller, teller->step->box + 1));
    if (halts[note->halt] != NULL)
        pv_tell(teller, "%s", _(halts[note->halt]));
}

void
pv_tell_picard_step(PvTeller *teller)
{
    const PvPicardNote *note = pv_result_get_picard_note(teller->result, teller->step);
    switch (teller->step->action) {
    case PV_ACTION_FIRST_TUBE:
        tell_first_tube(teller, note);
        break;
    case PV_ACTION_INCLUSION:
        tell_inclusion(teller, note);
        break;
    case PV_ACTION_LIPSCHITZ:
        tell_contraction(teller, note);
        break;
    case PV_ACTION_ITERATE:
        tell_iterate(teller, note);
        break;
    default:
        tell_stop(teller, note);
    }
    if (teller->step->cause == PV_CAUSE_IMAGE_APART)
        tell_parting(teller);
}
