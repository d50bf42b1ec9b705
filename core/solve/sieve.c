/* The workspace, the bookkeeping of the tests, and those that need no derivative. */
#include "core/solve/sieve.h"

#include "core/solve/domain.h"

#define PROGRESS 0.6
#define LEAST_SHAVED 3

/* From so many unknowns on, a point that is this much better is also moved along each axis. */
#define LEAST_SCANNED 3
#define SCANNED_GAIN 1e-4

/* That costs the square of their number, so beyond this it is spared a point that is already as
 * good as its cell allows. */
#define MOST_ALWAYS_SCANNED 64

static bool
is_smooth_throughout(const PvSieve *sieve)
{
    pv_domain_get_hull(sieve->program->variables, sieve->box);
    return !sieve->program->is_constrained && sieve->gradient != NULL &&
           pv_linearizer_expand(sieve->aim, sieve->box, NULL)->is_sound &&
           pv_linearizer_expand(sieve->gradient, sieve->box, NULL)->is_continuous;
}

PvSieve *
pv_sieve_new(const PvQuest *quest, const PvProgram *program)
{
    const atomic_bool *stop = &quest->budget->stop;
    const guint dimension = program->variables->len;
    const guint columns = pv_program_count_unknowns(program);
    PvSieve *sieve = g_new(PvSieve, 1);
    *sieve = (PvSieve){
        .quest = quest,
        .program = program,
        .dimension = dimension,
        .columns = columns,
        .tester = pv_tester_new(program->conditions, quest->kernels, stop),
        .aim = pv_linearizer_new(program->aim, quest->kernels, stop),
        .limits = pv_linearizer_new(program->limits, quest->kernels, stop),
        .box = g_new(PvInterval, dimension),
        .columns_kept = g_new(PvInterval, columns),
        .point = g_new(PvInterval, dimension),
        .near = g_new(double, columns),
        .shares = g_new(double, columns),
        .scores = g_new(double, columns),
    };
    if (program->gradient != NULL) {
        sieve->gradient = pv_linearizer_new(program->gradient, quest->kernels, stop);
        sieve->operators = pv_operators_new(columns, stop);
        pv_linear_form_init(&sieve->stationary, columns, columns);
        pv_sweep_init(&sieve->sweep, &sieve->stationary.pattern, G_MAXSIZE, stop);
    }
    if (program->near_limits != NULL && quest->method == PV_METHOD_AUTO)
        sieve->near_limits = pv_tester_new(program->near_limits, quest->kernels, stop);
    pv_relaxation_init(&sieve->relaxation, program, stop);
    pv_pruner_init(&sieve->pruner, &program->pruning, quest->kernels, stop);
    pv_prospector_init(&sieve->prospector, program, quest->kernels, stop);
    pv_boxes_init(&sieve->lanes, dimension, PV_LANES);
    pv_boxes_init(&sieve->extended, dimension + 1, PV_LANES);
    sieve->enlarges = quest->method != PV_METHOD_BASIC && !is_smooth_throughout(sieve);
    return sieve;
}

void
pv_sieve_free(PvSieve *sieve)
{
    if (sieve == NULL)
        return;
    pv_pruner_clear(&sieve->pruner);
    pv_tester_free(sieve->tester);
    pv_tester_free(sieve->near_limits);
    pv_linearizer_free(sieve->aim);
    pv_linearizer_free(sieve->limits);
    pv_linearizer_free(sieve->gradient);
    pv_operators_free(sieve->operators);
    pv_sweep_clear(&sieve->sweep);
    pv_linear_form_clear(&sieve->stationary);
    pv_relaxation_clear(&sieve->relaxation);
    pv_prospector_clear(&sieve->prospector);
    pv_boxes_clear(&sieve->lanes);
    pv_boxes_clear(&sieve->extended);
    g_free(sieve->box);
    g_free(sieve->columns_kept);
    g_free(sieve->point);
    g_free(sieve->near);
    g_free(sieve->shares);
    g_free(sieve->scores);
    g_free(sieve);
}

guint64
pv_sieve_count_evaluations(const PvSieve *sieve)
{
    return pv_pruner_count_evaluations(&sieve->pruner) +
           pv_linearizer_count_evaluations(sieve->aim) +
           pv_linearizer_count_evaluations(sieve->limits) +
           (sieve->gradient != NULL ? pv_linearizer_count_evaluations(sieve->gradient) : 0) +
           pv_prospector_count_evaluations(&sieve->prospector);
}

