/* The hull by Rohn's sign-accord algorithm.
 *
 * For signs y of the rows and z of the columns, A_yz has the lower end of each entry where they
 * agree and the upper end elsewhere; b_y has the upper ends where y is +. The extreme solution x_y
 * solves A_yz x = b_y, and has the signs z.
 *
 * It is found in floating point, for a b_y that is pushed out a little. Then interval arithmetic
 * checks that row i of A x_y - b has strictly the sign y_i for all members. Once that holds for
 * every y, each member is regular, and its solution lies in the convex hull of the x_y (Rohn, An
 * existence theorem for systems of linear equations, 1991). Signs of components that are nearly 0
 * thus need no proof. Lastly, the corner systems that give the bounds are solved with proof, to
 * show that the bounds are reached.
 */
#include <float.h>
#include <glib/gi18n.h>

#include "core/linalg/approximate.h"
#include "core/solve/linear-methods.h"

#define MOST_UNKNOWNS 32
#define PUSHES 10 /* each is 8 times as far as the last */
#define LEAST_PUSH 0x1p-900
#define SOLUTIONS_TOLD 32
#define MOST_POINTS 4096

/* Relative to the size of the hull, a bound this near to a solution is sharp. */
#define SHARP 0x1p-30

/* The furthest that the extreme solutions go in one direction. */
typedef struct {
    double reach;
    guint64 signs;
} Record;

typedef struct {
    const PvLinearSystem *system;
    const double *middle_inverse;
    PvLinearLog *log;
    double y[MOST_UNKNOWNS], z[MOST_UNKNOWNS], x[MOST_UNKNOWNS], push[MOST_UNKNOWNS];
    double inverse[MOST_UNKNOWNS * MOST_UNKNOWNS]; /* of A_yz */
    Record records[MOST_UNKNOWNS][2];              /* of -x_j and x_j */
    PvLongUnion *so_far;                           /* for the log */
} Accord;

/* Of A_yz, or in the last column of b_y. */
static bool
is_upper(const Accord *self, guint i, guint j)
{
    return j == self->system->unknowns ? self->y[i] > 0 : self->y[i] != self->z[j];
}

static double
get_end(const Accord *self, guint i, guint j)
{
    const PvInterval entry = pv_linear_system_get(self->system, i, j);
    return is_upper(self, i, j) ? entry.hi : entry.lo;
}

static bool
invert(Accord *self)
{
    const guint order = self->system->unknowns;
    double matrix[MOST_UNKNOWNS * MOST_UNKNOWNS];
    guint rows[MOST_UNKNOWNS];
    for (guint i = 0; i < order; i++)
        for (guint j = 0; j < order; j++)
            matrix[i * order + j] = get_end(self, i, j);
    return pv_matrix_invert(order, order, matrix, self->inverse, rows);
}

/* A step of iterative refinement, towards b_y pushed out by `share` of each row's terms. Rows whose
 * terms vanish need the push of `floor`, the size that is assumed for every unknown. */
static void
refine(Accord *self, const double *inverse, double share, double floor)
{
    const guint order = self->system->unknowns;
    double residual[MOST_UNKNOWNS];
    for (guint i = 0; i < order; i++) {
        residual[i] = get_end(self, i, order);
        double size = fabs(residual[i]);
        for (guint j = 0; j < order; j++) {
            const double entry = get_end(self, i, j);
            residual[i] -= entry * self->x[j];
            size += fabs(entry) * (fabs(self->x[j]) + floor);
        }
        self->push[i] = share * size + LEAST_PUSH;
        residual[i] += self->y[i] * self->push[i];
    }
    for (guint j = 0; j < order; j++) {
        double change = 0;
        for (guint i = 0; i < order; i++)
            change += inverse[j * order + i] * residual[i];
        self->x[j] += change;
    }
}

/* The first unknown whose sign is wrong by enough to matter, or their number. */
static guint
find_discord(const Accord *self)
{
    const guint order = self->system->unknowns;
    for (guint j = 0; j < order; j++) {
        const double excess = -self->z[j] * self->x[j];
        for (guint i = 0; i < order && excess > 0; i++)
            if (excess * pv_interval_width(pv_linear_system_get(self->system, i, j)) >
                self->push[i] / 4)
                return j;
    }
    return order;
}

