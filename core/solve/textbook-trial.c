#include "core/solve/textbook-trial.h"

/* The pieces that the evaluation of f in unions keeps of one value. */
#define RANGE_LIMIT 16

#define ROOM 0x1p-20

void
pv_trial_init(PvTrial *trial, const PvHunt *hunt, const PvEquations *equations,
              const PvLongUnion *target)
{
    const guint dimension = equations->inputs->len;
    const guint order = equations->unknowns->len;
    const atomic_bool *stop = &hunt->budget->stop;
    *trial = (PvTrial){
        .hunt = hunt,
        .equations = equations,
        .is_membership = target != NULL,
        .dimension = dimension,
        .order = order,
        .linearizer = pv_linearizer_new(equations, hunt->kernels, stop),
        .in_unions = pv_union_evaluator_new(equations->values, hunt->kernels, RANGE_LIMIT, stop),
        .operators = pv_operators_new(order, stop),
        .sides = pv_long_unions_new(order, PV_SWEEP_LIMIT),
        .swept = pv_long_unions_new(order, PV_SWEEP_LIMIT),
        .image = g_new(PvInterval, order),
        .box = g_new(PvInterval, dimension),
        .centre = g_new(double, dimension),
        .images = g_array_new(false, false, sizeof(PvInterval)),
        .parts = g_array_new(false, false, sizeof(PvInterval)),
    };
    pv_long_union_init(&trial->target, PV_MOST_PARTS / 2);
    if (target != NULL)
        pv_long_union_set(&trial->target, target);
    else
        pv_long_union_set_interval(&trial->target, pv_point(0));
}

void
pv_trial_clear(PvTrial *trial)
{
    pv_long_union_clear(&trial->target);
    pv_linearizer_free(trial->linearizer);
    pv_union_evaluator_free(trial->in_unions);
    pv_operators_free(trial->operators);
    pv_long_unions_free(trial->sides, trial->order);
    pv_long_unions_free(trial->swept, trial->order);
    g_free(trial->image);
    g_free(trial->box);
    g_free(trial->centre);
    g_clear_pointer(&trial->images, g_array_unref);
    g_clear_pointer(&trial->parts, g_array_unref);
}

gsize
pv_trial_get_size(const PvEquations *equations)
{
    return pv_linearizer_get_size(equations) + pv_evaluator_get_size(equations->values) +
           pv_operators_get_size(equations->unknowns->len);
}

void
pv_trial_begin(PvTrial *trial)
{
    trial->form = pv_linearizer_expand(trial->linearizer, trial->box, trial->centre);
    trial->cause = PV_CAUSE_NONE;
    trial->proof = PV_ROOT_POSSIBLE;
    trial->aim = pv_point(0);
    trial->image_count = 0;
    g_array_set_size(trial->images, 0);
    g_array_set_size(trial->parts, 0);
}

bool
pv_trial_check_hypotheses(PvTrial *trial)
{
    if (!trial->form->is_sound)
        trial->cause = PV_CAUSE_NOT_SMOOTH;
    else if (trial->order == 0 || trial->form->rows != trial->order)
        trial->cause = PV_CAUSE_OPEN;
    return trial->cause == PV_CAUSE_NONE;
}

/* X with these sides for its unknowns. */
static PvInterval *
append_box(const PvTrial *trial, GArray *boxes, const PvInterval *sides)
{
    g_array_append_vals(boxes, trial->box, trial->dimension);
    PvInterval *box = &g_array_index(boxes, PvInterval, boxes->len - trial->dimension);
    for (guint column = 0; column < trial->order; column++)
        box[pv_equations_get_axis(trial->equations, column)] = sides[column];
    return box;
}

void
pv_trial_add_part(PvTrial *trial, const PvInterval *part)
{
    PvInterval *box = append_box(trial, trial->parts, part);
    for (guint axis = 0; axis < trial->dimension; axis++) {
        box[axis] = pv_interval_intersect(box[axis], trial->box[axis]);
        if (pv_interval_is_empty(box[axis])) {
            g_array_set_size(trial->parts, trial->parts->len - trial->dimension);
            return;
        }
    }
}

void
pv_trial_add_image(PvTrial *trial, const PvInterval *image)
{
    if (pv_steps_is_open(trial->hunt->steps))
        append_box(trial, trial->images, image);
    trial->image_count++;
    pv_trial_add_part(trial, image);
}

static void
leave_room(const PvTrial *trial, PvInterval *part)
{
    double widest = 0;
    for (guint column = 0; column < trial->order; column++)
        widest =
            MAX(widest, pv_interval_width(part[pv_equations_get_axis(trial->equations, column)]));
    for (guint column = 0; column < trial->order; column++) {
        PvInterval *side = &part[pv_equations_get_axis(trial->equations, column)];
        const double room = ROOM * MIN(widest, MAX(1, pv_interval_abs(*side).lo));
        if (pv_interval_width(*side) < room)
            *side = pv_interval_intersect(pv_interval_add(*side, (PvInterval){-room, room}),
                                          trial->form->box[column]);
    }
}

void
pv_trial_leave_room(PvTrial *trial)
{
    for (guint at = 0; at < trial->parts->len; at += trial->dimension)
        leave_room(trial, &g_array_index(trial->parts, PvInterval, at));
}

void
pv_trial_describe(const PvTrial *trial, PvStep *step)
{
    const PvLinearForm *form = trial->form;
    step->equation_count = form->rows;
    step->ranges = form->ranges;
    if (step->action == PV_ACTION_TEST || step->action == PV_ACTION_SPLIT)
        return;
    if (trial->dimension == 1 && form->rows == 1 && form->is_sound)
        step->slope = form->slopes;
    step->target = trial->aim;
    if (step->action == PV_ACTION_SIGNS) {
        step->values = trial->ends;
        step->centre = trial->status == PV_ROOT_UNIQUE ? trial->centre : NULL;
        return;
    }
    step->centre = trial->centre;
    step->values = form->values;
    step->image_count = trial->image_count;
    step->images = (const PvInterval *)(gconstpointer)trial->images->data;
}
