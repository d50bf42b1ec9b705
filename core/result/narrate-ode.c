#include <glib/gi18n.h>

#include "core/result/tube-words.h"

#define MOST_STATES_TOLD 3

static const char *
phrase_time(PvTeller *teller, PvInterval time)
{
    const PvDecimal below = pv_decimal_round(time.lo, 6, PV_DOWN);
    const PvDecimal above = pv_decimal_round(time.hi, 6, PV_UP);
    char nearest[G_ASCII_DTOSTR_BUF_SIZE];
    g_ascii_formatd(nearest, sizeof nearest, "%.6g", time.lo);
    return pv_phrase(teller, "%s %s %s", teller->result->problem->dynamics->time_name,
                     g_str_equal(below.text, above.text) ? "=" : "≈", nearest);
}

/* "y in [1, 2], y' in [0, 1]", with few digits. */
static const char *
phrase_states(PvTeller *teller, const PvInterval *states)
{
    const PvDynamics *dynamics = teller->result->problem->dynamics;
    const char *text = "";
    for (guint i = 0; i < MIN(dynamics->states->len, MOST_STATES_TOLD); i++)
        text = pv_phrase(teller, "%s%s%s in %s", text, i > 0 ? ", " : "",
                         pv_dynamics_get_state(dynamics, i)->name,
                         pv_phrase_interval(teller, states[i], PV_VALUE_DIGITS));
    return dynamics->states->len > MOST_STATES_TOLD ? pv_phrase(teller, "%s, …", text) : text;
}

static const char *
phrase_width(PvTeller *teller, const PvInterval *states)
{
    double width = 0;
    for (guint i = 0; i + 1 < teller->dimension; i++)
        width = MAX(width, pv_interval_length(states[i]).hi);
    return pv_phrase(teller, "%s", pv_decimal_round(width, 2, PV_UP).text);
}

static void
tell_advance(PvTeller *teller)
{
    const PvStep *step = teller->step;
    const char *time = phrase_time(teller, step->extras[0]);
    const char *states = phrase_states(teller, step->box + 1);
    if (step->axis > 0)
        pv_tell(teller,
                /* Translators: "t = 2", a degree, and bounds such as "y in [0, 1]". */
                _("Up to %s, the Taylor polynomial of degree %u and its remainder prove that each "
                  "solution exists, is unique and keeps to %s."),
                time, step->axis, states);
    else
        pv_tell(teller,
                _("Up to %s, with no higher derivatives to use, Picard's operator proves that each "
                  "solution exists, is unique and keeps to %s."),
                time, states);
    pv_tell(teller,
            teller->result->problem->options.lohner ? _("The set is now %s wide.")
                                                    : _("The set is wrapped in a box %s wide."),
            phrase_width(teller, step->extras + 1));
}

void
pv_tell_flow_step(PvTeller *teller)
{
    const PvStep *step = teller->step;
    const char *time = phrase_time(teller, step->box[0]);
    const guint parts = pv_result_get_tubes(teller->result)->tubes->len;
    if (step->action == PV_ACTION_ADVANCE) {
        tell_advance(teller);
    } else if (step->action == PV_ACTION_START) {
        pv_tell(teller, _("At %s the solutions start from %s."), time,
                phrase_states(teller, step->box + 1));
    } else if (step->axis == PV_HALT_NONE) {
        pv_tell(teller, _("The end is reached at %s, with %s."), time,
                phrase_states(teller, step->box + 1));
    } else {
        pv_tell(teller, _("The proof ends at %s: %s."), time, pv_halt_get_reason(step->axis));
    }
    if (step->action == PV_ACTION_STOP && parts > 1)
        pv_tell(teller,
                ngettext("The result comes of doing the same for %u part of the starts.",
                         "The result comes of doing the same for %u parts of the starts.", parts),
                parts);
}
