#include "core/contract/propagator.h"

#include "core/expr/evaluator.h"

#define SLICES 5

/* After each run of so many sides without a gain, shaving skips twice as far ahead. */
#define PATIENCE 32

/* Propagation goes on while a side loses this share in a round, up to so many. */
#define TOLERANCE 0.1
#define MOST_ROUNDS 250

/* A box, and the side of it that is being shaved. */
typedef struct {
    PvInterval *sides;
    PvInterval *hull; /* of the slices that are done */
    bool has_hull;
    guint turn;   /* the index into `axes` */
    guint misses; /* turns in a row that gained little */
    guint started;
    guint finished;
} Subject;

struct PvPropagator {
    PvCircuit circuit;
    const atomic_bool *stop;
    guint dimension;
    guint64 evaluations;
    PvInterval *storage;

    /* Of the call at hand. */
    const GArray *axes; /* NULL for one slice that is the whole box */
    guint slices;
    Subject subjects[PV_LANES];
    PvMask alive; /* subjects */
    PvMask ready; /* subjects with a slice to start */
    PvMask busy;  /* lanes */
    guint8 owners[PV_LANES];
    guint8 rounds[PV_LANES];
};

PvPropagator *
pv_propagator_new(const PvNetwork *network, const PvKernels *kernels, const atomic_bool *stop)
{
    PvPropagator *propagator = g_new0(PvPropagator, 1);
    pv_circuit_init(&propagator->circuit, network, kernels);
    const gsize dimension = propagator->dimension = propagator->circuit.input_count;
    propagator->stop = stop;
    propagator->storage = g_new(PvInterval, 2 * dimension * PV_LANES);
    for (gsize i = 0; i < PV_LANES; i++) {
        propagator->subjects[i].sides = propagator->storage + 2 * i * dimension;
        propagator->subjects[i].hull = propagator->subjects[i].sides + dimension;
    }
    return propagator;
}

void
pv_propagator_free(PvPropagator *propagator)
{
    if (propagator == NULL)
        return;
    pv_circuit_clear(&propagator->circuit);
    g_free(propagator->storage);
    g_free(propagator);
}

static guint
get_axis(const PvPropagator *propagator, const Subject *subject)
{
    return g_array_index(propagator->axes, guint, subject->turn);
}

static bool
can_slice(PvInterval side)
{
    return pv_interval_is_bounded(side) && side.lo < side.hi;
}

/* Makes it ready for its present turn, or the next that has a side to slice. */
static void
begin_turn(PvPropagator *propagator, guint index)
{
    Subject *subject = &propagator->subjects[index];
    const guint turns = propagator->axes != NULL ? propagator->axes->len : 1;
    while (propagator->axes != NULL && subject->turn < turns &&
           !can_slice(subject->sides[get_axis(propagator, subject)]))
        subject->turn++;
    subject->started = subject->finished = 0;
    subject->has_hull = false;
    propagator->ready |= subject->turn < turns ? pv_mask_of(index) : 0;
}

/* Neighbours share their end, and the ends never fall, so the slices cover the side. */
static double
get_slice_end(PvInterval side, guint slice, guint slices)
{
    const double step = side.hi / slices - side.lo / slices;
    return slice == slices ? side.hi : MIN(side.lo + slice * step, side.hi);
}

static void
start_slice(PvPropagator *propagator, guint lane)
{
    const guint index = (guint)__builtin_ctzll(propagator->ready);
    Subject *subject = &propagator->subjects[index];
    double *bounds = propagator->circuit.registers + lane;
    for (gsize axis = 0; axis < propagator->dimension; axis++) {
        bounds[2 * axis * PV_LANES] = subject->sides[axis].lo;
        bounds[(2 * axis + 1) * PV_LANES] = subject->sides[axis].hi;
    }
    if (propagator->axes != NULL) {
        const gsize axis = get_axis(propagator, subject);
        const PvInterval side = subject->sides[axis];
        bounds[2 * axis * PV_LANES] = get_slice_end(side, subject->started, propagator->slices);
        bounds[(2 * axis + 1) * PV_LANES] =
            get_slice_end(side, subject->started + 1, propagator->slices);
    }
    if (++subject->started == propagator->slices)
        propagator->ready &= ~pv_mask_of(index);
    propagator->owners[lane] = (guint8)index;
    propagator->rounds[lane] = 0;
    propagator->busy |= pv_mask_of(lane);
}