static const PvInterval *
negate(const PvInterval *x, PvInterval *room)
{
    if (x == NULL)
        return NULL;
    *room = pv_interval_neg(*x);
    return room;
}

void
pv_quest_record(const PvQuest *quest, PvStep step)
{
    PvInterval room[3];
    if (!pv_steps_is_open(quest->steps))
        return;
    step.equation_count = 1;
    if (quest->is_maximum) {
        step.optimum = pv_interval_neg(step.optimum);
        step.ranges = negate(step.ranges, &room[0]);
        step.values = negate(step.values, &room[1]);
        step.slope = negate(step.slope, &room[2]);
    }
    pv_steps_add(quest->steps, &step);
}

static void
record(const PvSieve *sieve, const PvCell *cell, const PvInterval *kept, PvStep step)
{
    const PvSifting *sifting = sieve->sifting;
    const PvStepPart part = {PV_FATE_WAITING, kept};
    step.box = cell->sides;
    step.ranges = &cell->values;
    step.optimum = (PvInterval){MIN(sifting->floor, sifting->threshold), sifting->threshold};
    step.part_count = kept != NULL;
    step.parts = &part;
    pv_quest_record(sieve->quest, step);
}

static void
note(const PvSieve *sieve, const PvInterval *box, PvBoxNote what)
{
    g_array_append_val(sieve->sifting->notes, what);
    g_array_append_vals(sieve->sifting->sides, box, sieve->dimension);
}

/* Narrows one side of the cell, and notes each slab that goes. */
static void
trim(PvSieve *sieve, guint lane, guint axis, PvInterval kept, PvBoxVerdict verdict)
{
    PvCell *cell = pv_sieve_get_cell(sieve, lane);
    const PvInterval side = cell->sides[axis];
    const PvInterval slabs[] = {{side.lo, kept.lo}, {kept.hi, side.hi}};
    for (guint end = 0; end < 2 && sieve->sifting->notes != NULL; end++) {
        cell->sides[axis] = slabs[end];
        if (slabs[end].lo < slabs[end].hi)
            note(sieve, cell->sides, (PvBoxNote){verdict, PV_ENTIRE});
    }
    cell->sides[axis] = kept;
    if (pv_interval_width(kept) < PROGRESS * pv_interval_width(side) &&
        pv_interval_width(side) > sieve->quest->eps)
        sieve->shrunk |= pv_mask_of(lane);
}

bool
pv_sieve_keep(PvSieve *sieve, guint lane, const PvInterval *kept, PvStep step)
{
    PvCell *cell = pv_sieve_get_cell(sieve, lane);
    guint same = 0;
    while (kept != NULL && same < sieve->dimension &&
           pv_interval_equal(kept[same], cell->sides[same]))
        same++;
    if (same == sieve->dimension)
        return true;
    step.cause = kept != NULL ? PV_CAUSE_NARROWED : PV_CAUSE_FAILS;
    record(sieve, cell, kept, step);
    if (kept != NULL) {
        for (guint axis = 0; axis < sieve->dimension; axis++)
            trim(sieve, lane, axis, kept[axis], step.verdict);
        return true;
    }
    if (sieve->sifting->notes != NULL)
        note(sieve, cell->sides, (PvBoxNote){step.verdict, cell->values});
    g_clear_pointer(&sieve->sifting->cells[lane], g_free);
    sieve->alive &= ~pv_mask_of(lane);
    return false;
}

bool
pv_sieve_keep_side(PvSieve *sieve, guint lane, PvInterval kept, PvStep step)
{
    if (pv_interval_is_empty(kept))
        return pv_sieve_keep(sieve, lane, NULL, step);
    if (!pv_steps_is_open(sieve->quest->steps)) {
        trim(sieve, lane, step.axis, kept, step.verdict);
        return true;
    }
    memcpy(sieve->box, pv_sieve_get_cell(sieve, lane)->sides, sieve->dimension * sizeof kept);
    sieve->box[step.axis] = kept;
    return pv_sieve_keep(sieve, lane, sieve->box, step);
}

