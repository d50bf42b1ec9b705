#include "core/solve/convexity-prover.h"

#include <float.h>

#include "core/interval/box.h"
#include "core/interval/rounding.h"
#include "core/linalg/definite.h"
#include "core/solve/curvature.h"
#include "core/solve/domain.h"

/* The work that it may do, roughly in additions, and the most boxes of a turn. The first turns
 * split every box, to sharpen the eigenvalues, and have a share of both. */
#define MOST_WORK 4e8
#define MOST_BOXES 131072
#define EVEN_SHARE 64
#define MOST_HALVINGS 60

/* What holds on some boxes. The arrays are for f and for -f. */
typedef struct {
    bool is_smooth;
    bool is_definite[2];
    bool is_semidefinite[2];
} Standing;

static const Standing flawless = {true, {true, true}, {true, true}};

struct PvConvexityProver {
    const PvProblem *problem;
    guint order;
    PvBudget *budget;
    PvCurvature *curvature; /* NULL if it was stopped before the first turn */
    PvConvexity *answer;
    PvBending *bendings[2];

    GArray *front;    /* PvInterval: the sides of the boxes still to test */
    Standing retired; /* of the boxes that have left it */
    GArray *axes;     /* guint: those that are cut, in turn */
    guint turns;
    guint64 boxes;
    guint64 most_boxes;

    PvInterval *points; /* a batch of them */
    PvInterval *matrix;
    PvInterval *work;
    PvInterval *values;
    PvInterval *hulls; /* of each eigenvalue, over the boxes of this turn */
    PvInterval
        *reached; /* each eigenvalue is somewhere at most `lo`, and somewhere at least `hi` */
};

static const PvInterval *
orient(PvConvexityProver *self, const PvInterval *hessian, guint side)
{
    for (guint k = 0; side == 1 && k < self->order * self->order; k++)
        self->matrix[k] = pv_interval_neg(hessian[k]);
    return side == 1 ? self->matrix : hessian;
}

/* By a principal minor of order 1 or 2 that is not positive. */
static bool
is_not_definite(gsize order, const PvInterval *a)
{
    for (gsize i = 0; i < order; i++) {
        if (a[i * order + i].hi <= 0)
            return true;
        for (gsize j = 0; j < i; j++) {
            if (pv_interval_mul(a[i * order + i], a[j * order + j]).hi <=
                pv_interval_sqr(a[i * order + j]).lo)
                return true;
        }
    }
    return false;
}

static void
keep_point(const PvConvexityProver *self, const PvInterval *point, double **kept)
{
    *kept = g_renew(double, *kept, self->order);
    for (guint i = 0; i < self->order; i++)
        (*kept)[i] = point[i].lo;
}

static void
try_witness(PvConvexityProver *self, const PvInterval *point, const PvInterval *hessian, guint side)
{
    PvBending *bending = self->bendings[side];
    if (bending->semidefinite != PV_REPLY_UNKNOWN && bending->definite != PV_REPLY_UNKNOWN)
        return;
    const PvInterval *matrix = orient(self, hessian, side);
    const bool is_negative =
        pv_interval_matrix_find_sign(self->order, matrix, self->work) == PV_MEMBERS_NEGATIVE;
    if (is_negative ||
        (bending->definite == PV_REPLY_UNKNOWN && is_not_definite(self->order, matrix))) {
        keep_point(self, point, &bending->witness);
        bending->definite = PV_REPLY_NO;
    }
    if (is_negative)
        bending->semidefinite = PV_REPLY_NO;
}

static void
note_eigenvalues(PvConvexityProver *self, const PvInterval *hessian)
{
    pv_hessian_enclose_eigenvalues(self->order, hessian, PV_METHOD_AUTO, &self->budget->stop,
                                   self->values);
    for (guint k = 0; k < self->order; k++)
        self->reached[k] = (PvInterval){fmin(self->reached[k].lo, self->values[k].hi),
                                        fmax(self->reached[k].hi, self->values[k].lo)};
}

/* A point counts only if f is smooth all round it, so its neighbours are evaluated first. */
static void
sample(PvConvexityProver *self, guint count, bool wants_eigenvalues)
{
    const gsize order = self->order;
    g_autofree PvInterval *around = g_new(PvInterval, count * order);
    for (gsize i = 0; i < count * order; i++) {
        const PvInterval inner = pv_variable_get_certain_hull(
            pv_problem_get_variable(self->problem, (guint)(i % order)));
        const double x = CLAMP(self->points[i].lo, inner.lo, inner.hi);
        self->points[i] = pv_point(x);
        around[i] = (PvInterval){pv_next_down(x), pv_next_up(x)};
    }
    const PvMask smooth = pv_curvature_enclose(self->curvature, around, count).holds;
    const PvVerdict verdict = pv_curvature_enclose(self->curvature, self->points, count);
    for (guint lane = 0; lane < count && !pv_budget_is_stopped(self->budget); lane++) {
        const PvInterval *point = self->points + lane * order;
        const PvInterval *hessian = pv_curvature_get_hessian(self->curvature, lane);
        if ((verdict.fails & pv_mask_of(lane)) != 0 && self->answer->hole == NULL)
            keep_point(self, point, &self->answer->hole);
        if ((smooth & verdict.holds & pv_mask_of(lane)) == 0)
            continue;
        try_witness(self, point, hessian, 0);
        try_witness(self, point, hessian, 1);
        if (wants_eigenvalues)
            note_eigenvalues(self, hessian);
    }
}

