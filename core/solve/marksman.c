#include "core/solve/marksman.h"

#include "core/interval/box.h"
#include "core/interval/products.h"
#include "core/interval/stop.h"
#include "core/solve/shooting.h"

/* Most boxes are ruled out or proved by cheap flows. */
#define ROUGH_ORDER 10
#define ROUGH_TOL 1e-6
#define MOST_STEPS 5000

/* Shares of the range at which a box whose middle cannot be followed is given up: where its corners
 * cannot either, and where they can. */
#define LOST_SHARE 0x1p-5
#define WIDE_SHARE 0x1p-9 /* the first, where the flow only grew too wide */
#define FRINGE_SHARE 0x1p-14
#define LEAST_SHARE 1e-40
#define NARROW_SHARE 1e-4

/* Multiple shooting is tried on a tube that is wider than this share of its size. */
#define LOOSE_SHARE 1e-11
#define FEWEST_LEGS 8
#define MOST_UNKNOWNS 260

struct PvMarksman {
    const PvProblem *problem;
    const atomic_bool *stop;
    PvBoundaryTerms *terms;
    guint size;
    PvShooting *rough, *fine;
    PvInterval *before; /* the target's box as it came */
    PvInterval *trial;
};

PvTarget *
pv_target_new(const PvInterval *box, guint size)
{
    PvTarget *target = g_malloc0(sizeof *target + size * sizeof *box);
    target->size = size;
    memcpy(target->box, box, size * sizeof *box);
    return target;
}

void
pv_target_free(PvTarget *target)
{
    if (target == NULL)
        return;
    pv_tube_free(target->tube);
    g_free(target->region);
    g_free(target);
}

PvMarksman *
pv_marksman_new(const PvProblem *problem, const atomic_bool *stop)
{
    const PvOptions *options = &problem->options;
    const PvFlowSettings fine = {options->order, options->tol, .most_steps = MOST_STEPS};
    const PvFlowSettings rough = {ROUGH_ORDER, ROUGH_TOL, .most_steps = MOST_STEPS};
    PvBoundaryTerms *terms = pv_boundary_terms_new(problem->graph, problem->dynamics);
    PvMarksman *self = g_new(PvMarksman, 1);
    *self = (PvMarksman){
        .problem = problem,
        .stop = stop,
        .terms = terms,
        .size = terms->sought_count,
        .rough = pv_shooting_new(terms, rough, 1, stop),
        .fine = pv_shooting_new(terms, fine, 1, stop),
        .before = g_new(PvInterval, terms->sought_count),
        .trial = g_new(PvInterval, terms->sought_count),
    };
    return self;
}

void
pv_marksman_free(PvMarksman *self)
{
    pv_shooting_free(self->rough);
    pv_shooting_free(self->fine);
    pv_boundary_terms_free(self->terms);
    g_free(self->before);
    g_free(self->trial);
    g_free(self);
}

guint64
pv_marksman_count_steps(const PvMarksman *self)
{
    return pv_flow_count_steps(self->rough->flow) + pv_flow_count_steps(self->fine->flow);
}

static const PvPiece *
get_range(const PvMarksman *self, guint side)
{
    return &pv_dynamics_get_state(self->terms->dynamics, self->terms->sought[side])->range;
}

/* Of the range; 0 for a side that is not to be cut. */
static double
measure_share(const PvMarksman *self, const PvInterval *box, guint side)
{
    const PvInterval range = get_range(self, side)->outer;
    const double radius = box[side].hi / 2 - box[side].lo / 2;
    const double least =
        MAX(self->problem->options.eps / 2, 2 * DBL_EPSILON * pv_interval_reach(box[side]));
    const double share = radius / (range.hi / 2 - range.lo / 2);
    return radius > MAX(least, DBL_MIN) && share > LEAST_SHARE ? share : 0;
}

static guint
find_widest(const PvMarksman *self, const PvInterval *box)
{
    guint widest = 0;
    for (guint side = 1; side < self->size; side++)
        widest = measure_share(self, box, side) > measure_share(self, box, widest) ? side : widest;
    return widest;
}

