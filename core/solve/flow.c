#include "core/solve/flow.h"

#include "core/solve/doubleton.h"

/* The Taylor series that a flow keeps for each node of a slope, with its constants and derivatives,
 * and for each entry of the Jacobian. */
#define SERIES_A_NODE 8
#define SERIES_AN_ENTRY 4
#define USUAL_ORDER 20

#define DEFAULT_MOST_STEPS 100000
/* Errors below this are never too wide, however small the solution. */
#define HARMLESS_ERROR 1e-6

struct PvFlow {
    PvFlowSettings settings;
    PvStepper *stepper;
    PvDoubleton *set;
    PvInterval *hull; /* of the set's box and its centre */
    PvInterval time;
    double peak; /* of the set's size so far, without its errors */
    guint steps; /* since the start */
    guint64 all_steps;
};

PvFlow *
pv_flow_new(const PvGraph *graph, const PvDynamics *dynamics, PvFlowSettings settings,
            const atomic_bool *stop)
{
    settings.wraps &= !settings.wants_jacobian;
    if (settings.most_steps == 0)
        settings.most_steps = DEFAULT_MOST_STEPS;
    const guint dimension = pv_dynamics_get_dimension(dynamics);
    PvFlow *flow = g_new(PvFlow, 1);
    *flow = (PvFlow){
        .settings = settings,
        .stepper = pv_stepper_new(graph, dynamics, settings, stop),
        .set = pv_doubleton_new(dynamics->states->len, dimension, settings.wants_jacobian),
        .hull = g_new(PvInterval, dimension),
    };
    return flow;
}

gsize
pv_flow_estimate_size(const PvGraph *graph, const PvDynamics *dynamics, guint order, gsize most)
{
    const gsize series = sizeof(PvInterval) * (MAX(order, USUAL_ORDER) + 1);
    gsize size =
        SERIES_AN_ENTRY * series * dynamics->states->len * pv_dynamics_get_dimension(dynamics);
    for (guint i = 0; i < dynamics->states->len && size <= most; i++) {
        g_autoptr(GArray) nodes =
            pv_graph_list_below(graph, &pv_dynamics_get_state(dynamics, i)->slope, 1);
        size += SERIES_A_NODE * series * nodes->len;
    }
    return size;
}

void
pv_flow_free(PvFlow *flow)
{
    if (flow == NULL)
        return;
    pv_stepper_free(flow->stepper);
    pv_doubleton_free(flow->set);
    g_free(flow->hull);
    g_free(flow);
}

void
pv_flow_start(PvFlow *flow, PvInterval time, const PvInterval *box)
{
    pv_doubleton_set_box(flow->set, box);
    pv_stepper_reset(flow->stepper, time, box);
    flow->time = time;
    flow->peak = MAX(HARMLESS_ERROR, pv_doubleton_measure_body(flow->set));
    flow->steps = 0;
}

void
pv_flow_tie(PvFlow *flow, guint state, PvInterval value, const PvInterval *slopes)
{
    g_assert(flow->steps == 0 && !flow->settings.wants_jacobian);
    if (!flow->settings.wraps)
        pv_doubleton_tie(flow->set, state, value, slopes);
}

/* The step's times, but for the sliver that the tube already has. */
static PvInterval
get_new_times(const PvStride *stride, const PvTube *tube, bool is_forward)
{
    PvInterval times = pv_interval_hull(stride->from, stride->to);
    const PvInterval span = pv_tube_get_span(tube);
    if (is_forward && pv_interval_contains(times, span.hi))
        times.lo = span.hi;
    else if (!is_forward && pv_interval_contains(times, span.lo))
        times.hi = span.lo;
    return times;
}

static PvHalt
advance(PvFlow *flow, PvInterval time, PvTube *tube, bool is_forward)
{
    PvDoubleton *set = flow->set;
    flow->peak = MAX(flow->peak, pv_doubleton_measure_body(set));
    if (pv_doubleton_measure_errors(set) > 2 * flow->peak)
        return PV_HALT_WIDE;
    if (flow->steps >= flow->settings.most_steps)
        return PV_HALT_STEPS;
    for (guint i = 0; i < set->columns; i++)
        flow->hull[i] = pv_interval_hull(set->box[i], set->centre[i]);
    const PvHalt halt = pv_stepper_take(flow->stepper, flow->time, time, set->centre, flow->hull);
    if (halt != PV_HALT_NONE)
        return halt;

    const PvStride *stride = pv_stepper_get_stride(flow->stepper);
    g_autoptr(PvTubePiece) piece =
        tube != NULL ? pv_doubleton_dup_piece(set, stride, get_new_times(stride, tube, is_forward))
                     : NULL;
    if (!pv_doubleton_advance(set, stride))
        return PV_HALT_GROWTH;
    if (flow->settings.wraps)
        pv_doubleton_set_box(set, set->box);
    if (piece != NULL && piece->time.lo < piece->time.hi)
        pv_tube_add(tube, g_steal_pointer(&piece));
    flow->time = stride->to;
    flow->steps++;
    flow->all_steps++;
    return PV_HALT_NONE;
}

bool
pv_flow_step(PvFlow *flow, PvInterval time, PvTube *tube, PvHalt *halt)
{
    *halt = PV_HALT_NONE;
    if (time.lo == time.hi && pv_interval_equal(flow->time, time))
        return false;
    const bool is_forward =
        time.hi > flow->time.hi || (time.hi == flow->time.hi && time.lo >= flow->time.lo);
    *halt = advance(flow, time, tube, is_forward);
    const bool goes_on = *halt == PV_HALT_NONE && !pv_interval_equal(flow->time, time);
    if (tube != NULL)
        pv_tube_set_end(tube, is_forward, flow->time, goes_on ? PV_HALT_STOPPED : *halt,
                        flow->set->box);
    return goes_on;
}

PvHalt
pv_flow_run(PvFlow *flow, PvInterval time, PvTube *tube)
{
    PvHalt halt;
    while (pv_flow_step(flow, time, tube, &halt))
        continue;
    return halt;
}

PvInterval
pv_flow_get_time(const PvFlow *flow)
{
    return flow->time;
}

void
pv_flow_get_states(const PvFlow *flow, PvInterval *states)
{
    memcpy(states, flow->set->box, flow->set->states * sizeof *states);
}

void
pv_flow_get_jacobian(const PvFlow *flow, PvInterval *jacobian)
{
    g_assert(flow->settings.wants_jacobian);
    pv_doubleton_get_jacobian(flow->set, jacobian);
}

const PvInterval *
pv_flow_get_enclosure(const PvFlow *flow)
{
    return pv_stepper_get_stride(flow->stepper)->enclosure;
}

double
pv_flow_measure_excess(const PvFlow *flow)
{
    return pv_doubleton_measure_errors(flow->set);
}

double
pv_flow_measure_influence(const PvFlow *flow, guint side)
{
    const PvDoubleton *set = flow->set;
    double most = 0;
    for (gsize i = 0; i < set->states; i++)
        most = MAX(most, fabs(set->carrier[i * set->columns + side].lo));
    return most * pv_interval_width(set->offsets[side]);
}

guint64
pv_flow_count_steps(const PvFlow *flow)
{
    return flow->all_steps;
}
