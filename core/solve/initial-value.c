#include "core/solve/initial-value.h"

#include "core/interval/products.h"
#include "core/solve/launcher.h"

#define STEPS_PER_TURN 16
#define MOST_PARTS 64
/* No part is split once all flows together have taken so many steps. */
#define SPLITTING_STEPS 20000
/* Of the radius of the whole set. */
#define TOLERATED_EXCESS 0.01

/* A part of the start box. */
typedef struct {
    PvInterval *box;
    PvTube *tube;
    double *influences; /* of each side on the states, summed over the steps */
    double excess;      /* the most that the flow has added to its radius */
    guint futile;       /* the last splits that made it and took the proof no further */
} Part;

struct PvInitialValue {
    const PvProblem *problem;
    const PvDynamics *dynamics;
    PvBudget *budget;
    PvSteps *steps; /* NULL once they are complete */
    guint states;
    guint columns;
    PvFlow *flow; /* NULL if it was stopped before it began */
    PvLauncher *launcher;
    PvInterval *record; /* room for a step */

    GPtrArray *parts;   /* Part: they cover the start box */
    GPtrArray *pending; /* Part: the two halves of `parent`, to take its place */
    guint parent;
    Part *current; /* NULL at the end */
    guint end;     /* that the flow runs to: first the later one */
    bool is_launched;
    double radius; /* the greatest of any tube that has reached both ends */
    gsize bytes;
};

static PvInterval
get_time(const PvInitialValue *self, PvNode node)
{
    return pv_graph_get(self->problem->graph, node)->value.range;
}

static bool
runs_towards(const PvInitialValue *self, guint end)
{
    return self->dynamics->origin != self->dynamics->domain.ends[end];
}

static Part *
part_new(const PvInitialValue *self, const PvInterval *box)
{
    Part *part = g_new(Part, 1);
    *part = (Part){
        .box = g_memdup2(box, self->columns * sizeof *box),
        .tube = pv_tube_new(self->states, get_time(self, self->dynamics->origin), box),
        .influences = g_new0(double, self->columns),
    };
    for (guint end = 0; end < 2; end++)
        part->tube->ends[end].halt = runs_towards(self, end) ? PV_HALT_STOPPED : PV_HALT_NONE;
    return part;
}

static void
part_free(gpointer data)
{
    Part *part = data;
    pv_tube_free(part->tube);
    g_free(part->influences);
    g_free(part->box);
    g_free(part);
}

static Part *
get_part(const GPtrArray *parts, guint index)
{
    return g_ptr_array_index(parts, index);
}

static void
record_step(PvInitialValue *self, PvStep step, PvInterval time, const PvInterval *states)
{
    self->record[0] = time;
    memcpy(self->record + 1, states, self->states * sizeof *states);
    step.box = self->record;
    pv_steps_add(self->steps, &step);
}

static void
record_stop(PvInitialValue *self)
{
    const PvTubeEnd *end = &self->current->tube->ends[self->end];
    record_step(self, (PvStep){PV_ACTION_STOP, .axis = end->halt}, end->time, end->box);
}

static void
record_advance(PvInitialValue *self)
{
    const PvTube *tube = self->current->tube;
    const PvTubePiece *piece = pv_tube_get_piece(tube, self->end == 1 ? tube->pieces->len - 1 : 0);
    PvInterval *extras = self->record + self->states + 1;
    extras[0] = pv_flow_get_time(self->flow);
    pv_flow_get_states(self->flow, extras + 1);
    record_step(self,
                (PvStep){PV_ACTION_ADVANCE, .axis = piece->degree - 1,
                         .extra_count = self->states + 1, .extras = extras},
                piece->time, pv_flow_get_enclosure(self->flow));
}

PvInitialValue *
pv_initial_value_new(const PvProblem *problem, PvBudget *budget, PvSteps *steps)
{
    const PvDynamics *dynamics = problem->dynamics;
    const PvOptions *options = &problem->options;
    const PvFlowSettings settings = {options->order, options->tol, .wraps = !options->lohner};
    PvInitialValue *self = g_new(PvInitialValue, 1);
    *self = (PvInitialValue){
        .problem = problem,
        .dynamics = dynamics,
        .budget = budget,
        .steps = steps,
        .states = dynamics->states->len,
        .columns = pv_dynamics_get_dimension(dynamics),
        .flow = pv_budget_is_stopped(budget)
                    ? NULL
                    : pv_flow_new(problem->graph, dynamics, settings, &budget->stop),
        .launcher = pv_launcher_new(problem->graph, dynamics),
        .record = g_new(PvInterval, 2 * ((gsize)dynamics->states->len + 1)),
        .parts = g_ptr_array_new_with_free_func(part_free),
        .pending = g_ptr_array_new_with_free_func(part_free),
        .end = 1,
    };
    g_autofree PvInterval *box = g_new(PvInterval, self->columns);
    const bool has_start = pv_dynamics_get_start(dynamics, problem->graph, box);
    g_assert(has_start); /* the language has checked it */
    Part *whole = part_new(self, box);
    g_ptr_array_add(self->parts, whole);
    self->current = whole;
    record_step(self, (PvStep){PV_ACTION_START}, whole->tube->ends[0].time,
                whole->tube->ends[0].box);
    return self;
}

