#include <glib/gi18n.h>

#include "core/result/findings-parts.h"
#include "core/result/tube-words.h"

#define TIME_DIGITS 10

static const struct {
    const char *reason;
    const char *explanation;
} halts[PV_N_HALTS] = {
    [PV_HALT_STOPPED] =
        {/* Translators: this and the like follow "The proof ends at t = 2: ". */
         N_("the work was not finished"), NULL},
    [PV_HALT_GROWTH] = {N_("the steps shrink to nothing"),
                        N_("The solution or one of its derivatives grows too fast to follow. That "
                           "is how a blow-up looks, but none is proved.")},
    [PV_HALT_DOMAIN] = {N_("the equation may be undefined just ahead, or jump"),
                        N_("The enclosure comes up to a pole, a jump or the edge of a function's "
                           "domain. Whether the solution itself does is not proved.")},
    [PV_HALT_NOT_UNIQUE] =
        {N_("uniqueness is not proved beyond"),
         N_("There the right-hand side may jump or be infinitely steep, so it has no Lipschitz "
            "constant. Several solutions may branch off, or none.")},
    [PV_HALT_WIDE] = {N_("the enclosure has grown too wide"),
                      N_("Nearby solutions part, or the enclosure overestimates them, until it "
                         "says nothing. Try narrower start values or a shorter time.")},
    [PV_HALT_STEPS] = {N_("it takes too many steps"),
                       N_("The equation may be stiff, or oscillate fast. Try a shorter time, or a "
                          "higher order.")},
};

const char *
pv_halt_get_reason(PvHalt halt)
{
    return halts[halt].reason != NULL ? _(halts[halt].reason) : NULL;
}

const char *
pv_halt_get_explanation(PvHalt halt)
{
    return halts[halt].explanation != NULL ? _(halts[halt].explanation) : NULL;
}

char *
pv_tube_dup_bounds(PvInterval value)
{
    return pv_interval_to_string(value, MAX(pv_interval_telling_digits(value, 2), PV_VALUE_DIGITS));
}

bool
pv_result_runs_towards(const PvResult *result, guint end)
{
    const PvDynamics *dynamics = result->problem->dynamics;
    return dynamics->origin != dynamics->domain.ends[end];
}

/* The short decimal that a constant is, if it is one. */
static bool
spell_exactly(const PvNodeInfo *info, PvDecimal *decimal)
{
    bool is_exact = false;
    mpq_t value;
    mpq_init(value);
    for (guint side = 0; info->rational != NULL && side < 2 && !is_exact; side++) {
        *decimal = pv_decimal_round_trip(side == 0 ? info->value.range.lo : info->value.range.hi);
        is_exact = pv_decimal_parse(decimal->text, strlen(decimal->text), value) &&
                   mpq_equal(value, info->rational) != 0;
    }
    mpq_clear(value);
    return is_exact;
}

PvInterval
pv_tube_read_time(PvDecimal decimal)
{
    mpq_t value;
    mpq_init(value);
    const bool is_read = pv_decimal_parse(decimal.text, strlen(decimal.text), value);
    const PvInterval time = is_read ? pv_interval_from_rational(value) : PV_ENTIRE;
    mpq_clear(value);
    return time;
}

static PvInterval
enclose_end(const PvTubes *tubes, guint end, guint state)
{
    PvInterval hull = PV_EMPTY;
    for (guint i = 0; i < tubes->tubes->len; i++)
        hull = pv_interval_hull(hull, pv_tubes_get(tubes, i)->ends[end].box[state]);
    return hull;
}

PvFrontier
pv_result_find_frontier(const PvResult *result, guint end, guint digits)
{
    const PvDynamics *dynamics = result->problem->dynamics;
    const PvTubes *tubes = pv_result_get_tubes(result);
    const PvTube *tube = pv_tubes_get(tubes, 0);
    const PvInterval time = tube->ends[end].time;
    PvFrontier reach = {.halt = tube->ends[end].halt, .box = g_new(PvInterval, tube->state_count)};
    const bool is_whole = reach.halt == PV_HALT_NONE;
    const PvNodeInfo *typed = pv_graph_get(
        result->problem->graph, is_whole ? dynamics->domain.ends[end] : dynamics->origin);
    reach.is_exact = (is_whole || pv_interval_equal(time, typed->value.range)) &&
                     spell_exactly(typed, &reach.time);

    bool is_covered = reach.is_exact;
    for (guint more = digits; !is_covered && more <= MAX(digits, 17); more++) {
        reach.time = end == 1 ? pv_decimal_round(time.lo, more, PV_DOWN)
                              : pv_decimal_round(time.hi, more, PV_UP);
        is_covered = pv_interval_is_subset(pv_tube_read_time(reach.time), pv_tube_get_span(tube));
    }
    for (guint i = 0; i < tube->state_count; i++) {
        reach.box[i] = !is_covered                  ? PV_ENTIRE
                       : reach.is_exact || is_whole ? enclose_end(tubes, end, i)
                                                    : PV_EMPTY;
        if (is_covered && !reach.is_exact)
            reach.box[i] = pv_interval_hull(
                reach.box[i], pv_tubes_enclose(tubes, i, pv_tube_read_time(reach.time)));
    }
    return reach;
}

