#include "core/solve/boundary-value.h"

#include "core/expr/dynamics.h"
#include "core/interval/box.h"
#include "core/search/search.h"
#include "core/solve/flow.h"
#include "core/solve/marksman.h"

#define BATCH 128
/* For each sought value. With more boxes waiting, the solutions seem not to be isolated. */
#define MOST_WAITING 8192
#define MOST_REVIEWS 64

/* After these shares of the most waste, targets are hurried; and then only a few of those that halt
 * are kept. */
#define PERCENT_THAT_HURRIES 15
#define PERCENT_THAT_THINS 50
#define KEPT_IN_THINNING 16

/* A rough one, a fine one, one for multiple shooting and one for a tube. */
#define FLOWS_A_MARKSMAN 4

typedef struct {
    PvWorker base;
    const PvBoundaryValue *solver;
    PvMarksman *marksman; /* NULL until it has work */
} Worker;

typedef struct {
    PvWork base;
    PvTarget *target;
} Work;

struct PvBoundaryValue {
    const PvProblem *problem;
    PvBudget *budget;
    guint size;
    PvInterval *range;
    GPtrArray *workers;
    PvSearch *search;

    /* PvTarget. Together they hold all solutions. */
    GQueue waiting;
    GPtrArray *found;     /* each with a region, and no two of the same solution */
    GPtrArray *undecided; /* merged where they meet */
    bool is_reviewing;
    guint64 wasted;
    guint64 most_waste;
    PvStats stats;
};

static GPtrArray *
targets_new(void)
{
    return g_ptr_array_new_with_free_func((GDestroyNotify)pv_target_free);
}

static void
process(PvWorker *base, PvWork *work)
{
    Worker *worker = (Worker *)base;
    const PvBoundaryValue *solver = worker->solver;
    if (pv_budget_is_stopped(solver->budget))
        return;
    const PvProblem *problem = solver->problem;
    if (worker->marksman == NULL) {
        const gsize flow = pv_flow_estimate_size(problem->graph, problem->dynamics,
                                                 problem->options.order, solver->budget->limit);
        if (!pv_budget_spend(solver->budget, FLOWS_A_MARKSMAN * flow))
            return;
        worker->marksman = pv_marksman_new(problem, &solver->budget->stop);
    }
    (solver->is_reviewing ? pv_marksman_review : pv_marksman_examine)(worker->marksman,
                                                                      ((Work *)work)->target);
}

static void
worker_free(gpointer data)
{
    Worker *worker = data;
    g_clear_pointer(&worker->marksman, pv_marksman_free);
    g_free(worker);
}

PvBoundaryValue *
pv_boundary_value_new(const PvProblem *problem, guint threads, guint most_waste, PvBudget *budget)
{
    const PvDynamics *dynamics = problem->dynamics;
    PvBoundaryValue *self = g_new(PvBoundaryValue, 1);
    *self = (PvBoundaryValue){
        .problem = problem,
        .budget = budget,
        .range = g_new0(PvInterval, dynamics->states->len),
        .workers = g_ptr_array_new_with_free_func(worker_free),
        .found = targets_new(),
        .undecided = targets_new(),
        .most_waste = most_waste,
    };
    for (guint i = 0; i < dynamics->states->len; i++) {
        if (pv_dynamics_get_state(dynamics, i)->is_sought)
            self->range[self->size++] = pv_dynamics_get_state(dynamics, i)->range.outer;
    }
    g_queue_push_tail(&self->waiting, pv_target_new(self->range, self->size));
    threads = MIN(threads > 0 ? threads : g_get_num_processors(), BATCH);
    for (guint i = 0; i < threads; i++) {
        const Worker worker = {.base.process = process, .solver = self};
        g_ptr_array_add(self->workers, g_memdup2(&worker, sizeof worker));
    }
    self->search = pv_search_new((PvWorker *const *)self->workers->pdata, threads);
    return self;
}

void
pv_boundary_value_free(PvBoundaryValue *self)
{
    pv_search_free(self->search);
    g_ptr_array_unref(self->workers);
    g_queue_clear_full(&self->waiting, (GDestroyNotify)pv_target_free);
    g_ptr_array_unref(self->found);
    g_ptr_array_unref(self->undecided);
    g_free(self->range);
    g_free(self);
}

/* Adds an undecided box to a list of such, as the hull with all that it meets. */
static void
merge(GPtrArray *list, const PvTarget *more, PvDoubt doubt)
{
    PvTarget *whole = pv_target_new(more->box, more->size);
    whole->state = PV_TARGET_SETTLED;
    whole->doubt = doubt;
    for (guint i = list->len; i-- > 0;) {
        const PvTarget *other = g_ptr_array_index(list, i);
        if (!pv_box_meets(whole->box, other->box, whole->size))
            continue;
        pv_box_take_in(whole->box, other->box, whole->size);
        whole->doubt = MAX(whole->doubt, other->doubt);
        g_ptr_array_remove_index_fast(list, i);
        i = list->len;
    }
    g_ptr_array_add(list, whole);
}