void
pv_initial_value_free(PvInitialValue *self)
{
    pv_flow_free(self->flow);
    pv_launcher_free(self->launcher);
    g_ptr_array_unref(self->parts);
    g_ptr_array_unref(self->pending);
    g_free(self->record);
    g_free(self);
}

static double
measure_reach(const Part *part)
{
    return part->tube->ends[1].time.lo - part->tube->ends[0].time.hi;
}

static bool
is_halted(const Part *part)
{
    return part->tube->ends[0].halt != PV_HALT_NONE || part->tube->ends[1].halt != PV_HALT_NONE;
}

/* A side that is wide by more than rounding, and that has most effect; or the count of sides. */
static guint
choose_side(const PvInitialValue *self, const Part *part)
{
    guint best = self->columns;
    for (guint j = 0; j < self->columns; j++) {
        const bool is_free =
            j >= self->states || pv_dynamics_get_state(self->dynamics, j)->start == PV_NO_NODE;
        if (is_free && pv_interval_width(part->box[j]) > 1e-10 * pv_interval_reach(part->box[j]) &&
            (best == self->columns || part->influences[j] > part->influences[best]))
            best = j;
    }
    return best;
}

/* The part whose proof is shortest, or without any that halt, the one with most excess. */
static bool
choose_parent(PvInitialValue *self)
{
    self->parent = 0;
    for (guint i = 1; i < self->parts->len; i++) {
        const Part *part = get_part(self->parts, i);
        const Part *best = get_part(self->parts, self->parent);
        if (is_halted(part) || is_halted(best) ? measure_reach(part) < measure_reach(best)
                                               : part->excess > best->excess)
            self->parent = i;
    }
    const Part *worst = get_part(self->parts, self->parent);
    return is_halted(worst) ? worst->futile <= self->columns + 1
                            : worst->excess > TOLERATED_EXCESS * self->radius;
}

static bool
is_refining(const PvInitialValue *self)
{
    return self->problem->options.method == PV_METHOD_AUTO && self->problem->options.lohner;
}

static bool
split(PvInitialValue *self)
{
    if (!is_refining(self) || self->parts->len >= MOST_PARTS ||
        pv_flow_count_steps(self->flow) >= SPLITTING_STEPS || !choose_parent(self))
        return false;
    const Part *parent = get_part(self->parts, self->parent);
    const guint side = choose_side(self, parent);
    if (side == self->columns)
        return false;
    for (guint half = 0; half < 2; half++)
        g_ptr_array_add(self->pending, part_new(self, parent->box));
    get_part(self->pending, 0)->box[side].hi = get_part(self->pending, 1)->box[side].lo =
        pv_interval_middle(parent->box[side]);
    return true;
}

static void
replace_parent(PvInitialValue *self)
{
    const Part *parent = get_part(self->parts, self->parent);
    const double gain = 1e-3 * pv_interval_width(self->dynamics->domain.outer);
    for (guint half = 2; half-- > 0;) {
        Part *part = g_ptr_array_steal_index(self->pending, half);
        const bool is_futile =
            is_halted(part) && measure_reach(part) < measure_reach(parent) + gain;
        part->futile = is_futile ? parent->futile + 1 : 0;
        g_ptr_array_insert(self->parts, (gint)self->parent + 1, part);
    }
    g_ptr_array_remove_index(self->parts, self->parent);
}

/* Of the union of the tubes, sampled. */
static double
measure_radius(const PvInitialValue *self)
{
    enum {
        SAMPLES = 16
    };
    const PvInterval domain = self->dynamics->domain.inner;
    double radius = 0;
    for (guint k = 0; k <= SAMPLES; k++)
        for (guint state = 0; state < self->states; state++) {
            const double share = (double)k / SAMPLES;
            const PvInterval time = pv_point(domain.lo * (1 - share) + domain.hi * share);
            PvInterval hull = PV_EMPTY;
            for (guint i = 0; i < self->parts->len; i++)
                hull = pv_interval_hull(
                    hull, pv_tube_enclose(get_part(self->parts, i)->tube, state, time));
            radius = MAX(radius, pv_interval_width(hull) / 2);
        }
    return radius;
}

/* Unique solutions of one equation cannot cross, so at any time that all of them reach, they lie
 * between those from the ends of the start interval. */
