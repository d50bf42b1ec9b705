#include "core/solve/shooting.h"

/* A search for walls costs much of a step, and walls that hold once mostly go on holding. */
#define STEPS_PER_BARRIER 4

PvShooting *
pv_shooting_new(PvBoundaryTerms *terms, PvFlowSettings settings, guint legs,
                const atomic_bool *stop)
{
    const guint size = terms->sought_count + (legs - 1) * terms->states;
    const guint pitch = size + terms->parameters;
    PvFlowSettings with_jacobian = settings;
    with_jacobian.wants_jacobian = true;
    PvShooting *self = g_new(PvShooting, 1);
    *self = (PvShooting){
        .terms = terms,
        .barrier = pv_barrier_new(terms),
        .settings = settings,
        .stop = stop,
        .flow = pv_flow_new(terms->graph, terms->dynamics, with_jacobian, stop),
        .legs = legs,
        .size = size,
        .pitch = pitch,
        .parameters = g_new0(PvInterval, terms->parameters + 1),
        .start = g_new0(PvInterval, terms->columns),
        .box = g_new0(PvInterval, terms->columns),
        .leg_jacobian = g_new0(PvInterval, (gsize)terms->states * terms->columns),
        .on_box = {g_new0(PvInterval, size), g_new0(PvInterval, (gsize)size * pitch)},
        .centre = g_new0(PvInterval, pitch),
        .matrix = g_new0(PvInterval, (gsize)size * pitch),
        .offsets = g_new0(PvInterval, size),
        .image = g_new0(PvInterval, size),
    };
    for (guint i = 0; i < terms->parameters; i++)
        self->parameters[i] = pv_variable_get_hull(terms->dynamics->parameters->pdata[i]);
    return self;
}

void
pv_shooting_free(PvShooting *self)
{
    pv_barrier_free(self->barrier);
    pv_flow_free(self->flow);
    PvInterval *const arrays[] = {self->parameters,    self->start,           self->box,
                                  self->leg_jacobian,  self->centre,          self->matrix,
                                  self->on_box.values, self->on_box.jacobian, self->offsets,
                                  self->image};
    for (gsize i = 0; i < G_N_ELEMENTS(arrays); i++)
        g_free(arrays[i]);
    g_free(self);
}

PvInterval
pv_shooting_get_time(const PvShooting *self, guint leg)
{
    const PvInterval *times = self->terms->times;
    if (leg == 0 || leg == self->legs)
        return times[leg > 0];
    return pv_point(times[0].lo + (times[1].lo - times[0].lo) * leg / self->legs);
}

static PvShot
halt_for(PvShooting *self, PvHalt halt)
{
    self->halt = halt;
    return PV_SHOT_HALTED;
}

static void
set_leg_start(PvShooting *self, const PvInterval *unknowns, guint leg)
{
    memcpy(self->box, self->start, self->terms->columns * sizeof *self->box);
    if (leg > 0)
        memcpy(self->box, unknowns + pv_shooting_locate(self, leg),
               self->terms->states * sizeof *self->box);
}

/* Carries `box` along a leg. A flow gives up on a set that is mostly error, but without a Jacobian
 * it can begin again from there, and even a wide value serves a steep map. */
static PvShot
follow(PvShooting *self, guint leg, bool may_miss, bool may_restart)
{
    PvInterval time = pv_shooting_get_time(self, leg);
    PvHalt halt = PV_HALT_NONE;
    pv_flow_start(self->flow, time, self->box);
    bool goes_on = true;
    for (guint step = 0; goes_on; step++) {
        if (may_miss && step % STEPS_PER_BARRIER == 0 &&
            pv_barrier_proves_miss(self->barrier, self->start, time, self->box))
            return PV_SHOT_MISSED;
        goes_on = pv_flow_step(self->flow, pv_shooting_get_time(self, leg + 1), NULL, &halt);
        time = pv_flow_get_time(self->flow);
        pv_flow_get_states(self->flow, self->box);
        if (halt == PV_HALT_WIDE && may_restart) {
            pv_flow_start(self->flow, time, self->box);
            may_restart = false;
            goes_on = true;
        }
    }
    if (halt == PV_HALT_NONE)
        return PV_SHOT_OPEN;
    return may_miss && (pv_barrier_proves_miss(self->barrier, self->start, time, self->box) ||
                        pv_barrier_proves_exit(self->barrier, time, self->box))
               ? PV_SHOT_MISSED
               : halt_for(self, halt);
}