static void
spend(PvBoundaryValue *self, const PvTube *tube)
{
    gsize bytes = 0;
    for (guint i = 0; tube != NULL && i < tube->pieces->len; i++) {
        const PvTubePiece *piece = pv_tube_get_piece(tube, i);
        bytes += pv_tube_piece_locate(piece, piece->term_count, 0) * sizeof(PvInterval);
    }
    self->stats.bytes += bytes;
    pv_budget_spend(self->budget, bytes);
}

/* Whether any solution in the target is one that was found before. */
static bool
is_known(const PvBoundaryValue *self, const PvTarget *target)
{
    for (guint i = 0; i < self->found->len; i++) {
        const PvTarget *known = g_ptr_array_index(self->found, i);
        if (pv_box_is_subset(target->box, known->region, self->size) ||
            (target->region != NULL && pv_box_is_subset(known->box, target->region, self->size)))
            return true;
    }
    return false;
}

static bool
meets_proved(const PvBoundaryValue *self, const PvTarget *target)
{
    for (guint i = 0; i < self->undecided->len; i++) {
        const PvTarget *other = g_ptr_array_index(self->undecided, i);
        if (other->status == PV_ROOT_EXISTS && pv_box_meets(target->box, other->box, self->size))
            return true;
    }
    for (guint i = 0; i < self->found->len; i++) {
        const PvTarget *known = g_ptr_array_index(self->found, i);
        if (pv_box_meets(target->box, known->box, self->size))
            return true;
    }
    return false;
}

/* Takes the target. A solution that might be counted twice is not counted. */
static void
keep(PvBoundaryValue *self, PvTarget *target)
{
    if (is_known(self, target)) {
        pv_target_free(target);
        return;
    }
    const bool is_proved = target->status != PV_ROOT_POSSIBLE || target->region != NULL;
    if (is_proved && meets_proved(self, target)) {
        g_clear_pointer(&target->region, g_free);
        g_clear_pointer(&target->tube, pv_tube_free);
        target->status = PV_ROOT_POSSIBLE;
        target->doubt =
            self->problem->dynamics->parameters->len > 0 ? PV_DOUBT_SPREAD : PV_DOUBT_FLAT;
    }
    if (target->region != NULL || self->is_reviewing) {
        spend(self, target->tube);
        self->wasted = 0;
        g_ptr_array_add(target->region != NULL ? self->found : self->undecided, target);
    } else {
        merge(self->undecided, target, target->doubt);
        pv_target_free(target);
    }
}

static void
wait_again(PvBoundaryValue *self, PvTarget *target)
{
    target->state = PV_TARGET_WAITING;
    g_queue_push_tail(&self->waiting, target);
}

static void
cut(PvBoundaryValue *self, PvTarget *target)
{
    PvTarget *upper = pv_target_new(target->box, self->size);
    upper->is_delicate = target->is_delicate;
    upper->has_halted = target->has_halted;
    upper->box[target->side].lo = target->box[target->side].hi =
        pv_interval_middle(target->box[target->side]);
    wait_again(self, target);
    wait_again(self, upper);
}

/* Takes the target. A stop may be all that kept it from being decided. */
static void
file(PvBoundaryValue *self, PvTarget *target)
{
    const bool is_cut_short = pv_budget_is_stopped(self->budget) && !self->is_reviewing;
    if (self->problem->options.eps == 0)
        self->wasted += target->wasted;
    target->wasted = 0;
    self->stats.boxes += target->state != PV_TARGET_WAITING;
    if (target->state == PV_TARGET_EMPTY)
        pv_target_free(target);
    else if (target->state == PV_TARGET_SETTLED && (target->region != NULL || !is_cut_short))
        keep(self, target);
    else if (target->state == PV_TARGET_SPLIT)
        cut(self, target);
    else
        wait_again(self, target);
}

/* Takes the targets. */
static void
run_batch(PvBoundaryValue *self, Work *batch, guint count)
{
    for (guint i = 0; i < count; i++)
        pv_worker_push(g_ptr_array_index(self->workers, 0), &batch[i].base);
    pv_search_run(self->search);
    for (guint i = 0; i < count; i++)
        file(self, batch[i].target);
}

static void
review(PvBoundaryValue *self)
{
    Work batch[MOST_REVIEWS] = {0};
    const guint count = MIN(self->undecided->len, MOST_REVIEWS);
    for (guint i = 0; i < count; i++)
        batch[i].target = g_ptr_array_steal_index(self->undecided, 0);
    self->is_reviewing = true;
    run_batch(self, batch, count);
}

static void
abandon_waiting(PvBoundaryValue *self)
{
    while (!g_queue_is_empty(&self->waiting)) {
        PvTarget *target = g_queue_pop_head(&self->waiting);
        merge(self->undecided, target, PV_DOUBT_CONTINUUM);
        pv_target_free(target);
    }
}