static double
measure_box(const PvMarksman *self, const PvInterval *box)
{
    return measure_share(self, box, find_widest(self, box));
}

static void
give_up(PvTarget *target, PvDoubt doubt)
{
    target->state = PV_TARGET_SETTLED;
    target->doubt = doubt;
}

static void
split(const PvMarksman *self, PvTarget *target)
{
    target->state = PV_TARGET_SPLIT;
    target->side = find_widest(self, target->box);
}

static void
look_closer(PvTarget *target)
{
    target->state = PV_TARGET_NARROWED;
    target->is_delicate = true;
}

/* Its greatest width at the ends of its pieces, beside its size; infinite where it stops short. */
static double
measure_looseness(const PvTube *tube)
{
    if (tube == NULL || tube->ends[0].halt != PV_HALT_NONE || tube->ends[1].halt != PV_HALT_NONE)
        return INFINITY;
    double width = 0;
    double size = 1e-100;
    for (guint i = 0; i < tube->pieces->len; i++)
        for (guint k = 0; k < 2 * tube->state_count; k++) {
            const PvTubePiece *piece = pv_tube_get_piece(tube, i);
            const PvInterval time = pv_point(k % 2 == 0 ? piece->time.lo : piece->time.hi);
            const PvInterval value = pv_tube_piece_enclose(piece, k / 2, time);
            width = MAX(width, pv_interval_width(value));
            size = MAX(size, fabs(pv_interval_middle(value)));
        }
    return width / size;
}

/* Proves a solution near the target's by multiple shooting, and leaves its start in `trial`. */
static PvTube *
shoot_in_legs(PvMarksman *self, const PvTarget *target, guint legs)
{
    g_autoptr(PvShooting) shooting =
        pv_shooting_new(self->terms, self->fine->settings, legs, self->stop);
    for (guint leg = 0; leg < legs; leg++) {
        if (pv_box_meets((PvInterval[]){pv_shooting_get_time(shooting, leg)},
                         (PvInterval[]){pv_shooting_get_time(shooting, leg + 1)}, 1))
            return NULL;
    }
    g_autofree PvInterval *box = g_new(PvInterval, shooting->size);
    if (!pv_shooting_guess(shooting, target->box, box) ||
        pv_shooting_inflate(shooting, box) != PV_SHOT_UNIQUE || !pv_shooting_sharpen(shooting, box))
        return NULL;
    memcpy(self->trial, box, self->size * sizeof *box);
    return pv_shooting_dup_tube(shooting, box, true);
}

static bool
has_room_for(const PvMarksman *self, guint legs)
{
    return legs * self->terms->states <= MOST_UNKNOWNS && !pv_is_stopped(self->stop);
}

/* A solution that starts in the target's region is the target's. */
static void
tighten(PvMarksman *self, PvTarget *target)
{
    const double wanted = MAX(LOOSE_SHARE, 1e3 * self->fine->settings.tol);
    double looseness = measure_looseness(target->tube);
    for (guint legs = FEWEST_LEGS; looseness > wanted && has_room_for(self, legs); legs *= 4) {
        g_autoptr(PvTube) tube = shoot_in_legs(self, target, legs);
        if (tube == NULL || !pv_box_is_subset(self->trial, target->region, self->size))
            continue;
        const double gain = looseness / measure_looseness(tube);
        if (gain > 1) {
            looseness = measure_looseness(tube);
            pv_tube_free(target->tube);
            target->tube = g_steal_pointer(&tube);
        }
        for (guint i = 0; i < self->size; i++)
            target->box[i] = pv_interval_intersect(target->box[i], self->trial[i]);
        if (gain < 4)
            break;
    }
}

/* Rounding cannot tell on which side of the range's edge a solution starts, but a constant one,
 * such as y = 0, can be checked exactly. */
static void
snap_to_rest(PvMarksman *self, PvTarget *target)
{
    for (guint i = 0; i < self->size; i++) {
        const PvInterval inner = get_range(self, i)->inner;
        const double value = pv_interval_contains(target->box[i], inner.lo)   ? inner.lo
                             : pv_interval_contains(target->box[i], inner.hi) ? inner.hi
                                                                              : 0;
        if (!pv_interval_contains(target->box[i], value))
            return;
        self->trial[i] = pv_point(value);
    }
    pv_boundary_terms_start(self->terms, self->trial, self->fine->parameters, self->fine->start);
    if (pv_boundary_terms_rest_at(self->terms, self->fine->start))
        memcpy(target->box, self->trial, self->size * sizeof *self->trial);
}

