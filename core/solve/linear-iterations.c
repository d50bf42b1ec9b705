/* The iterations of Gauss and Seidel, of Krawczyk, and with inflation. */
#include <glib/gi18n.h>

#include "core/solve/linear-methods.h"

#define MOST_ROUNDS 1000
#define MOST_PRODUCTS 2e7 /* in all rounds */
#define MOST_INFLATIONS 30
#define ROUNDS_TOLD 12

/* An end that moves by less than this share of its piece has settled. */
#define SETTLED 0x1p-44

typedef struct Iteration Iteration;
struct Iteration {
    PvLinearBench *bench;
    PvAttempt *attempt;
    const PvLinearSystem *system;
    PvAction action;
    void (*narrow)(Iteration *self);
    PvLongUnion *entries; /* for Gauss-Seidel */
    PvInterval *image;    /* for Krawczyk */
};

/* An entry of I - A. */
static PvInterval
get_defect(const PvLinearSystem *system, guint row, guint column)
{
    return pv_interval_sub(pv_point(row == column), pv_linear_system_get(system, row, column));
}

/* Holds the norm of I - A, by rows. */
static PvInterval
measure_defect(const PvLinearSystem *system)
{
    PvInterval norm = pv_point(0);
    for (guint i = 0; i < system->unknowns; i++) {
        PvInterval sum = pv_point(0);
        for (guint j = 0; j < system->unknowns; j++)
            sum = pv_interval_add(sum, pv_point(pv_interval_abs(get_defect(system, i, j)).hi));
        norm = (PvInterval){fmax(norm.lo, sum.lo), fmax(norm.hi, sum.hi)};
    }
    return norm;
}

/* Since x = b + (I - A) x, no unknown is larger than |b| / (1 - |I - A|). */
static bool
start_from_norm(PvLinearBench *bench, PvAttempt *attempt, const PvLinearSystem *system)
{
    const guint unknowns = system->unknowns;
    const PvInterval norm = system->is_bounded ? measure_defect(system) : PV_ENTIRE;
    if (!(norm.hi < 1)) {
        attempt->breakdown = system->is_bounded ? PV_BREAKDOWN_NORM : PV_BREAKDOWN_UNBOUNDED;
        attempt->culprit = norm;
        return false;
    }
    pv_linear_bench_prove(bench, PV_REGULAR_BY_NORM);

    double size = 0;
    for (guint i = 0; i < unknowns; i++)
        size = fmax(size, pv_interval_abs(pv_linear_system_get(system, i, unknowns)).hi);
    const double reach = pv_interval_div(pv_point(size), pv_interval_sub(pv_point(1), norm)).hi;
    attempt->sides = pv_sides_new(unknowns, NULL);
    for (guint i = 0; i < unknowns; i++)
        pv_long_union_set_interval(&attempt->sides[i], (PvInterval){-reach, reach});

    PvLinearLog *log = bench->log;
    if (log != NULL)
        pv_linear_log_add(log, (PvLinearMove){.action = PV_ACTION_BOUND, .after = attempt->sides},
                          _("The norm of %s is about %s, which is below 1. So every unknown lies "
                            "in %s, and the iteration starts there."),
                          system == bench->system ? "I − A" : "I − C A",
                          pv_linear_log_number(log, norm.hi),
                          pv_linear_log_union(log, attempt->sides));
    return true;
}