static void
add_product(PvInterval *sum, PvInterval x, PvInterval y)
{
    *sum = pv_interval_add(*sum, pv_interval_mul(x, y));
}

/* The chain rule: adds `factor` times the derivatives of one side of a leg's start box. */
static void
add_side(const PvShooting *self, const PvValue *starts, guint leg, gsize side, PvInterval factor,
         PvInterval *row)
{
    const PvBoundaryTerms *terms = self->terms;
    if (side >= terms->states || leg > 0) {
        const gsize column = side >= terms->states ? self->size + side - terms->states
                                                   : pv_shooting_locate(self, leg) + side;
        row[column] = pv_interval_add(row[column], factor);
        return;
    }
    for (guint j = 0; j < terms->sought_count; j++)
        row[j] = terms->sought[j] == side ? pv_interval_add(row[j], factor) : row[j];
    for (guint j = 0; j < terms->parameters; j++)
        add_product(&row[self->size + j], factor,
                    starts[side * (terms->parameters + 1) + 1 + j].range);
}

/* The same for one state at the end of the leg that was followed last. */
static void
add_arrival(const PvShooting *self, const PvValue *starts, guint leg, gsize state,
            PvInterval factor, PvInterval *row)
{
    const PvInterval *slopes = self->leg_jacobian + state * self->terms->columns;
    for (guint side = 0; side < self->terms->columns; side++)
        add_side(self, starts, leg, side, pv_interval_mul(factor, slopes[side]), row);
}

static bool
are_bounded(const PvValue *values, gsize count, PvDecoration least)
{
    for (gsize i = 0; i < count; i++) {
        if (values[i].decoration < least || !pv_interval_is_bounded(values[i].range))
            return false;
    }
    return true;
}

static void
write_gaps(PvShooting *self, const PvValue *starts, guint leg, const PvInterval *unknowns,
           PvShotImage out)
{
    for (guint state = 0; state < self->terms->states; state++) {
        const gsize index = pv_shooting_locate(self, leg + 1) + state;
        out.values[index] = pv_interval_sub(self->box[state], unknowns[index]);
        if (out.jacobian == NULL)
            continue;
        out.jacobian[index * self->pitch + index] = pv_point(-1);
        add_arrival(self, starts, leg, state, pv_point(1), out.jacobian + index * self->pitch);
    }
}

/* False unless the conditions and the start values obey the mean value theorem. */
static bool
write_conditions(PvShooting *self, const PvValue *starts, PvShotImage out)
{
    PvBoundaryTerms *terms = self->terms;
    const PvValue *residuals = pv_boundary_terms_get_residuals(terms, self->start, self->box);
    for (guint i = 0; i < terms->sought_count; i++)
        out.values[i] = residuals[i].range;
    if (!are_bounded(residuals, terms->sought_count, PV_CONTINUOUS))
        return false;
    if (out.jacobian == NULL)
        return true;

    const gsize count = terms->columns + terms->states;
    const PvValue *gradients = pv_boundary_terms_get_gradients(terms, self->start, self->box);
    bool is_sound = are_bounded(gradients, terms->sought_count * count, PV_DEFINED);
    for (gsize i = 0; i < terms->states; i++) {
        const PvValue *row = starts + i * (terms->parameters + 1);
        is_sound &=
            row->decoration == PV_CONTINUOUS && are_bounded(row + 1, terms->parameters, PV_DEFINED);
    }
    for (gsize i = 0; is_sound && i < terms->sought_count; i++) {
        const PvValue *gradient = gradients + i * count;
        PvInterval *row = out.jacobian + i * self->pitch;
        for (guint side = 0; side < terms->columns; side++)
            add_side(self, starts, 0, side, gradient[side].range, row);
        for (guint state = 0; state < terms->states; state++)
            add_arrival(self, starts, self->legs - 1, state, gradient[terms->columns + state].range,
                        row);
    }
    return is_sound;
}

