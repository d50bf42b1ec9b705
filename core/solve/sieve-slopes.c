/* The tests by ranges and first derivatives, and the choice of the next cut. */
#include "core/interval/box.h"
#include "core/solve/domain.h"
#include "core/solve/sieve.h"

/* A side's share in the variation counts this much beside its share in the curvature. */
#define VARIATION_WEIGHT 0.25

/* A side with more whole numbers than this need not be cut before the unknowns' sides. */
#define MANY_INTEGERS 256

/* One cell with its forms, which are of its box in the lanes. */
typedef struct {
    PvSieve *sieve;
    guint lane;
    guint place; /* in the lanes */
    const PvLinearForm *aim;
    const PvLinearForm *limits; /* NULL where they all hold */
    bool is_free;               /* every point of that box is feasible */
    bool is_connected;
} Trial;

/* The cell with the lowest bound from a linear program, whose point is in `near`. */
typedef struct {
    double lowest_bound;
    guint lowest_lane;
    bool has_point;
} Prospects;

static PvCell *
get_cell(const Trial *trial)
{
    return pv_sieve_get_cell(trial->sieve, trial->lane);
}

static bool
breaks_equation(const Trial *trial)
{
    for (guint row = 0; trial->limits != NULL && row < trial->sieve->program->equation_count; row++)
        if (!pv_interval_contains(trial->limits->ranges[row], 0))
            return true;
    return false;
}

static bool
test_range(const Trial *trial, bool fails)
{
    PvCell *cell = get_cell(trial);
    PvInterval values = pv_interval_intersect(cell->values, trial->aim->ranges[0]);
    if (trial->sieve->near_limits != NULL)
        values = pv_interval_intersect(
            values,
            pv_tester_enclose_left(trial->sieve->near_limits,
                                   pv_boxes_get_batch(&trial->sieve->lanes, 0), trial->place));
    if (fails || pv_interval_is_empty(values) || breaks_equation(trial))
        return pv_sieve_keep(trial->sieve, trial->lane, NULL,
                             (PvStep){.action = PV_ACTION_TEST, .verdict = PV_BOX_INFEASIBLE});
    const PvInterval middle = trial->aim->values[0];
    cell->values = values;
    cell->middle = pv_interval_is_empty(middle) ? INFINITY : middle.hi;
    return pv_sieve_raise(trial->sieve, trial->lane, values.lo, PV_ACTION_TEST);
}

/* Whether a feasible point stays so when it moves along a side, up or down. */
static bool
is_movable(const Trial *trial, guint column, bool is_up)
{
    const PvProgram *program = trial->sieve->program;
    const PvLinearForm *limits = trial->limits;
    if (trial->is_free || program->has_other_conditions || !limits->is_sound)
        return trial->is_free;
    for (guint row = 0; row < limits->rows; row++) {
        const PvInterval slope = limits->slopes[(gsize)row * limits->columns + column];
        const bool is_harmless =
            row < program->equation_count
                ? pv_interval_is_zero(slope)
                : limits->ranges[row].hi < 0 || (is_up ? slope.hi <= 0 : slope.lo >= 0);
        if (!is_harmless)
            return false;
    }
    return true;
}

/* Where f falls towards one end of a side, only a face of the domain can hold a minimiser. Towards
 * infinity there is none, but the infimum may lie there. */
static bool
test_monotonicity(const Trial *trial)
{
    PvSieve *sieve = trial->sieve;
    for (guint j = 0; j < sieve->columns; j++) {
        const PvInterval slope = trial->aim->slopes[j];
        const bool is_up = slope.hi < 0;
        const guint axis = pv_equations_get_axis(sieve->program->aim, j);
        const PvInterval side = get_cell(trial)->sides[axis];
        if (pv_interval_contains(slope, 0) || isinf(is_up ? side.hi : side.lo) ||
            !is_movable(trial, j, is_up))
            continue;

        const PvInterval face =
            pv_variable_get_face(g_ptr_array_index(sieve->program->variables, axis), side, is_up);
        const PvStep step = {.action = PV_ACTION_MONOTONICITY,
                             .verdict = PV_BOX_MONOTONE,
                             .axis = axis,
                             .slope = &slope};
        if (!pv_sieve_keep_side(sieve, trial->lane, face, step))
            return false;
    }
    return true;
}

static bool
test_relaxation(const Trial *trial, Prospects *prospects)
{
    PvSieve *sieve = trial->sieve;
    const PvLinearForm *limits =
        trial->limits != NULL && trial->limits->is_sound ? trial->limits : NULL;
    const PvAction action = limits != NULL ? PV_ACTION_RELAX : PV_ACTION_MEAN_VALUE;
    if (!pv_sieve_raise(sieve, trial->lane,
                        pv_relaxation_bound(&sieve->relaxation, trial->aim, limits), action))
        return false;
    if (limits != NULL && get_cell(trial)->values.lo <= prospects->lowest_bound) {
        prospects->lowest_bound = get_cell(trial)->values.lo;
        prospects->lowest_lane = trial->lane;
        prospects->has_point = true;
        for (guint j = 0; j < sieve->columns; j++)
            sieve->near[j] = sieve->relaxation.point[j];
    }
    pv_relaxation_narrow(&sieve->relaxation, trial->aim, sieve->sifting->threshold,
                         sieve->columns_kept);
    return pv_sieve_keep_columns(sieve, trial->lane, sieve->columns_kept,
                                 (PvStep){.action = action, .verdict = PV_BOX_BOUND});
}