/* Gauss-Seidel only narrows a box, so it takes one from wherever one can be had. */
static void
find_start(PvLinearBench *bench, PvAttempt *attempt)
{
    const guint unknowns = bench->system->unknowns;
    PvLinearLog *log = g_steal_pointer(&bench->log);
    PvAttempt first = {.encloser = PV_ENCLOSER_KRAWCZYK, .is_preconditioned = true};
    const PvLinearSystem *preconditioned = pv_linear_bench_prepare(bench, &first);
    bench->log = log;
    if (preconditioned != NULL && start_from_norm(bench, &first, preconditioned)) {
        attempt->sides = first.sides;
        return;
    }

    bench->log = NULL;
    first = (PvAttempt){.encloser = PV_ENCLOSER_GAUSS};
    pv_linear_eliminate(bench, &first);
    bench->log = log;
    attempt->starts_from_elimination = first.sides != NULL;
    attempt->sides = first.sides != NULL ? first.sides : pv_sides_new(unknowns, NULL);
    if (log != NULL && first.sides != NULL)
        pv_linear_log_add(log, (PvLinearMove){.action = PV_ACTION_BOUND, .after = first.sides},
                          _("No norm gives a first box, so the iteration starts from what "
                            "elimination finds: %s."),
                          pv_linear_log_sides(log, first.sides));
}

static void
sweep_rows(Iteration *self)
{
    const guint unknowns = self->system->unknowns;
    PvLongUnion *sides = self->attempt->sides;
    g_auto(PvLongUnion) rest;
    g_auto(PvLongUnion) product;
    pv_long_union_init(&rest, PV_LINEAR_PIECES);
    pv_long_union_init(&product, PV_LINEAR_PIECES);

    for (guint i = 0; i < unknowns && !pv_budget_is_stopped(self->bench->budget); i++) {
        const PvLongUnion *row = &self->entries[pv_linear_system_index(self->system, i, 0)];
        pv_long_union_set(&rest, &row[unknowns]);
        for (guint j = 0; j < unknowns; j++) {
            if (j != i) {
                pv_long_union_mul(&product, &row[j], &sides[j]);
                pv_long_union_sub(&rest, &rest, &product);
            }
        }
        pv_long_union_div_extended(&rest, &rest, &row[i]);
        pv_long_union_intersect(&sides[i], &sides[i], &rest);
    }
}

/* Row `row` of start + (I - A) box. */
static PvInterval
map_row(const PvLinearSystem *system, guint row, PvInterval start, const PvInterval *box)
{
    for (guint j = 0; j < system->unknowns; j++)
        start = pv_interval_add(start, pv_interval_mul(get_defect(system, row, j), box[j]));
    return start;
}

static void
apply_krawczyk(Iteration *self)
{
    const guint unknowns = self->system->unknowns;
    PvLongUnion *sides = self->attempt->sides;
    g_autofree PvInterval *box = g_new0(PvInterval, unknowns);
    for (guint i = 0; i < unknowns; i++)
        box[i] = pv_long_union_get_hull(&sides[i]);
    for (guint i = 0; i < unknowns; i++) {
        self->image[i] =
            map_row(self->system, i, pv_linear_system_get(self->system, i, unknowns), box);
        pv_long_union_set_interval(&sides[i], pv_interval_intersect(box[i], self->image[i]));
    }
}

static bool
has_settled(const PvLongUnion *before, const PvLongUnion *after)
{
    if (pv_long_union_get_length(before) != pv_long_union_get_length(after))
        return false;
    for (guint i = 0; i < pv_long_union_get_length(after); i++) {
        const PvInterval old = pv_long_union_get(before, i);
        const PvInterval piece = pv_long_union_get(after, i);
        const double slack = pv_interval_is_bounded(piece) ? SETTLED * pv_interval_width(piece) : 0;
        if (piece.lo > old.lo + slack || piece.hi < old.hi - slack)
            return false;
    }
    return true;
}

static void
record_width(PvAttempt *attempt, guint unknowns)
{
    const double width = pv_sides_get_width(attempt->sides, unknowns);
    if (attempt->widths == NULL)
        attempt->widths = g_array_new(false, false, sizeof(double));
    g_array_append_val(attempt->widths, width);
}