void
pv_frontier_clear(PvFrontier *reach)
{
    g_clear_pointer(&reach->box, g_free);
}

static bool
has_many_starts(const PvDynamics *dynamics)
{
    bool has_many = dynamics->parameters->len > 0;
    for (guint i = 0; i < dynamics->states->len; i++) {
        const PvState *state = pv_dynamics_get_state(dynamics, i);
        has_many |= state->start == PV_NO_NODE && state->range.ends[0] != state->range.ends[1];
    }
    return has_many;
}

static void
add_existence(GPtrArray *findings, const PvResult *result, const PvFrontier *reaches)
{
    const PvDynamics *dynamics = result->problem->dynamics;
    const bool has_many = has_many_starts(dynamics);
    const bool is_whole = reaches[0].halt == PV_HALT_NONE && reaches[1].halt == PV_HALT_NONE;
    char *statement =
        is_whole && !(reaches[0].is_exact && reaches[1].is_exact)
            ? g_strdup_printf(
                  has_many ? _("Each start has exactly one solution over the whole domain of %s.")
                           : _("There is exactly one solution over the whole domain of %s."),
                  dynamics->time_name)
            : g_strdup_printf(has_many
                                  ? _("Each start has exactly one solution for %s in [%s, %s].")
                                  : _("There is exactly one solution for %s in [%s, %s]."),
                              dynamics->time_name, reaches[0].time.text, reaches[1].time.text);
    const char *explanation =
        !has_many ? _("It lies in the tube at every time, rounding and truncation errors included.")
        : dynamics->parameters->len > 0
            ? _("At every time the tube holds the solutions for all start values and all values of "
                "the parameters, which stay fixed along each.")
            : _("At every time the tube holds the solutions from all start values.");
    pv_findings_add(findings, (PvFinding){PV_FINDING_PROVED, .statement = statement,
                                          .explanation = g_strdup(explanation)});
}

static void
add_values(GPtrArray *findings, const PvResult *result, guint end, const PvFrontier *reach)
{
    const PvDynamics *dynamics = result->problem->dynamics;
    const guint count = MIN(dynamics->states->len, PV_MOST_SIDES_SHOWN);
    /* An end such as pi is better not replaced by a decimal. */
    const bool is_approximate = reach->halt == PV_HALT_NONE && !reach->is_exact;
    for (guint i = 0; i < count; i++) {
        const char *name = pv_dynamics_get_state(dynamics, i)->name;
        const PvInterval value =
            is_approximate ? enclose_end(pv_result_get_tubes(result), end, i) : reach->box[i];
        g_autofree char *bounds = pv_tube_dup_bounds(value);
        char *statement = is_approximate
                              ? g_strdup_printf(
                                    /* Translators: "At the end, t ≈ 3.14, y is in [0, 1]." */
                                    _("At the end, %s ≈ %s, %s is in %s."), dynamics->time_name,
                                    reach->time.text, name, bounds)
                              : g_strdup_printf(
                                    /* Translators: "y(2) is in [0, 1]." */
                                    _("%s(%s) is in %s."), name, reach->time.text, bounds);
        const bool is_cut = i + 1 == count && count < dynamics->states->len;
        pv_findings_add(findings,
                        (PvFinding){PV_FINDING_PROVED, .statement = statement,
                                    .explanation = g_strdup(
                                        is_cut ? _("The JSON has the other states too.") : NULL)});
    }
}

static void
add_halt(GPtrArray *findings, const PvResult *result, guint end, const PvFrontier *reach)
{
    if (reach->halt == PV_HALT_NONE || reach->halt == PV_HALT_STOPPED)
        return;
    g_autofree char *time = g_strjoin(" ", result->problem->dynamics->time_name,
                                      reach->is_exact ? "=" : "≈", reach->time.text, NULL);
    char *statement = g_strdup_printf(
        /* Translators: a time such as "t = 2", and a clause that says why. */
        end == 0 ? _("Going back, the proof ends at %s: %s.") : _("The proof ends at %s: %s."),
        time, pv_halt_get_reason(reach->halt));
    pv_findings_add(findings,
                    (PvFinding){PV_FINDING_WARNING, .statement = statement,
                                .explanation = g_strdup(pv_halt_get_explanation(reach->halt))});
}

void
pv_findings_add_ode(GPtrArray *findings, const PvResult *result)
{
    const PvTubeEnd *ends = pv_tubes_get(pv_result_get_tubes(result), 0)->ends;
    PvFrontier reaches[2] = {pv_result_find_frontier(result, 0, TIME_DIGITS),
                             pv_result_find_frontier(result, 1, TIME_DIGITS)};
    const PvInterval origin =
        pv_graph_get(result->problem->graph, result->problem->dynamics->origin)->value.range;
    if (ends[0].time.hi < ends[1].time.lo)
        add_existence(findings, result, reaches);
    for (guint end = 0; end < 2; end++) {
        if (!pv_interval_equal(ends[end].time, origin))
            add_values(findings, result, end, &reaches[end]);
        add_halt(findings, result, end, &reaches[end]);
        pv_frontier_clear(&reaches[end]);
    }
}