static void
tell_flip(Accord *self, guint unknown)
{
    PvLinearLog *log = self->log;
    pv_linear_log_add(log,
                      (PvLinearMove){PV_ACTION_FLIP, .before = self->so_far, .after = self->so_far,
                                     .point = self->x},
                      _("The row signs %s and the guessed signs %s pick a corner system with the "
                        "solution ≈ %s. The guess for %s was wrong, and is flipped."),
                      pv_linear_log_signs(log, self->y), pv_linear_log_signs(log, self->z),
                      pv_linear_log_point(log, self->x), pv_linear_log_name(log, unknown));
}

static bool
accord(Accord *self, double share, double floor)
{
    const guint order = self->system->unknowns;
    for (guint flips = 0; flips < 16 + 4 * order * order; flips++) {
        refine(self, self->inverse, share, floor);
        refine(self, self->inverse, share, floor);
        const guint unknown = find_discord(self);
        if (unknown == order)
            return true;
        if (self->log != NULL && flips < 2 * order)
            tell_flip(self, unknown);
        self->z[unknown] = -self->z[unknown];
        if (!invert(self))
            return false;
    }
    return false;
}

static bool
verify(const Accord *self)
{
    for (guint j = 0; j < self->system->unknowns; j++)
        if (!isfinite(self->x[j]))
            return false;
    for (guint i = 0; i < self->system->unknowns; i++) {
        const PvInterval residual = pv_linear_system_get_residual(self->system, i, self->x);
        if (!(self->y[i] > 0 ? residual.lo > 0 : residual.hi < 0))
            return false;
    }
    return true;
}

/* Each bit of `signs` makes a row's sign negative. */
static bool
find_extreme(Accord *self, guint64 signs)
{
    const guint order = self->system->unknowns;
    for (guint i = 0; i < order; i++) {
        self->y[i] = (signs >> (order - 1 - i) & 1) != 0 ? -1 : 1;
        self->x[i] = 0;
    }
    refine(self, self->middle_inverse, 0, 0);
    for (guint j = 0; j < order; j++)
        self->z[j] = self->x[j] < 0 ? -1 : 1;
    if (!invert(self))
        return false;

    double floor = 0;
    for (int push = 0; push < PUSHES; push++) {
        if (accord(self, ldexp((order + 2) * DBL_EPSILON / 2, 3 * push), floor) && verify(self))
            return true;
        for (guint j = 0; j < order && push > 0; j++)
            floor = fmax(floor, fabs(self->x[j]));
    }
    return false;
}

/* Ties go to the first signs, so the order of the threads leaves no trace. */
static void
challenge(Record *record, Record rival)
{
    if (rival.reach > record->reach ||
        (rival.reach == record->reach && rival.signs < record->signs))
        *record = rival;
}

static bool
visit(gpointer state, guint64 signs)
{
    Accord *self = state;
    if (!find_extreme(self, signs))
        return false;
    for (guint j = 0; j < self->system->unknowns; j++) {
        challenge(&self->records[j][0], (Record){-self->x[j], signs});
        challenge(&self->records[j][1], (Record){self->x[j], signs});
    }
    return true;
}

static PvInterval
get_side(const Accord *self, guint unknown)
{
    return (PvInterval){-self->records[unknown][0].reach, self->records[unknown][1].reach};
}

static Accord *
new_accords(guint count, const PvLinearSystem *system, const double *middle_inverse)
{
    Accord *accords = g_new0(Accord, count);
    for (guint t = 0; t < count; t++) {
        accords[t].system = system;
        accords[t].middle_inverse = middle_inverse;
        for (guint j = 0; j < system->unknowns; j++)
            accords[t].records[j][0].reach = accords[t].records[j][1].reach = -INFINITY;
    }
    return accords;
}

/* Goes through the first extreme solutions once more, in order, for the log and the points. */
static void
retrace(PvLinearBench *bench, const PvLinearSystem *system, const double *inverse, guint done)
{
    const guint order = system->unknowns;
    g_autofree Accord *self = new_accords(1, system, inverse);
    for (guint64 signs = 0; signs < (guint64)1 << order; signs++) {
        PvLinearLog *log = self->log = done + signs < SOLUTIONS_TOLD ? bench->log : NULL;
        const bool keeps_point = bench->points != NULL && done + signs < MOST_POINTS;
        if ((log == NULL && !keeps_point) || pv_budget_is_stopped(bench->budget) ||
            !visit(self, signs))
            break;
        if (keeps_point)
            g_array_append_vals(bench->points->extremes, self->x, order);
        if (log == NULL)
            continue;

        PvLongUnion *before = self->so_far;
        self->so_far = pv_sides_new(order, NULL);
        for (guint j = 0; j < order; j++)
            pv_long_union_set_interval(&self->so_far[j], get_side(self, j));
        pv_linear_log_add(log,
                          (PvLinearMove){PV_ACTION_ACCORD, .before = before, .after = self->so_far,
                                         .point = self->x, .is_extreme = true},
                          _("For the row signs %s, the corner system's solution ≈ %s has the signs "
                            "that were guessed. It is verified as an extreme solution."),
                          pv_linear_log_signs(log, self->y), pv_linear_log_point(log, self->x));
        pv_sides_free(before, order);
    }
    pv_sides_free(self->so_far, order);
}