static void
place_in_range(const PvMarksman *self, PvTarget *target, PvRootStatus status)
{
    target->state = PV_TARGET_SETTLED;
    target->status = status;
    target->doubt = status == PV_ROOT_UNIQUE ? PV_DOUBT_NONE : target->doubt;
    for (guint i = 0; i < self->size; i++) {
        if (!pv_box_meets(&target->box[i], &get_range(self, i)->outer, 1))
            target->state = PV_TARGET_EMPTY;
        if (!pv_interval_is_subset(target->box[i], get_range(self, i)->inner)) {
            target->status = PV_ROOT_POSSIBLE;
            target->doubt = PV_DOUBT_EDGE;
        }
    }
}

/* `region` holds exactly one solution, which lies in the target's box. */
static void
accept(PvMarksman *self, PvTarget *target, const PvInterval *region)
{
    target->region = g_memdup2(region, self->size * sizeof *region);
    if (!target->is_delicate)
        pv_shooting_sharpen(self->rough, target->box);
    const bool is_contracted = pv_shooting_sharpen(self->fine, target->box);
    snap_to_rest(self, target);
    target->tube = pv_shooting_dup_tube(self->fine, target->box, is_contracted);
    tighten(self, target);
    place_in_range(self, target, PV_ROOT_UNIQUE);
}

/* For a solution on the edge of its box. Returns whether that decides the target. */
static bool
prove_around(PvMarksman *self, PvShooting *shooting, PvTarget *target)
{
    memcpy(self->trial, target->box, self->size * sizeof *self->trial);
    const PvShot shot = pv_shooting_inflate(shooting, self->trial);
    if (shot == PV_SHOT_MISSED)
        target->state = PV_TARGET_EMPTY;
    if (shot == PV_SHOT_UNIQUE) {
        memcpy(target->box, shooting->image, self->size * sizeof *self->trial);
        accept(self, target, self->trial);
    }
    return shot == PV_SHOT_MISSED || shot == PV_SHOT_UNIQUE;
}

/* Whether the solutions from one point on the box's diagonal are neither followed nor ruled out. */
static bool
is_lost(PvMarksman *self, PvShooting *shooting, const PvInterval *box, double along)
{
    for (guint i = 0; i < self->size; i++)
        self->trial[i] = pv_point(box[i].lo * (1 - along) + box[i].hi * along);
    return pv_shooting_evaluate(shooting, self->trial, shooting->parameters, true,
                                shooting->on_box) == PV_SHOT_HALTED;
}

static bool
is_hopeless(PvMarksman *self, PvShooting *shooting, const PvTarget *target)
{
    const PvInterval *box = target->box;
    const double share = measure_box(self, box);
    const bool is_splitting_cheap =
        self->size == 1 && self->terms->parameters == 0 && !target->is_hurried;
    if (share > (is_splitting_cheap && shooting->halt == PV_HALT_WIDE ? WIDE_SHARE : LOST_SHARE))
        return false;
    const double fringe = self->size == 1 ? FRINGE_SHARE : LOST_SHARE / 2;
    return share == 0 || (is_lost(self, shooting, box, 0.5) &&
                          (share <= fringe ||
                           (is_lost(self, shooting, box, 0) && is_lost(self, shooting, box, 1))));
}

static bool
has_wide_parameter(const PvMarksman *self)
{
    for (guint i = 0; i < self->terms->parameters; i++) {
        const PvInterval range = self->fine->parameters[i];
        if (pv_interval_width(range) > NARROW_SHARE * pv_interval_reach(range))
            return true;
    }
    return false;
}

