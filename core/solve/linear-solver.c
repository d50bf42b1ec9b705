#include "core/solve/linear-solver.h"

#include "core/result/linear-words.h"
#include "core/solve/linear-methods.h"
#include "core/solve/linear-set.h"

/* In unknowns. */
#define MOST_TO_COMPARE 8 /* `auto` overlays methods, and a named one is held against the hull */
#define MOST_TO_NARRATE 12
#define MOST_TO_ELIMINATE 60 /* in `auto` */
#define MOST_TO_BOUND 200    /* likewise */
#define MOST_FOR_TEXTBOOK 500

/* In the plane, from so many rows on, the set gives the hull sooner than the linear programs. */
#define MANY_ROWS 30

struct PvLinearSolver {
    PvLinearBench bench;
    PvLinearWishes wishes;
    PvLinearLog *log;
    PvLinear *answer;
    GArray *plan; /* PvAttempt, not yet filled in. The answer has those that are done */
    guint named;  /* the first so many give the answer */
    guint chores; /* done after the plan */
};

static void
plan_once(PvLinearSolver *self, PvEncloser encloser, bool is_preconditioned)
{
    for (guint i = 0; i < self->plan->len; i++) {
        const PvAttempt *planned = &g_array_index(self->plan, PvAttempt, i);
        if (planned->encloser == encloser && planned->is_preconditioned == is_preconditioned)
            return;
    }
    const PvAttempt attempt = {.encloser = encloser, .is_preconditioned = is_preconditioned};
    g_array_append_val(self->plan, attempt);
}

static void
plan(PvLinearSolver *self, PvEncloser encloser)
{
    const PvPreconditioning wish = self->wishes.preconditioning;
    if (encloser > PV_ENCLOSER_INFLATION) {
        plan_once(self, encloser, encloser == PV_ENCLOSER_HANSEN_BLIEK_ROHN);
    } else if (wish == PV_PRECONDITIONING_USUAL) {
        /* A preconditioner would fill the gaps of unions. */
        const bool has_gaps = self->bench.system->has_gaps;
        plan_once(self, encloser,
                  encloser != PV_ENCLOSER_GAUSS &&
                      !(encloser == PV_ENCLOSER_GAUSS_SEIDEL && has_gaps));
    } else {
        if (wish != PV_PRECONDITIONING_ON)
            plan_once(self, encloser, false);
        if (wish != PV_PRECONDITIONING_OFF)
            plan_once(self, encloser, true);
    }
}

static void
plan_cheap_ones(PvLinearSolver *self)
{
    const guint unknowns = self->bench.system->unknowns;
    if (unknowns <= MOST_TO_ELIMINATE)
        plan(self, PV_ENCLOSER_GAUSS);
    plan(self, unknowns <= MOST_TO_BOUND ? PV_ENCLOSER_HANSEN_BLIEK_ROHN : PV_ENCLOSER_RESIDUAL);
}

static bool
is_set_first(const PvLinearSolver *self)
{
    const PvLinearSystem *system = self->bench.system;
    return self->wishes.wants_set && system->unknowns <= 2 && system->rows >= MANY_ROWS;
}

static void
plan_auto(PvLinearSolver *self)
{
    const PvLinearSystem *system = self->bench.system;
    const bool is_square = system->rows == system->unknowns;
    const bool has_hull = pv_linear_hull_is_affordable(system) && !is_set_first(self);
    if (system->is_thin && is_square) {
        plan(self, PV_ENCLOSER_RESIDUAL);
        return;
    }
    if (!has_hull || system->unknowns > MOST_TO_COMPARE) {
        plan_cheap_ones(self);
    } else if (system->is_united && is_square && !self->wishes.has_overlay) {
        plan(self, PV_ENCLOSER_GAUSS);
        plan(self, PV_ENCLOSER_GAUSS_SEIDEL);
        plan(self, PV_ENCLOSER_KRAWCZYK);
    }
    if (has_hull)
        plan(self, PV_ENCLOSER_HULL);
    self->answer->is_hull_skipped = !pv_linear_hull_is_affordable(system);
}

static PvQuantified
find_quantified(const PvLinearSystem *system)
{
    if (system->is_united || system->is_tolerable)
        return system->is_united ? PV_QUANTIFIED_NOWHERE : PV_QUANTIFIED_MATRIX;
    for (gsize k = 0; k < pv_linear_system_get_size(system); k++) {
        const PvCoefficient *entry = &system->coefficients[k];
        if (!entry->is_number && entry->is_universal != ((k + 1) % (system->unknowns + 1) == 0))
            return PV_QUANTIFIED_MIXED;
    }
    return PV_QUANTIFIED_SIDE;
}