/* The point nearest to the origin, and corners: all of them, for up to 5 variables. */
static void
sample_landmarks(PvConvexityProver *self)
{
    const guint corners = self->order <= 5 ? 1U << self->order : PV_LANES - 1;
    for (guint lane = 0; lane <= corners; lane++) {
        for (guint i = 0; i < self->order; i++) {
            const PvInterval side = g_array_index(self->front, PvInterval, i);
            const double end =
                __builtin_parity((lane - 1) & (i < 6 ? 1U << i : i)) ? side.hi : side.lo;
            self->points[lane * self->order + i] = pv_point(lane > 0 && isfinite(end) ? end : 0);
        }
    }
    sample(self, corners + 1, true);
}

/* Weyl's method judges by its bounds alone. */
static Standing
judge(PvConvexityProver *self, const PvInterval *hessian, bool wants_eigenvalues)
{
    const PvMethod method = self->problem->options.method;
    Standing standing = {.is_smooth = true};
    if (wants_eigenvalues) {
        pv_hessian_enclose_eigenvalues(self->order, hessian, method, &self->budget->stop,
                                       self->values);
        const double least[] = {self->values[self->order - 1].lo, -self->values[0].hi};
        standing = (Standing){true, {least[0] > 0, least[1] > 0}, {least[0] >= 0, least[1] >= 0}};
        pv_box_take_in(self->hulls, self->values, self->order);
    }
    for (guint side = 0; side < 2 && method != PV_METHOD_WEYL; side++) {
        if (standing.is_definite[side] || self->bendings[side]->semidefinite == PV_REPLY_NO)
            continue;
        const PvMembersSign sign =
            pv_interval_matrix_find_sign(self->order, orient(self, hessian, side), self->work);
        standing.is_definite[side] = sign == PV_MEMBERS_DEFINITE;
        standing.is_semidefinite[side] |=
            sign == PV_MEMBERS_DEFINITE || sign == PV_MEMBERS_SEMIDEFINITE;
    }
    return standing;
}

static void
join(Standing *all, Standing more)
{
    all->is_smooth &= more.is_smooth;
    for (guint side = 0; side < 2; side++) {
        all->is_definite[side] &= more.is_definite[side];
        all->is_semidefinite[side] &= more.is_semidefinite[side];
    }
}

static bool
is_in_the_way(const PvConvexityProver *self, Standing standing)
{
    for (guint side = 0; side < 2; side++) {
        if ((self->bendings[side]->semidefinite == PV_REPLY_UNKNOWN &&
             !standing.is_semidefinite[side]) ||
            (self->bendings[side]->definite == PV_REPLY_UNKNOWN && !standing.is_definite[side]))
            return true;
    }
    return false;
}

/* Tests a batch of the front, and appends to `kept` the boxes that are to be split. */
static void
test_batch(PvConvexityProver *self, guint first, bool is_even, GArray *kept, Standing *all)
{
    const gsize order = self->order;
    const guint count = MIN(PV_LANES, self->front->len / self->order - first);
    const PvInterval *boxes = &g_array_index(self->front, PvInterval, first * order);
    for (gsize i = 0; i < count * order; i++)
        self->points[i] =
            pv_point(CLAMP(pv_side_bisect(boxes[i], false).first.hi, -DBL_MAX, DBL_MAX));
    sample(self, count, is_even);

    const PvVerdict verdict = pv_curvature_enclose(self->curvature, boxes, count);
    for (guint lane = 0; lane < count && !pv_budget_is_stopped(self->budget); lane++) {
        const Standing own =
            (verdict.holds & pv_mask_of(lane)) != 0
                ? judge(self, pv_curvature_get_hessian(self->curvature, lane), is_even)
                : (Standing){0};
        join(all, own);
        if ((verdict.fails & pv_mask_of(lane)) == 0 && (is_even || is_in_the_way(self, own)))
            g_array_append_vals(kept, boxes + lane * order, self->order);
        else
            join(&self->retired, own);
        self->boxes++;
    }
}

/* `all` is about boxes that cover the domain. An eigenvalue of a continuous Hessian takes every
 * number between two of its values. */