static void
bound_by_outer_solutions(PvInitialValue *self, guint end)
{
    PvInterval starts = PV_EMPTY;
    for (guint i = 0; i < self->parts->len; i++) {
        if (get_part(self->parts, i)->tube->ends[end].halt != PV_HALT_NONE)
            return;
        starts = pv_interval_hull(starts, get_part(self->parts, i)->box[0]);
    }
    PvInterval hull = PV_EMPTY;
    for (guint outer = 0; outer < 2; outer++) {
        PvInterval state = pv_point(outer == 0 ? starts.lo : starts.hi);
        pv_flow_start(self->flow, get_time(self, self->dynamics->origin), &state);
        if (pv_flow_run(self->flow, get_time(self, self->dynamics->domain.ends[end]), NULL) !=
            PV_HALT_NONE)
            return;
        pv_flow_get_states(self->flow, &state);
        hull = pv_interval_hull(hull, state);
    }
    for (guint i = 0; i < self->parts->len; i++) {
        PvInterval *box = get_part(self->parts, i)->tube->ends[end].box;
        *box = pv_interval_intersect(*box, hull);
    }
}

static void
take_next_part(PvInitialValue *self)
{
    self->steps = NULL;
    self->end = 1;
    if (self->pending->len > 0 && self->current == get_part(self->pending, 0)) {
        self->current = get_part(self->pending, 1);
        return;
    }
    if (self->pending->len > 0)
        replace_parent(self);
    self->radius = measure_radius(self);
    self->current = split(self) ? get_part(self->pending, 0) : NULL;
    if (self->current != NULL || !is_refining(self) || self->columns > 1 ||
        choose_side(self, get_part(self->parts, 0)) != 0)
        return;
    for (guint end = 0; end < 2; end++)
        if (runs_towards(self, end))
            bound_by_outer_solutions(self, end);
}

static void
note_step(PvInitialValue *self)
{
    Part *part = self->current;
    part->excess = MAX(part->excess, pv_flow_measure_excess(self->flow));
    for (guint j = 0; j < self->columns; j++)
        part->influences[j] += pv_flow_measure_influence(self->flow, j);
    const PvTubePiece *piece =
        pv_tube_get_piece(part->tube, self->end == 1 ? part->tube->pieces->len - 1 : 0);
    const gsize bytes =
        sizeof *piece + pv_tube_piece_locate(piece, piece->term_count, 0) * sizeof(PvInterval);
    self->bytes += bytes;
    pv_budget_spend(self->budget, bytes);
    if (pv_steps_is_open(self->steps))
        record_advance(self);
    const double share =
        self->pending->len > 0
            ? 0.5 + 0.5 * self->parts->len / MOST_PARTS
            : 0.5 * measure_reach(part) / pv_interval_width(self->dynamics->domain.outer);
    pv_budget_advance(self->budget, CLAMP(share, 0, 1));
}

/* Returns whether the flow goes on towards its end. */
static bool
take_step(PvInitialValue *self)
{
    Part *part = self->current;
    if (!runs_towards(self, self->end))
        return false;
    if (!self->is_launched)
        pv_launcher_start(self->launcher, self->flow, part->box);
    self->is_launched = true;

    const guint before = part->tube->pieces->len;
    PvHalt halt;
    const bool goes_on = pv_flow_step(
        self->flow, get_time(self, self->dynamics->domain.ends[self->end]), part->tube, &halt);
    if (part->tube->pieces->len > before)
        note_step(self);
    if (!goes_on)
        record_stop(self);
    return goes_on;
}

bool
pv_initial_value_advance(PvInitialValue *self)
{
    if (self->flow == NULL)
        return false;
    for (guint i = 0; i < STEPS_PER_TURN && self->current != NULL; i++) {
        const bool goes_on = take_step(self);
        if (pv_budget_is_stopped(self->budget))
            return false;
        if (goes_on)
            continue;
        self->is_launched = false;
        if (self->end == 1)
            self->end = 0;
        else
            take_next_part(self);
    }
    return self->current != NULL;
}

PvTubes *
pv_initial_value_dup_tubes(const PvInitialValue *self)
{
    const PvTube *limits[2] = {get_part(self->parts, 0)->tube, get_part(self->parts, 0)->tube};
    for (guint i = 1; i < self->parts->len; i++) {
        const PvTube *tube = get_part(self->parts, i)->tube;
        if (tube->ends[0].time.hi > limits[0]->ends[0].time.hi)
            limits[0] = tube;
        if (tube->ends[1].time.lo < limits[1]->ends[1].time.lo)
            limits[1] = tube;
    }
    PvTubes *tubes = pv_tubes_new();
    for (guint i = 0; i < self->parts->len; i++) {
        PvTube *tube = pv_tube_dup(get_part(self->parts, i)->tube);
        for (guint end = 0; end < 2; end++)
            pv_tube_cut(tube, end, limits[end]->ends[end].time, limits[end]->ends[end].halt);
        g_ptr_array_add(tubes->tubes, tube);
    }
    return tubes;
}

PvStats
pv_initial_value_get_stats(const PvInitialValue *self)
{
    const guint64 steps = self->flow != NULL ? pv_flow_count_steps(self->flow) : 0;
    return (PvStats){.boxes = steps, .evaluations = steps, .threads = 1, .bytes = self->bytes};
}