static void
tell_round(const Iteration *self, PvLongUnion *before, bool is_settled)
{
    PvLinearLog *log = self->bench->log;
    const guint round = self->attempt->rounds;
    const PvLinearMove move = {self->action, .before = before, .after = self->attempt->sides,
                               .image = self->image, .round = round};
    const char *image =
        self->attempt->is_preconditioned ? "K(X) = C b + (I − C A) X" : "K(X) = b + (I − A) X";
    const char *sides = pv_linear_log_sides(log, self->attempt->sides);
    if (self->image == NULL && is_settled)
        pv_linear_log_add(
            log, move, _("Round %u solves each equation for its own unknown, which gains nothing."),
            round);
    else if (self->image == NULL)
        pv_linear_log_add(log, move,
                          _("Round %u solves each equation for its own unknown, which leaves %s."),
                          round, sides);
    else if (is_settled)
        pv_linear_log_add(log, move, _("Round %u cuts X to %s, which gains nothing."), round,
                          image);
    else
        pv_linear_log_add(log, move, _("Round %u cuts X to %s, which leaves %s."), round, image,
                          sides);
}

/* A stop leaves the last box, which is an enclosure too. */
static void
iterate(Iteration *self)
{
    PvAttempt *attempt = self->attempt;
    const guint unknowns = self->system->unknowns;
    const double most = fmin(MOST_ROUNDS, MOST_PRODUCTS / unknowns / unknowns);
    bool is_settled = pv_long_union_is_empty(attempt->sides);
    while (!is_settled && attempt->rounds < most && !pv_budget_is_stopped(self->bench->budget)) {
        PvLongUnion *before = pv_sides_dup(attempt->sides, unknowns);
        self->narrow(self);
        attempt->rounds++;

        bool is_empty = false;
        is_settled = true;
        for (guint i = 0; i < unknowns; i++) {
            is_settled &= has_settled(&before[i], &attempt->sides[i]);
            is_empty |= pv_long_union_is_empty(&attempt->sides[i]);
        }
        if (is_empty)
            pv_sides_make_empty(attempt->sides, unknowns);
        record_width(attempt, unknowns);
        if (self->bench->log != NULL && attempt->rounds <= ROUNDS_TOLD)
            tell_round(self, before, is_settled);
        is_settled |= is_empty;
        pv_long_unions_free(before, unknowns);
    }
}

void
pv_linear_iterate_gauss_seidel(PvLinearBench *bench, PvAttempt *attempt)
{
    const PvLinearSystem *system = pv_linear_bench_prepare(bench, attempt);
    if (system == NULL)
        return;
    if (attempt->sides == NULL)
        find_start(bench, attempt);

    Iteration self = {bench, attempt, system, PV_ACTION_GAUSS_SEIDEL, .narrow = sweep_rows};
    self.entries = pv_linear_system_dup_unions(system, PV_LINEAR_PIECES);
    for (guint i = system->unknowns; i-- > 0;) {
        if (pv_long_union_contains(&self.entries[pv_linear_system_index(system, i, i)], 0)) {
            attempt->has_zero_pivot = true;
            attempt->index = i;
            attempt->culprit = pv_linear_system_get(system, i, i);
        }
    }
    iterate(&self);
    pv_long_unions_free(self.entries, (guint)pv_linear_system_get_size(system));
    if (pv_sides_are_entire(attempt->sides, system->unknowns) &&
        !pv_linear_bench_is_stopped(bench, attempt))
        pv_attempt_break_down(attempt, system->unknowns, PV_BREAKDOWN_NO_START);
}

void
pv_linear_iterate_krawczyk(PvLinearBench *bench, PvAttempt *attempt)
{
    const PvLinearSystem *system = pv_linear_bench_prepare(bench, attempt);
    if (system == NULL || (attempt->sides == NULL && !start_from_norm(bench, attempt, system)))
        return;
    g_autofree PvInterval *image = g_new(PvInterval, system->unknowns);
    iterate(&(Iteration){bench, attempt, system, PV_ACTION_KRAWCZYK, apply_krawczyk, NULL, image});
}

static PvLongUnion *
new_shifted(guint unknowns, const double *centre, const PvInterval *errors)
{
    PvLongUnion *sides = pv_sides_new(unknowns, NULL);
    for (guint i = 0; i < unknowns; i++)
        pv_long_union_set_interval(&sides[i], pv_interval_add(pv_point(centre[i]), errors[i]));
    return sides;
}