PvLinearSolver *
pv_linear_solver_new(const PvLinearSystem *system, PvLinearWishes wishes, PvBudget *budget)
{
    PvLinearSolver *self = g_new(PvLinearSolver, 1);
    *self = (PvLinearSolver){
        .bench = {system, budget, MAX(wishes.threads, 1),
                  .keeps_row_order = wishes.keeps_row_order},
        .wishes = wishes,
        .answer = pv_linear_new(system->rows, system->unknowns),
        .plan = g_array_new(false, false, sizeof(PvAttempt)),
    };
    self->answer->is_thin = system->is_thin;
    self->answer->quantified = find_quantified(system);
    if (system->rows != system->unknowns)
        self->bench.regularity = self->answer->regularity = PV_REGULARITY_NOT_SQUARE;
    if (wishes.variables != NULL)
        self->log = pv_linear_log_new(wishes.variables, self->answer->moves);
    if (wishes.wants_points && system->is_united)
        self->bench.points = &self->answer->points;

    if (wishes.is_named)
        plan(self, wishes.method);
    self->named = wishes.is_named ? self->plan->len : G_MAXUINT;
    for (guint encloser = 0; encloser < PV_N_ENCLOSERS; encloser++)
        if ((wishes.overlay >> encloser & 1) != 0)
            plan(self, encloser);
    if (!wishes.is_named)
        plan_auto(self);
    return self;
}

void
pv_linear_solver_free(PvLinearSolver *self)
{
    pv_linear_bench_clear(&self->bench);
    pv_linear_log_free(self->log);
    pv_answer_unref(&self->answer->base);
    g_array_unref(self->plan);
    g_free(self);
}

static void
run(PvLinearSolver *self, PvAttempt *attempt)
{
    static PvLinearMethod *const methods[PV_N_ENCLOSERS] = {
        [PV_ENCLOSER_GAUSS] = pv_linear_eliminate,
        [PV_ENCLOSER_GAUSS_SEIDEL] = pv_linear_iterate_gauss_seidel,
        [PV_ENCLOSER_KRAWCZYK] = pv_linear_iterate_krawczyk,
        [PV_ENCLOSER_INFLATION] = pv_linear_inflate,
        [PV_ENCLOSER_HANSEN_BLIEK_ROHN] = pv_linear_bound_by_comparison,
        [PV_ENCLOSER_RESIDUAL] = pv_linear_bound_by_residual,
    };
    const PvLinearSystem *system = self->bench.system;
    if (attempt->encloser == PV_ENCLOSER_HULL)
        pv_linear_find_hull(&self->bench, attempt,
                            self->wishes.is_named && self->wishes.method == PV_ENCLOSER_HULL);
    else if (attempt->encloser != PV_ENCLOSER_RESIDUAL &&
             system->rows * pow(system->unknowns, 2) > pow(MOST_FOR_TEXTBOOK, 3))
        attempt->breakdown = PV_BREAKDOWN_TOO_LARGE;
    else
        methods[attempt->encloser](&self->bench, attempt);
}

static void
learn(PvLinearSolver *self, const PvAttempt *attempt, bool is_answer)
{
    PvLinear *answer = self->answer;
    if (attempt->sides == NULL)
        return;
    pv_sides_narrow(answer->best, attempt->sides, answer->unknowns);
    answer->is_best_sharp |= attempt->is_sharp;
    if (is_answer) {
        pv_sides_narrow(answer->sides, attempt->sides, answer->unknowns);
        answer->is_sharp |= attempt->is_sharp;
    }
}

static void
take_attempt(PvLinearSolver *self)
{
    const PvLinearSystem *system = self->bench.system;
    const guint index = self->answer->attempts->len;
    PvAttempt attempt = g_array_index(self->plan, PvAttempt, index);
    if (self->log != NULL)
        pv_linear_log_open(self->log, index, &attempt);
    self->bench.log = system->unknowns <= MOST_TO_NARRATE ? self->log : NULL;
    run(self, &attempt);
    self->bench.log = NULL;
    if (self->log != NULL)
        pv_linear_log_close(self->log, &attempt, self->answer);
    learn(self, &attempt, index < self->named);
    g_array_append_val(self->answer->attempts, attempt);

    if (attempt.encloser == PV_ENCLOSER_HULL && !self->wishes.is_named)
        self->answer->is_hull_skipped =
            attempt.sides == NULL && attempt.breakdown != PV_BREAKDOWN_STOPPED;
    if (attempt.encloser == PV_ENCLOSER_RESIDUAL && !self->wishes.is_named &&
        attempt.sides == NULL && system->is_thin) {
        if (pv_linear_hull_is_affordable(system))
            plan(self, PV_ENCLOSER_HULL);
        else if (system->unknowns <= MOST_TO_ELIMINATE)
            plan(self, PV_ENCLOSER_GAUSS);
    }
}

static bool
is_planned(const PvLinearSolver *self, PvEncloser encloser)
{
    for (guint i = 0; i < self->plan->len; i++)
        if (g_array_index(self->plan, PvAttempt, i).encloser == encloser)
            return true;
    return false;
}