PvShot
pv_shooting_evaluate(PvShooting *self, const PvInterval *unknowns, const PvInterval *parameters,
                     bool may_miss, PvShotImage out)
{
    const PvValue *starts = pv_boundary_terms_start(self->terms, unknowns, parameters, self->start);
    if (out.jacobian != NULL)
        memset(out.jacobian, 0, (gsize)self->size * self->pitch * sizeof *out.jacobian);
    for (guint leg = 0; leg < self->legs; leg++) {
        set_leg_start(self, unknowns, leg);
        const PvShot shot = follow(self, leg, may_miss, out.jacobian == NULL);
        if (shot != PV_SHOT_OPEN)
            return shot;
        pv_flow_get_jacobian(self->flow, self->leg_jacobian);
        if (leg + 1 < self->legs)
            write_gaps(self, starts, leg, unknowns, out);
    }
    if (may_miss && pv_boundary_terms_exclude(self->terms, self->start, self->box))
        return PV_SHOT_MISSED;
    return write_conditions(self, starts, out) ? PV_SHOT_OPEN : halt_for(self, PV_HALT_DOMAIN);
}

/* From the last Newton step: z = centre - offsets + (I - C J) (z - centre) - C J_p (p - centre),
 * which says how an unknown moves with the parameters p. */
static void
tie_unknown(const PvShooting *self, PvFlow *flow, const PvInterval *box, gsize index, guint state)
{
    const PvInterval *row = self->matrix + index * self->pitch;
    PvInterval value = pv_interval_sub(self->centre[index], self->offsets[index]);
    for (guint j = 0; j < self->size; j++)
        add_product(&value, pv_interval_sub(pv_point(j == index), row[j]),
                    pv_interval_sub(box[j], self->centre[j]));
    g_autofree PvInterval *slopes = g_new(PvInterval, self->terms->parameters);
    bool is_bounded = pv_interval_is_bounded(value);
    for (guint j = 0; j < self->terms->parameters; j++) {
        slopes[j] = pv_interval_neg(row[self->size + j]);
        is_bounded &= pv_interval_is_bounded(slopes[j]);
    }
    if (is_bounded && pv_interval_width(value) < pv_interval_width(box[index]))
        pv_flow_tie(flow, state, value, slopes);
}

PvTube *
pv_shooting_dup_tube(PvShooting *self, const PvInterval *box, bool is_contracted)
{
    PvBoundaryTerms *terms = self->terms;
    g_autoptr(PvFlow) flow = pv_flow_new(terms->graph, terms->dynamics, self->settings, self->stop);
    pv_boundary_terms_start(terms, box, self->parameters, self->start);
    PvTube *tube = pv_tube_new(terms->states, terms->times[0], self->start);
    PvHalt halt = PV_HALT_NONE;
    for (guint leg = 0; leg < self->legs && halt == PV_HALT_NONE; leg++) {
        set_leg_start(self, box, leg);
        pv_flow_start(flow, pv_shooting_get_time(self, leg), self->box);
        const guint count = leg == 0 ? terms->sought_count : terms->states;
        for (guint i = 0; is_contracted && terms->parameters > 0 && i < count; i++)
            tie_unknown(self, flow, box, leg == 0 ? i : pv_shooting_locate(self, leg) + i,
                        leg == 0 ? terms->sought[i] : i);
        halt = pv_flow_run(flow, pv_shooting_get_time(self, leg + 1), tube);
    }
    return tube;
}