static bool
is_reached(Accord *self, guint unknown, const Record *record, double slack)
{
    const guint order = self->system->unknowns;
    bool ends[MOST_UNKNOWNS * (MOST_UNKNOWNS + 1)];
    PvInterval solution[MOST_UNKNOWNS];
    if (!find_extreme(self, record->signs))
        return false;
    for (guint i = 0; i < order; i++)
        for (guint j = 0; j <= order; j++)
            ends[pv_linear_system_index(self->system, i, j)] = is_upper(self, i, j);
    return pv_linear_system_solve_corner(self->system, ends, solution) &&
           pv_interval_abs(pv_interval_sub(solution[unknown], pv_point(self->x[unknown]))).hi <=
               slack;
}

static bool
is_sharp(Accord *self)
{
    const guint order = self->system->unknowns;
    double size = 0;
    for (guint j = 0; j < order; j++)
        size = fmax(size, pv_interval_abs(get_side(self, j)).hi);
    for (guint j = 0; j < order; j++)
        for (guint end = 0; end < 2; end++)
            if (!is_reached(self, j, &self->records[j][end], SHARP * size + 0x1p-800))
                return false;
    return true;
}

/* Unites the attempt's sides with the hull of one interval system. */
static PvBreakdown
add_hull(PvLinearBench *bench, PvAttempt *attempt, const PvLinearSystem *system)
{
    const guint order = system->unknowns;
    g_autofree double *inverse = pv_linear_system_dup_inverse(system, NULL);
    if (inverse == NULL)
        return PV_BREAKDOWN_UNVERIFIED;
    const guint64 count = (guint64)1 << order;
    const guint shares = (guint)CLAMP(count / 256, 1, 256);
    g_autofree Accord *accords = new_accords(shares, system, inverse);
    if (!pv_linear_bench_sweep(bench,
                               (PvLinearSweep){count, shares, visit, accords, sizeof(Accord)}))
        return PV_BREAKDOWN_UNVERIFIED;

    g_auto(PvLongUnion) side;
    pv_long_union_init(&side, 1);
    for (guint j = 0; j < order; j++) {
        for (guint t = 1; t < shares; t++)
            for (guint end = 0; end < 2; end++)
                challenge(&accords->records[j][end], accords[t].records[j][end]);
        pv_long_union_set_interval(&side, get_side(accords, j));
        pv_long_union_unite(&attempt->sides[j], &attempt->sides[j], &side);
    }
    attempt->is_sharp = attempt->is_sharp && is_sharp(accords);
    retrace(bench, system, inverse, attempt->rounds);
    attempt->rounds += 1U << order;
    return PV_BREAKDOWN_NONE;
}

void
pv_linear_accord_signs(PvLinearBench *bench, PvAttempt *attempt, bool splits_unions)
{
    const PvLinearSystem *system = bench->system;
    const guint64 choices = splits_unions ? (guint64)system->choices : 1;
    g_assert(system->rows == system->unknowns && system->unknowns < MOST_UNKNOWNS);
    attempt->sides = pv_sides_new(system->unknowns, NULL);
    pv_sides_make_empty(attempt->sides, system->unknowns);
    attempt->is_sharp = system->is_united;

    PvBreakdown breakdown = system->is_bounded ? PV_BREAKDOWN_NONE : PV_BREAKDOWN_UNBOUNDED;
    for (guint64 choice = 0; choice < choices && breakdown == PV_BREAKDOWN_NONE; choice++) {
        g_autoptr(PvLinearSystem) chosen =
            choices > 1 ? pv_linear_system_dup_choice(system, choice) : NULL;
        breakdown = add_hull(bench, attempt, chosen != NULL ? chosen : system);
    }
    if (breakdown == PV_BREAKDOWN_NONE)
        pv_linear_bench_prove(bench, PV_REGULAR_BY_VERTICES);
    else if (!pv_linear_bench_is_stopped(bench, attempt))
        pv_attempt_break_down(attempt, system->unknowns, breakdown);
}