bool
pv_sieve_keep_columns(PvSieve *sieve, guint lane, const PvInterval *kept, PvStep step)
{
    memcpy(sieve->box, pv_sieve_get_cell(sieve, lane)->sides, sieve->dimension * sizeof *kept);
    bool is_left = true;
    for (guint j = 0; j < sieve->columns; j++) {
        PvInterval *side = &sieve->box[pv_equations_get_axis(sieve->program->aim, j)];
        *side = pv_interval_intersect(*side, kept[j]);
        is_left &= !pv_interval_is_empty(*side);
    }
    is_left = is_left && pv_domain_clip(sieve->program->variables, sieve->box);
    return pv_sieve_keep(sieve, lane, is_left ? sieve->box : NULL, step);
}

bool
pv_sieve_raise(PvSieve *sieve, guint lane, double bound, PvAction action)
{
    PvCell *cell = pv_sieve_get_cell(sieve, lane);
    const bool has_risen = bound > cell->values.lo;
    if (bound == INFINITY || bound > cell->values.hi)
        return pv_sieve_keep(sieve, lane, NULL,
                             (PvStep){.action = action, .verdict = PV_BOX_INFEASIBLE});
    cell->values.lo = MAX(cell->values.lo, bound);
    const PvStep step = {.action = action, .cause = PV_CAUSE_OPEN, .verdict = PV_BOX_BOUND};
    if (cell->values.lo > sieve->sifting->threshold)
        return pv_sieve_keep(sieve, lane, NULL, step);
    if (has_risen || action == PV_ACTION_TEST)
        record(sieve, cell, cell->sides, step);
    return true;
}

/* A little larger, within the same piece of the domain. */
static PvInterval
enlarge(const PvVariable *variable, PvInterval side)
{
    const double size = pv_interval_is_bounded(side) ? pv_interval_width(side) : 1;
    const double margin = 0x1p-45 * size + 0x1p-300;
    const PvInterval room = pv_interval_hull(pv_variable_find_piece(variable, side)->outer, side);
    return pv_interval_intersect(room, pv_interval_add(side, (PvInterval){-margin, margin}));
}

void
pv_sieve_load(PvSieve *sieve, PvMask chosen)
{
    PvBoxes *lanes = &sieve->lanes;
    for (lanes->count = 0; chosen != 0;) {
        const PvInterval *box = pv_sieve_get_cell(sieve, pv_mask_take(&chosen))->sides;
        pv_boxes_append(lanes, box);
        for (guint j = 0; sieve->enlarges && j < sieve->columns; j++) {
            const guint axis = pv_equations_get_axis(sieve->program->aim, j);
            pv_boxes_set_side(
                lanes, lanes->count - 1, axis,
                enlarge(g_ptr_array_index(sieve->program->variables, axis), box[axis]));
        }
    }
}

static bool
offer(PvSieve *sieve, guint lane, const PvInterval *point, PvAction action)
{
    PvSifting *sifting = sieve->sifting;
    const double value = pv_prospector_certify(&sieve->prospector, point);
    if (value >= sifting->threshold)
        return false;
    sifting->threshold = value;
    g_free(sifting->witness);
    sifting->witness = g_memdup2(sieve->prospector.witness, sieve->dimension * sizeof *point);

    const PvCell *cell = pv_sieve_get_cell(sieve, lane);
    record(sieve, cell, cell->sides,
           (PvStep){.action = action,
                    .verdict = PV_BOX_WAITING,
                    .image_count = 1,
                    .images = sifting->witness});
    return true;
}

void
pv_sieve_probe(PvSieve *sieve, guint lane, const double *near)
{
    const bool is_auto = sieve->quest->method == PV_METHOD_AUTO;
    const double before = sieve->sifting->threshold;
    PvInterval *point = sieve->point;
    memcpy(point, pv_sieve_get_cell(sieve, lane)->sides, sieve->dimension * sizeof *point);
    if (!pv_prospector_place(&sieve->prospector, point, near))
        return;
    if (is_auto || sieve->program->equation_count > 0)
        pv_prospector_restore(&sieve->prospector, point);
    if (!offer(sieve, lane, point, PV_ACTION_PROBE) || !is_auto)
        return;
    pv_prospector_descend(&sieve->prospector, point, sieve->sifting->threshold);
    offer(sieve, lane, point, PV_ACTION_DESCEND);
    if (sieve->program->is_constrained || sieve->columns < LEAST_SCANNED ||
        before - sieve->sifting->threshold < SCANNED_GAIN * (1 + fabs(sieve->sifting->threshold)))
        return;
    const double room = sieve->sifting->threshold - pv_sieve_get_cell(sieve, lane)->values.lo;
    if (sieve->columns > MOST_ALWAYS_SCANNED &&
        room <= sieve->quest->tol * MAX(1, fabs(sieve->sifting->threshold)))
        return;
    pv_prospector_scan(&sieve->prospector, point);
    if (offer(sieve, lane, point, PV_ACTION_DESCEND)) {
        pv_prospector_descend(&sieve->prospector, point, sieve->sifting->threshold);
        offer(sieve, lane, point, PV_ACTION_DESCEND);
    }
}