static void
conclude(PvConvexityProver *self, Standing all, bool is_even)
{
    self->answer->is_smooth |= all.is_smooth;
    for (guint side = 0; side < 2; side++) {
        if (all.is_definite[side])
            self->bendings[side]->definite = PV_REPLY_YES;
        if (all.is_semidefinite[side])
            self->bendings[side]->semidefinite = PV_REPLY_YES;
    }
    const PvInterval signs = {all.is_semidefinite[0] ? 0 : -INFINITY,
                              all.is_semidefinite[1] ? 0 : INFINITY};
    for (guint k = 0; k < self->order && all.is_smooth; k++) {
        PvEigenvalueSet *set = &self->answer->spectrum.sets[k];
        set->outer = pv_interval_intersect(pv_interval_intersect(set->outer, signs),
                                           is_even ? self->hulls[k] : PV_ENTIRE);
        set->inner = self->reached[k].lo <= self->reached[k].hi ? self->reached[k] : PV_EMPTY;
    }
}

/* Where f is smooth, only the variables of its Hessian need cutting. */
static void
choose_axes(PvConvexityProver *self)
{
    for (guint i = 0; i < self->order && self->problem->options.method == PV_METHOD_AUTO; i++) {
        if (!self->answer->is_smooth || pv_curvature_depends_on(self->curvature, i))
            g_array_append_val(self->axes, i);
    }
}

static bool
split(PvConvexityProver *self, GArray *kept)
{
    const guint count = kept->len / self->order;
    if (count == 0 || self->turns >= MOST_HALVINGS * self->axes->len ||
        self->boxes + 2 * (guint64)count > self->most_boxes)
        return false;
    const guint axis = g_array_index(self->axes, guint, self->turns++ % self->axes->len);
    g_array_set_size(self->front, 0);
    for (gsize i = 0; i < count; i++) {
        PvInterval *box = &g_array_index(kept, PvInterval, i * self->order);
        const PvPair halves = pv_side_bisect(box[axis], false);
        box[axis] = halves.first;
        g_array_append_vals(self->front, box, self->order);
        box[axis] = halves.second;
        g_array_append_vals(self->front, box, self->order);
    }
    return true;
}

bool
pv_convexity_prover_advance(PvConvexityProver *self)
{
    if (pv_budget_is_stopped(self->budget))
        return false;
    const guint count = self->front->len / self->order;
    const bool is_even = self->turns == 0 || (self->turns < 32 && count == 1U << self->turns &&
                                              count <= self->most_boxes / EVEN_SHARE);
    g_autoptr(GArray) kept = g_array_new(FALSE, FALSE, sizeof(PvInterval));
    Standing all = self->retired;
    for (guint k = 0; k < self->order; k++)
        self->hulls[k] = PV_EMPTY;
    if (self->turns == 0)
        sample_landmarks(self);
    for (guint first = 0; first < count; first += PV_LANES) {
        test_batch(self, first, is_even, kept, &all);
        if (pv_budget_is_stopped(self->budget))
            return false;
    }
    conclude(self, all, is_even);
    if (self->turns == 0)
        choose_axes(self);
    return split(self, kept);
}

PvConvexityProver *
pv_convexity_prover_new(const PvProblem *problem, PvIsa isa, PvBudget *budget)
{
    const guint order = problem->variables->len;
    const gsize square = (gsize)order * order;
    PvConvexityProver *self = g_new(PvConvexityProver, 1);
    *self = (PvConvexityProver){
        .problem = problem,
        .order = order,
        .budget = budget,
        .curvature =
            pv_curvature_new(problem, pv_kernels_get(isa, problem->options.strict), &budget->stop),
        .answer = pv_convexity_new(order),
        .front = g_array_new(FALSE, FALSE, sizeof(PvInterval)),
        .retired = flawless,
        .axes = g_array_new(FALSE, FALSE, sizeof(guint)),
        .points = g_new(PvInterval, (gsize)PV_LANES * order),
        .matrix = g_new(PvInterval, square),
        .work = g_new(PvInterval, square),
        .values = g_new(PvInterval, order),
        .hulls = g_new(PvInterval, order),
        .reached = g_new(PvInterval, order),
    };
    self->bendings[0] = &self->answer->upward;
    self->bendings[1] = &self->answer->downward;
    for (guint k = 0; k < order; k++)
        self->reached[k] = (PvInterval){INFINITY, -INFINITY};
    g_array_set_size(self->front, order);
    pv_domain_get_hull(problem->variables, &g_array_index(self->front, PvInterval, 0));
    if (self->curvature != NULL)
        self->most_boxes =
            (guint64)fmin(MOST_BOXES, MOST_WORK / (3 * pv_curvature_estimate_cost(self->curvature) +
                                                   100.0 * order * (double)square));
    return self;
}

void
pv_convexity_prover_free(PvConvexityProver *self)
{
    g_clear_pointer(&self->curvature, pv_curvature_free);
    pv_answer_unref(&self->answer->spectrum.base);
    g_array_unref(self->front);
    g_array_unref(self->axes);
    g_free(self->points);
    g_free(self->matrix);
    g_free(self->work);
    g_free(self->values);
    g_free(self->hulls);
    g_free(self->reached);
    g_free(self);
}

PvConvexity *
pv_convexity_prover_dup_answer(const PvConvexityProver *self)
{
    return pv_convexity_dup(self->answer);
}

guint64
pv_convexity_prover_count_boxes(const PvConvexityProver *self)
{
    return self->boxes;
}