/* For what it proves on the side. */
static void
run_unseen(PvLinearSolver *self, PvEncloser encloser)
{
    if (is_planned(self, encloser) || pv_budget_is_stopped(self->bench.budget))
        return;
    PvAttempt attempt = {encloser, .is_preconditioned = encloser == PV_ENCLOSER_HANSEN_BLIEK_ROHN};
    run(self, &attempt);
    learn(self, &attempt, !self->wishes.is_named);
    pv_attempt_clear(&attempt, self->answer->unknowns);
}

static void
find_set(PvLinearSolver *self)
{
    PvLinear *answer = self->answer;
    if (self->wishes.wants_set)
        answer->set =
            pv_linear_system_dup_set(self->bench.system, answer->best, self->bench.budget);
    if (answer->set == NULL)
        return;
    answer->volume = answer->set->area;
    learn(self, &(PvAttempt){.sides = answer->set->sides, .is_sharp = answer->set->is_sharp},
          !self->wishes.is_named);
    answer->is_hull_skipped &= !answer->set->is_sharp;
}

static void
compare_with_hull(PvLinearSolver *self)
{
    const PvLinearSystem *system = self->bench.system;
    if (is_set_first(self) && self->answer->is_best_sharp)
        return;
    if (system->unknowns <= (system->is_thin ? 4 : MOST_TO_COMPARE) &&
        pv_linear_hull_is_affordable(system))
        run_unseen(self, PV_ENCLOSER_HULL);
}

static bool
is_open(const PvLinearSolver *self)
{
    return self->bench.regularity == PV_REGULARITY_OPEN && self->bench.system->is_bounded &&
           !pv_budget_is_stopped(self->bench.budget);
}

static void
settle_regularity(PvLinearSolver *self)
{
    PvLinearBench *bench = &self->bench;
    const PvLinearSystem *system = bench->system;
    PvLinear *answer = self->answer;
    if (is_open(self))
        run_unseen(self, system->is_thin || system->unknowns > MOST_TO_BOUND
                             ? PV_ENCLOSER_RESIDUAL
                             : PV_ENCLOSER_HANSEN_BLIEK_ROHN);
    if (is_open(self) && system->unknowns <= MOST_TO_ELIMINATE)
        run_unseen(self, PV_ENCLOSER_GAUSS);
    if (is_open(self) && system->unknowns <= MOST_TO_ELIMINATE)
        answer->members = pv_linear_find_singular(bench, answer->determinants);
    if (answer->members != NULL)
        pv_linear_bench_prove(bench, PV_SINGULAR_BY_DETERMINANTS);
    if (is_open(self) && system->unknowns <= MOST_TO_NARRATE) {
        PvAttempt attempt = {.encloser = PV_ENCLOSER_HULL};
        PvLinearPoints *points = g_steal_pointer(&bench->points);
        pv_linear_accord_signs(bench, &attempt, system->choices <= 16);
        bench->points = points;
        pv_attempt_clear(&attempt, system->unknowns);
    }
}

/* The tests of regularity solve the system, and an unbounded b would thwart them. */
static void
settle_by_unit_side(PvLinearSolver *self)
{
    PvLinearBench *bench = &self->bench;
    if (bench->regularity != PV_REGULARITY_OPEN || bench->system->is_bounded ||
        bench->system->unknowns > MOST_TO_BOUND)
        return;
    g_autoptr(PvLinearSystem) system = pv_linear_system_dup_with_unit_side(bench->system);
    g_autoptr(PvLinearSolver) other =
        pv_linear_solver_new(system, (PvLinearWishes){.threads = bench->threads}, bench->budget);
    g_array_set_size(other->plan, 0);
    settle_regularity(other);
    bench->regularity = other->bench.regularity;
    self->answer->members = g_steal_pointer(&other->answer->members);
    memcpy(self->answer->determinants, other->answer->determinants, sizeof(PvInterval[2]));
}

static void
find_corners(PvLinearSolver *self)
{
    const PvLinearSystem *system = self->bench.system;
    if (self->bench.points != NULL && system->rows == system->unknowns &&
        system->unknowns <= MOST_TO_COMPARE)
        pv_linear_find_corners(&self->bench);
}

bool
pv_linear_solver_advance(PvLinearSolver *self)
{
    static void (*const chores[])(PvLinearSolver * self) = {
        find_set, compare_with_hull, settle_regularity, settle_by_unit_side, find_corners};
    if (pv_budget_is_stopped(self->bench.budget))
        return false;
    if (self->answer->attempts->len < self->plan->len)
        take_attempt(self);
    else
        chores[self->chores++](self);
    self->answer->regularity = self->bench.regularity;
    return self->chores < G_N_ELEMENTS(chores) && !pv_budget_is_stopped(self->bench.budget);
}

PvLinear *
pv_linear_solver_dup_answer(const PvLinearSolver *self)
{
    return pv_linear_dup(self->answer);
}

PvSteps *
pv_linear_solver_dup_steps(const PvLinearSolver *self)
{
    return self->log != NULL ? pv_steps_dup_snapshot(self->log->steps) : NULL;
}