static void
take_in(const PvPropagator *propagator, Subject *subject, guint lane)
{
    const double *bounds = propagator->circuit.registers + lane;
    PvInterval *hull = subject->hull;
    for (gsize axis = 0; axis < propagator->dimension; axis++) {
        /* Adding 0 makes all zeros alike, whichever slice comes first. */
        const PvInterval side = {bounds[2 * axis * PV_LANES] + 0,
                                 bounds[(2 * axis + 1) * PV_LANES] + 0};
        hull[axis] = subject->has_hull
                         ? (PvInterval){MIN(hull[axis].lo, side.lo), MAX(hull[axis].hi, side.hi)}
                         : side;
    }
    subject->has_hull = true;
}

static bool
has_gained(const PvPropagator *propagator, const Subject *subject)
{
    for (guint axis = 0; propagator->dimension > PATIENCE && axis < propagator->dimension; axis++)
        if (pv_interval_width(subject->hull[axis]) <
            (1 - TOLERANCE) * pv_interval_width(subject->sides[axis]))
            return true;
    return false;
}

static void
finish_slice(PvPropagator *propagator, guint lane, bool is_refuted)
{
    const guint index = propagator->owners[lane];
    Subject *subject = &propagator->subjects[index];
    propagator->busy &= ~pv_mask_of(lane);
    if (!is_refuted)
        take_in(propagator, subject, lane);
    if (++subject->finished < propagator->slices)
        return;
    if (!subject->has_hull) {
        propagator->alive &= ~pv_mask_of(index);
        return;
    }
    subject->misses = has_gained(propagator, subject) ? 0 : subject->misses + 1;
    PvInterval *spare = subject->sides;
    subject->sides = subject->hull;
    subject->hull = spare;
    subject->turn += 1U << MIN(subject->misses / PATIENCE, 16);
    begin_turn(propagator, index);
}

static void
stream(PvPropagator *propagator)
{
    PvCircuit *circuit = &propagator->circuit;
    while ((propagator->ready | propagator->busy) != 0 && !pv_is_stopped(propagator->stop)) {
        for (PvMask idle = ~propagator->busy; idle != 0 && propagator->ready != 0;)
            start_slice(propagator, pv_mask_take(&idle));
        const PvVerdict verdict =
            circuit->calculator.kernels->propagate(circuit, propagator->busy, TOLERANCE);
        propagator->evaluations += pv_mask_count(propagator->busy);

        PvMask done = verdict.holds | verdict.fails;
        for (guint lane = 0; lane < PV_LANES; lane++)
            done |= (PvMask)(++propagator->rounds[lane] == MOST_ROUNDS) << lane;
        for (done &= propagator->busy; done != 0;) {
            const guint lane = pv_mask_take(&done);
            finish_slice(propagator, lane, verdict.fails & pv_mask_of(lane));
        }
    }
}

PvMask
pv_propagator_shave(PvPropagator *propagator, PvBoxes *boxes, const GArray *axes, PvMask alive)
{
    propagator->axes = axes;
    propagator->slices = axes != NULL ? SLICES : 1;
    propagator->alive = alive;
    propagator->ready = propagator->busy = 0;
    for (PvMask rest = alive; rest != 0;) {
        const guint index = pv_mask_take(&rest);
        for (guint axis = 0; axis < propagator->dimension; axis++)
            propagator->subjects[index].sides[axis] = pv_boxes_get_side(boxes, index, axis);
        propagator->subjects[index].turn = propagator->subjects[index].misses = 0;
        begin_turn(propagator, index);
    }
    stream(propagator);
    for (PvMask rest = propagator->alive; rest != 0;) {
        const guint index = pv_mask_take(&rest);
        for (guint axis = 0; axis < propagator->dimension; axis++)
            pv_boxes_set_side(boxes, index, axis, propagator->subjects[index].sides[axis]);
    }
    return propagator->alive;
}

PvMask
pv_propagator_narrow(PvPropagator *propagator, PvBoxes *boxes, PvMask alive)
{
    return pv_propagator_shave(propagator, boxes, NULL, alive);
}

guint64
pv_propagator_count_evaluations(const PvPropagator *propagator)
{
    return propagator->evaluations;
}