/* The last side bounds the objective from above, and comes back as a bound from below. */
static void
contract(PvSieve *sieve, PvMask chosen, PvAction action)
{
    PvBoxes *extended = &sieve->extended;
    extended->count = 0;
    for (PvMask rest = chosen; rest != 0; extended->count++) {
        const PvCell *cell = pv_sieve_get_cell(sieve, pv_mask_take(&rest));
        for (guint axis = 0; axis < sieve->dimension; axis++)
            pv_boxes_set_side(extended, extended->count, axis, cell->sides[axis]);
        pv_boxes_set_side(extended, extended->count, sieve->dimension,
                          (PvInterval){-INFINITY, sieve->sifting->threshold});
    }

    const PvMask left = action == PV_ACTION_SHAVE ? pv_pruner_shave(&sieve->pruner, extended,
                                                                    sieve->program->aim->unknowns)
                                                  : pv_pruner_propagate(&sieve->pruner, extended);
    const PvStep step = {.action = action,
                         .verdict = sieve->sifting->threshold < INFINITY ? PV_BOX_PROPAGATION
                                                                         : PV_BOX_INFEASIBLE};
    for (guint place = 0; chosen != 0; place++) {
        const guint lane = pv_mask_take(&chosen);
        for (guint axis = 0; axis < sieve->dimension; axis++)
            sieve->box[axis] = pv_boxes_get_side(extended, place, axis);
        const bool is_left =
            (left & pv_mask_of(place)) && pv_domain_clip(sieve->program->variables, sieve->box);
        if (pv_sieve_keep(sieve, lane, is_left ? sieve->box : NULL, step)) {
            PvCell *cell = pv_sieve_get_cell(sieve, lane);
            const double bound = pv_boxes_get_side(extended, place, sieve->dimension).lo;
            cell->values.lo = MAX(cell->values.lo, MIN(bound, cell->values.hi));
        }
    }
}

static void
propagate(PvSieve *sieve)
{
    contract(sieve, sieve->alive, PV_ACTION_CONTRACT);

    PvMask due = 0;
    for (PvMask rest = sieve->columns >= LEAST_SHAVED ? sieve->alive : 0; rest != 0;) {
        const guint lane = pv_mask_take(&rest);
        if (pv_sieve_get_cell(sieve, lane)->rest > 0)
            pv_sieve_get_cell(sieve, lane)->rest--;
        else
            due |= pv_mask_of(lane);
    }
    sieve->shrunk = 0;
    if (due != 0)
        contract(sieve, due, PV_ACTION_SHAVE);
    for (PvMask idle = due & sieve->alive & ~sieve->shrunk; idle != 0;)
        pv_sieve_get_cell(sieve, pv_mask_take(&idle))->rest = 2 * sieve->columns;
    sieve->shrunk = 0;
}

void
pv_sieve_run(PvSieve *sieve, PvSifting *sifting)
{
    const PvBudget *budget = sieve->quest->budget;
    sieve->sifting = sifting;
    sieve->alive = pv_mask_first(sifting->count);
    sieve->curved = sieve->shrunk = 0;
    if (sieve->quest->method == PV_METHOD_AUTO && !pv_budget_is_stopped(budget))
        propagate(sieve);
    if (sieve->alive != 0 && !pv_budget_is_stopped(budget))
        pv_sieve_test_slopes(sieve);
    if ((sieve->alive & sieve->curved) != 0 && !pv_budget_is_stopped(budget))
        pv_sieve_test_curvature(sieve);
    for (PvMask rest = sieve->alive & sieve->shrunk; rest != 0;)
        pv_sieve_get_cell(sieve, pv_mask_take(&rest))->next = PV_NEXT_TEST;
}