/* A function shares out its points among the sides; false where its slopes are of no use. */
static bool
add_scores(const Trial *trial, const PvLinearForm *form, guint row)
{
    const PvSieve *sieve = trial->sieve;
    const PvInterval *slopes = form->slopes + (gsize)row * form->columns;
    for (guint by_curvature = 0; by_curvature < 2; by_curvature++) {
        double total = 0;
        for (guint j = 0; j < form->columns; j++) {
            const PvInterval side =
                get_cell(trial)->sides[pv_equations_get_axis(sieve->program->aim, j)];
            sieve->shares[j] =
                pv_interval_width(side) *
                (by_curvature ? pv_interval_width(slopes[j]) : MAX(-slopes[j].lo, slopes[j].hi));
            total += sieve->shares[j];
        }
        if (!form->is_sound || !isfinite(total))
            return false;
        for (guint j = 0; total > 0 && j < form->columns; j++)
            sieve->scores[j] += (by_curvature ? 1 : VARIATION_WEIGHT) * sieve->shares[j] / total;
    }
    return true;
}

static const double *
score_sides(const Trial *trial)
{
    const PvProgram *program = trial->sieve->program;
    for (guint j = 0; j < trial->sieve->columns; j++)
        trial->sieve->scores[j] = 0;
    bool has_scores = trial->sieve->quest->method == PV_METHOD_AUTO &&
                      (trial->is_free || !program->has_other_conditions) &&
                      add_scores(trial, trial->aim, 0);
    for (guint row = 0; has_scores && trial->limits != NULL && row < trial->limits->rows; row++)
        if (row < program->equation_count || !trial->limits->is_sound ||
            trial->limits->ranges[row].hi > 0)
            has_scores = add_scores(trial, trial->limits, row);
    for (guint j = 0; j < trial->sieve->columns; j++) {
        const PvInterval side = get_cell(trial)->sides[pv_equations_get_axis(program->aim, j)];
        if (program->is_idle[j] || !has_scores)
            trial->sieve->scores[j] = program->is_idle[j] ? -1 : pv_side_score_width(side);
    }
    return trial->sieve->scores;
}

/* Rounding errors are as large as all that the objective does on the cell. */
static bool
is_noise(const Trial *trial)
{
    const PvInterval middle = trial->aim->values[0];
    return trial->is_free && trial->aim->is_continuous && pv_interval_is_bounded(middle) &&
           pv_interval_width(get_cell(trial)->values) <= 2 * pv_interval_width(middle);
}

/* No bound is in sight, and a side has reached the end of binary64. The others would only multiply
 * the cells along the pole. */
static bool
is_at_pole(const Trial *trial)
{
    const PvCell *cell = get_cell(trial);
    if (trial->aim->is_continuous || cell->values.lo > -INFINITY ||
        !pv_box_is_bounded(trial->aim->box, trial->aim->columns))
        return false;
    for (guint axis = 0; axis < trial->sieve->dimension; axis++) {
        PvPair halves;
        if (cell->sides[axis].lo < cell->sides[axis].hi &&
            !pv_side_cut(cell->sides[axis], 0.5, &halves))
            return true;
    }
    return false;
}

/* Whether the cut is among very many whole numbers, which matter less to the bound and to each open
 * constraint than the unknowns do. A form's values at the centre show their part alone. */
static bool
can_integers_wait(const Trial *trial)
{
    const PvProgram *program = trial->sieve->program;
    const PvCell *cell = get_cell(trial);
    const PvInterval middle = trial->aim->values[0];
    if (cell->cut.axis == G_MAXUINT || (program->has_other_conditions && !trial->is_free))
        return false;
    const PvVariable *variable = g_ptr_array_index(program->variables, cell->cut.axis);
    bool can_wait = variable->is_integer &&
                    pv_interval_width(cell->sides[cell->cut.axis]) > MANY_INTEGERS &&
                    pv_interval_is_bounded(middle) &&
                    middle.lo - cell->values.lo > 2 * pv_interval_width(middle);
    const PvLinearForm *limits = trial->limits;
    for (guint row = 0; can_wait && limits != NULL && row < limits->rows; row++)
        if (row < program->equation_count || limits->ranges[row].hi > 0)
            can_wait =
                4 * pv_interval_width(limits->values[row]) < pv_interval_width(limits->ranges[row]);
    return can_wait;
}