static double
measure_distance(const PvTarget *target)
{
    double distance = 0;
    for (guint i = 0; i < target->size; i++)
        distance = MAX(distance, pv_interval_abs(target->box[i]).lo);
    return distance;
}

static gint
compare_distances(gconstpointer first, gconstpointer second, gpointer data G_GNUC_UNUSED)
{
    const double a = measure_distance(first);
    const double b = measure_distance(second);
    return (a > b) - (a < b);
}

/* Gives up the targets that halt, but for those nearest to 0: where a range is far too wide for its
 * shots, the solutions that were meant are of a moderate size. */
static void
thin_out(PvBoundaryValue *self, guint kept)
{
    g_queue_sort(&self->waiting, compare_distances, NULL);
    for (guint left = self->waiting.length, halted = 0; left > 0; left--) {
        PvTarget *target = g_queue_pop_head(&self->waiting);
        if (!target->has_halted || ++halted <= kept) {
            g_queue_push_tail(&self->waiting, target);
            continue;
        }
        merge(self->undecided, target, PV_DOUBT_ESCAPE);
        pv_target_free(target);
    }
}

static double
estimate_progress(const PvBoundaryValue *self)
{
    double left = 0;
    for (const GList *link = self->waiting.head; link != NULL; link = link->next) {
        const PvTarget *target = link->data;
        double share = 1;
        for (guint i = 0; i < self->size; i++)
            share *= fmin(pv_interval_width(target->box[i]) / pv_interval_width(self->range[i]), 1);
        left += share;
    }
    return 0.95 * CLAMP(1 - left, 0, 1);
}

static bool
has_wasted(const PvBoundaryValue *self, guint percent)
{
    return 100 * self->wasted > percent * self->most_waste;
}

bool
pv_boundary_value_advance(PvBoundaryValue *self)
{
    if (has_wasted(self, PERCENT_THAT_THINS))
        thin_out(self, has_wasted(self, 100) ? 0 : KEPT_IN_THINNING * self->size * self->size);
    if (self->waiting.length > MOST_WAITING * self->size)
        abandon_waiting(self);
    if (g_queue_is_empty(&self->waiting)) {
        review(self);
        return false;
    }
    Work batch[BATCH] = {0};
    const guint count = MIN(self->waiting.length, BATCH);
    for (guint i = 0; i < count; i++) {
        batch[i].target = g_queue_pop_head(&self->waiting);
        batch[i].target->is_hurried = has_wasted(self, PERCENT_THAT_HURRIES);
    }
    run_batch(self, batch, count);
    pv_budget_advance(self->budget, estimate_progress(self));
    return !pv_budget_is_stopped(self->budget);
}

static gint
compare_targets(gconstpointer first, gconstpointer second)
{
    const PvTarget *a = *(const PvTarget *const *)first;
    const PvTarget *b = *(const PvTarget *const *)second;
    for (guint i = 0; i < a->size; i++) {
        if (a->box[i].lo != b->box[i].lo)
            return a->box[i].lo < b->box[i].lo ? -1 : 1;
    }
    return 0;
}

PvRoots *
pv_boundary_value_dup_roots(const PvBoundaryValue *self, PvTubes *tubes)
{
    g_autoptr(GPtrArray) unfinished = targets_new();
    for (const GList *link = self->waiting.head; link != NULL; link = link->next)
        merge(unfinished, link->data, PV_DOUBT_UNFINISHED);
    g_autoptr(GPtrArray) all = g_ptr_array_new();
    g_ptr_array_extend(all, self->found, NULL, NULL);
    g_ptr_array_extend(all, self->undecided, NULL, NULL);
    g_ptr_array_extend(all, unfinished, NULL, NULL);
    g_ptr_array_sort(all, compare_targets);

    const PvDynamics *dynamics = self->problem->dynamics;
    const PvInterval origin = pv_graph_get(self->problem->graph, dynamics->origin)->value.range;
    PvRoots *roots = pv_roots_new(self->size);
    for (guint i = 0; i < all->len; i++) {
        const PvTarget *target = g_ptr_array_index(all, i);
        pv_roots_add(roots, (PvRoot){target->status, target->doubt, target->box, NULL});
        g_ptr_array_add(tubes->tubes, target->tube != NULL
                                          ? pv_tube_dup(target->tube)
                                          : pv_tube_new(dynamics->states->len, origin, NULL));
    }
    return roots;
}

PvStats
pv_boundary_value_get_stats(const PvBoundaryValue *self)
{
    PvStats stats = self->stats;
    stats.threads = pv_search_get_threads(self->search);
    for (guint i = 0; i < self->workers->len; i++) {
        const Worker *worker = g_ptr_array_index(self->workers, i);
        stats.evaluations += worker->marksman ? pv_marksman_count_steps(worker->marksman) : 0;
    }
    return stats;
}