static void
handle_halt(PvMarksman *self, PvShooting *shooting, PvTarget *target)
{
    if (!is_hopeless(self, shooting, target)) {
        split(self, target);
        return;
    }
    const PvHalt halt = shooting->halt;
    const bool is_narrow = measure_box(self, target->box) < NARROW_SHARE;
    if (halt == PV_HALT_WIDE && has_wide_parameter(self))
        give_up(target, PV_DOUBT_SPREAD);
    else if (!target->is_delicate && !target->is_hurried &&
             (halt == PV_HALT_WIDE || halt == PV_HALT_STEPS || is_narrow))
        look_closer(target);
    else if (halt == PV_HALT_DOMAIN || halt == PV_HALT_NOT_UNIQUE)
        give_up(target, PV_DOUBT_BROKEN);
    else
        give_up(target, PV_DOUBT_ESCAPE);
}

/* Whether the whole Jacobian is lost in the errors of the flow. */
static bool
is_level(const PvShooting *shooting, double noise)
{
    for (gsize i = 0; i < shooting->size; i++)
        for (gsize j = 0; j < shooting->size; j++) {
            const PvInterval slope = shooting->on_box.jacobian[i * shooting->pitch + j];
            if (!pv_interval_contains(slope, 0) || pv_interval_reach(slope) > noise)
                return false;
        }
    return true;
}

static void
handle_open(PvMarksman *self, PvShooting *shooting, PvTarget *target)
{
    const double share = measure_box(self, target->box);
    const bool is_flat = is_level(shooting, target->is_delicate ? 1e-11 : 100 * ROUGH_TOL);
    const bool is_stuck = is_flat || shooting->is_blurred || share == 0;
    if (!is_flat && (is_stuck || shooting->is_settled) && prove_around(self, shooting, target))
        return;
    if (!is_stuck && share < 0.5 * measure_box(self, self->before))
        target->state = PV_TARGET_NARROWED;
    else if (!is_stuck)
        split(self, target);
    else if (!target->is_delicate)
        look_closer(target);
    else if (is_flat && share > NARROW_SHARE)
        give_up(target, PV_DOUBT_CONTINUUM);
    else
        give_up(target, has_wide_parameter(self) ? PV_DOUBT_SPREAD : PV_DOUBT_FLAT);
}

void
pv_marksman_examine(PvMarksman *self, PvTarget *target)
{
    PvShooting *shooting = target->is_delicate ? self->fine : self->rough;
    memcpy(self->before, target->box, self->size * sizeof *self->before);
    const guint64 steps = pv_marksman_count_steps(self);
    const PvShot shot = pv_shooting_contract(shooting, target->box);
    target->has_halted = shot == PV_SHOT_HALTED;
    switch (shot) {
    case PV_SHOT_MISSED:
        target->state = PV_TARGET_EMPTY;
        break;
    case PV_SHOT_UNIQUE:
        accept(self, target, self->before);
        break;
    case PV_SHOT_HALTED:
        handle_halt(self, shooting, target);
        target->wasted = pv_marksman_count_steps(self) - steps;
        break;
    case PV_SHOT_OPEN:
        handle_open(self, shooting, target);
        break;
    }
}

/* Multiple shooting may prove a solution where none can be followed in one go. Others might start
 * in the same box and part from it later, so it is not proved to be the only one. */
static void
rescue(PvMarksman *self, PvTarget *target)
{
    for (guint legs = FEWEST_LEGS; has_room_for(self, legs); legs *= 4) {
        g_autoptr(PvTube) tube = shoot_in_legs(self, target, legs);
        if (tube == NULL || !pv_box_meets(self->trial, target->box, self->size))
            continue;
        pv_box_take_in(target->box, self->trial, self->size);
        target->tube = g_steal_pointer(&tube);
        place_in_range(self, target, PV_ROOT_EXISTS);
        return;
    }
}

void
pv_marksman_review(PvMarksman *self, PvTarget *target)
{
    target->is_delicate = true;
    if (prove_around(self, self->fine, target))
        return;
    if (target->doubt == PV_DOUBT_ESCAPE && measure_box(self, target->box) < NARROW_SHARE)
        rescue(self, target);
    else if (target->doubt != PV_DOUBT_ESCAPE && target->doubt != PV_DOUBT_BROKEN)
        target->tube = pv_shooting_dup_tube(self->fine, target->box, false);
}