static void
choose_axis(const Trial *trial)
{
    const PvSieve *sieve = trial->sieve;
    PvCell *cell = get_cell(trial);
    const PvEquations *aim = sieve->program->aim;
    if (!trial->is_connected) {
        if (can_integers_wait(trial))
            pv_equations_choose_cut(aim, cell->sides, score_sides(trial), sieve->quest->eps, 0.5,
                                    &cell->cut);
        cell->next = cell->cut.axis != G_MAXUINT ? PV_NEXT_CUT : PV_NEXT_STUCK;
        return;
    }
    const double *scores = score_sides(trial);
    const bool is_hopeless = is_noise(trial) || is_at_pole(trial);
    if (!is_hopeless &&
        pv_equations_choose_cut(aim, cell->sides, scores, sieve->quest->eps, 0.5, &cell->cut))
        cell->next = PV_NEXT_CUT;
    else if (!is_hopeless && pv_equations_choose_cut(aim, cell->sides, NULL, 0, 0.5, &cell->cut))
        cell->next = PV_NEXT_SMALL;
    else
        cell->next = PV_NEXT_STUCK;
}

static bool
is_middle_feasible(const Trial *trial)
{
    for (guint row = 0; trial->limits != NULL && row < trial->limits->rows; row++)
        if (row < trial->sieve->program->equation_count || trial->limits->values[row].hi > 0)
            return false;
    return true;
}

static void
test_cell(Trial *trial, bool fails, Prospects *prospects)
{
    PvSieve *sieve = trial->sieve;
    const PvMethod method = sieve->quest->method;
    if (!test_range(trial, fails))
        return;
    if (get_cell(trial)->middle < sieve->sifting->threshold && is_middle_feasible(trial))
        pv_sieve_probe(sieve, trial->lane, NULL);

    trial->is_connected = pv_equations_is_connected(sieve->program->aim, get_cell(trial)->sides,
                                                    &get_cell(trial)->cut);
    const bool is_smooth = trial->aim->is_sound && method != PV_METHOD_BASIC;
    if (is_smooth && trial->is_connected && !test_monotonicity(trial))
        return;
    if (is_smooth && method == PV_METHOD_AUTO &&
        pv_box_is_bounded(trial->aim->box, trial->aim->columns) &&
        !test_relaxation(trial, prospects))
        return;
    if (is_smooth && trial->is_connected && trial->is_free && sieve->gradient != NULL &&
        pv_box_is_bounded(trial->aim->box, trial->aim->columns))
        sieve->curved |= pv_mask_of(trial->lane);
    choose_axis(trial);
}

/* Optima like to lie at 0, at kinks and poles too. */
static void
probe_lowest(PvSieve *sieve, const Prospects *prospects)
{
    guint lowest = prospects->lowest_lane;
    if (prospects->has_point && (sieve->alive & pv_mask_of(lowest))) {
        pv_sieve_probe(sieve, lowest, sieve->near);
        if (sieve->sifting->threshold < INFINITY)
            return;
    }
    PvMask rest = sieve->alive;
    for (lowest = pv_mask_take(&rest); rest != 0;) {
        const guint lane = pv_mask_take(&rest);
        if (pv_sieve_get_cell(sieve, lane)->values.lo < pv_sieve_get_cell(sieve, lowest)->values.lo)
            lowest = lane;
    }
    const bool is_auto = sieve->quest->method == PV_METHOD_AUTO;
    for (guint j = 0; j < sieve->columns; j++) {
        const PvInterval side =
            pv_sieve_get_cell(sieve, lowest)->sides[pv_equations_get_axis(sieve->program->aim, j)];
        sieve->near[j] = CLAMP(0, side.lo, side.hi);
    }
    if (is_auto || sieve->program->equation_count > 0 || sieve->columns < sieve->dimension)
        pv_sieve_probe(sieve, lowest, is_auto ? sieve->near : NULL);
}

void
pv_sieve_test_slopes(PvSieve *sieve)
{
    const PvProgram *program = sieve->program;
    pv_sieve_load(sieve, sieve->alive);
    pv_linearizer_run(sieve->aim, &sieve->lanes);
    PvVerdict conditions = pv_verdict_certain(true);
    if (program->is_constrained) {
        conditions = pv_tester_decide(sieve->tester, pv_boxes_get_batch(&sieve->lanes, 0),
                                      PV_PROOF_NATURAL, pv_mask_first(sieve->lanes.count));
        pv_linearizer_run(sieve->limits, &sieve->lanes);
    }

    Prospects prospects = {.lowest_bound = INFINITY};
    guint place = 0;
    for (PvMask rest = sieve->alive; rest != 0 && !pv_budget_is_stopped(sieve->quest->budget);
         place++) {
        const bool is_free = program->equation_count == 0 && (conditions.holds & pv_mask_of(place));
        Trial trial = {.sieve = sieve,
                       .lane = pv_mask_take(&rest),
                       .place = place,
                       .aim = pv_linearizer_get(sieve->aim, place),
                       .limits = is_free ? NULL : pv_linearizer_get(sieve->limits, place),
                       .is_free = is_free};
        test_cell(&trial, conditions.fails & pv_mask_of(place), &prospects);
    }
    if (sieve->alive != 0)
        probe_lowest(sieve, &prospects);
}