static void
tell_inflation(PvLinearLog *log, const PvAttempt *attempt, const double *centre,
               const PvInterval *inflated, const PvInterval *errors, bool is_inside)
{
    PvLongUnion *before = new_shifted(log->unknowns, centre, inflated);
    PvLongUnion *after = new_shifted(log->unknowns, centre, errors);
    pv_linear_log_add(log, (PvLinearMove){PV_ACTION_INFLATE, .before = before, .after = after},
                      is_inside ? _("Round %u widens the box by a tenth. Its image, %s, lies "
                                    "inside it, and so holds every solution.")
                                : _("Round %u widens the box by a tenth. Its image, %s, reaches "
                                    "beyond it, so nothing is proved yet."),
                      attempt->rounds, pv_linear_log_sides(log, after));
    pv_long_unions_free(before, log->unknowns);
    pv_long_unions_free(after, log->unknowns);
}

/* Sets `centre` to C mid(b), and `start` to C (b - A centre). False after an overflow. */
static bool
guess(const PvLinearBench *bench, const PvLinearSystem *system, double *centre, PvInterval *start)
{
    const PvLinearSystem *given = bench->system;
    for (guint i = 0; i < system->unknowns; i++) {
        centre[i] = pv_interval_middle(pv_linear_system_get(system, i, system->unknowns));
        start[i] = pv_point(0);
        if (!isfinite(centre[i]))
            return false;
    }
    for (guint k = 0; k < given->rows; k++) {
        const PvInterval residual = pv_linear_system_get_residual(given, k, centre);
        for (guint i = 0; i < system->unknowns; i++) {
            const double c = system == given ? i == k : bench->inverse[(gsize)i * given->rows + k];
            start[i] = pv_interval_sub(start[i], pv_interval_mul(pv_point(c), residual));
        }
    }
    return true;
}

/* Rump: if Z + (I - C A) Y lies in the interior of a bounded Y, every C A is regular, and that
 * image holds the error of the guess. */
void
pv_linear_inflate(PvLinearBench *bench, PvAttempt *attempt)
{
    const PvLinearSystem *system = pv_linear_bench_prepare(bench, attempt);
    if (system == NULL)
        return;
    const guint unknowns = system->unknowns;
    g_autofree double *centre = g_new0(double, unknowns);
    g_autofree PvInterval *start = g_new0(PvInterval, unknowns);
    g_autofree PvInterval *inflated = g_new0(PvInterval, unknowns);
    if (!system->is_bounded || !guess(bench, system, centre, start)) {
        attempt->breakdown = PV_BREAKDOWN_UNBOUNDED;
        return;
    }

    g_autofree PvInterval *errors = g_memdup2(start, unknowns * sizeof(PvInterval));
    bool is_inside = false;
    while (!is_inside && attempt->rounds < MOST_INFLATIONS) {
        if (pv_linear_bench_is_stopped(bench, attempt))
            return;
        for (guint i = 0; i < unknowns; i++)
            inflated[i] = pv_interval_add(pv_interval_mul(errors[i], (PvInterval){0.9, 1.1}),
                                          (PvInterval){-0x1p-900, 0x1p-900});
        is_inside = true;
        for (guint i = 0; i < unknowns; i++) {
            errors[i] = map_row(system, i, start[i], inflated);
            is_inside &= pv_interval_is_bounded(inflated[i]) &&
                         pv_interval_is_interior(errors[i], inflated[i]);
        }
        attempt->rounds++;
        if (bench->log != NULL && (is_inside || attempt->rounds <= ROUNDS_TOLD))
            tell_inflation(bench->log, attempt, centre, inflated, errors, is_inside);
    }

    if (is_inside) {
        attempt->sides = new_shifted(unknowns, centre, errors);
        pv_linear_bench_prove(bench, PV_REGULAR_BY_NORM);
    } else {
        attempt->breakdown = PV_BREAKDOWN_NO_INSIDE;
        attempt->culprit = measure_defect(system);
    }
}
