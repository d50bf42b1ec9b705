#include "core/solve/barrier.h"

#include "core/interval/products.h"

#define NARROWING_ROUNDS 3
#define WIDENING_ROUNDS 6
#define EXIT_LENGTHS 24
#define LEAST_MARGIN 1e-100

struct PvBarrier {
    PvBoundaryTerms *terms;
    PvInterval *region; /* holds the solutions throughout */
    PvInterval *end;
};

PvBarrier *
pv_barrier_new(PvBoundaryTerms *terms)
{
    PvBarrier *self = g_new(PvBarrier, 1);
    *self =
        (PvBarrier){terms, g_new(PvInterval, terms->columns), g_new(PvInterval, terms->columns)};
    return self;
}

void
pv_barrier_free(PvBarrier *self)
{
    g_free(self->region);
    g_free(self->end);
    g_free(self);
}

static void
surround(PvBarrier *self, const PvInterval *box)
{
    for (guint i = 0; i < self->terms->columns; i++) {
        const double margin = 1e-9 * pv_interval_reach(box[i]) + LEAST_MARGIN;
        self->region[i] = i < self->terms->states ? pv_interval_pad(box[i], margin) : box[i];
        self->end[i] = box[i];
    }
}

/* To leave the region by a wall, a solution has to cross the slab just inside it, which lies beyond
 * the box. It cannot where the slope there never points outward. A wall that fails falls back to 0,
 * where signs often decide, and then to infinity. Returns whether it moved. */
static bool
move_wall(PvBarrier *self, PvInterval times, const PvInterval *box, guint state, bool is_upper)
{
    PvInterval *side = &self->region[state];
    const PvInterval whole = *side;
    const double wall = is_upper ? whole.hi : -whole.lo;
    if (isinf(wall))
        return false;
    const double edge = is_upper ? box[state].hi : -box[state].lo;
    const PvInterval slab = {wall > 0 ? MAX(edge, 0) : edge, wall};
    *side = is_upper ? slab : pv_interval_neg(slab);
    const PvInterval slope =
        pv_boundary_terms_get_slopes(self->terms, times, self->region)[state].range;
    const bool is_forward = self->terms->far_end == 1;
    const bool holds = is_upper == is_forward ? slope.hi <= 0 : slope.lo >= 0;
    const double next = holds ? wall : wall <= 0 ? LEAST_MARGIN : INFINITY;
    *side = is_upper ? (PvInterval){whole.lo, next} : (PvInterval){-next, whole.hi};
    return !holds;
}

/* By the mean value theorem, y(to) lies in box + (to - from) f(region). This sets `end` to that. */
static void
leap(PvBarrier *self, PvInterval from, PvInterval to, const PvInterval *box)
{
    const PvValue *slopes =
        pv_boundary_terms_get_slopes(self->terms, pv_interval_hull(from, to), self->region);
    for (guint i = 0; i < self->terms->states; i++) {
        const PvInterval slope =
            pv_interval_is_empty(slopes[i].range) ? PV_ENTIRE : slopes[i].range;
        self->end[i] = pv_interval_add(box[i], pv_interval_mul(pv_interval_sub(to, from), slope));
    }
}

bool
pv_barrier_proves_miss(PvBarrier *self, const PvInterval *start, PvInterval time,
                       const PvInterval *box)
{
    const guint states = self->terms->states;
    const PvInterval far = self->terms->times[1];
    if (pv_interval_contains(pv_interval_sub(far, time), 0))
        return false;
    surround(self, box);
    for (bool has_changed = true; has_changed;) {
        has_changed = false;
        for (guint wall = 0; wall < 2 * states; wall++)
            has_changed |= move_wall(self, pv_interval_hull(time, far), box, wall / 2, wall % 2);
    }
    for (guint round = 0; round < NARROWING_ROUNDS; round++) {
        leap(self, time, far, box);
        for (guint i = 0; i < states; i++) {
            self->region[i] =
                pv_interval_intersect(self->region[i], pv_interval_hull(box[i], self->end[i]));
            self->end[i] = pv_interval_intersect(self->end[i], self->region[i]);
        }
    }
    return pv_boundary_terms_exclude(self->terms, start, self->end);
}

/* A solution cannot leave a region whose interior holds box + [0, to - from] f(region). */
static bool
confine(PvBarrier *self, PvInterval from, PvInterval to, const PvInterval *box)
{
    surround(self, box);
    for (guint round = 0; round < WIDENING_ROUNDS; round++) {
        leap(self, from, to, box);
        bool is_inside = true;
        for (guint i = 0; i < self->terms->states; i++) {
            const PvInterval path = pv_interval_hull(box[i], self->end[i]);
            if (!pv_interval_is_bounded(path))
                return false;
            if (pv_interval_is_interior(path, self->region[i]))
                continue;
            is_inside = false;
            self->region[i] = pv_interval_hull(
                self->region[i], pv_interval_pad(path, 0.25 * pv_interval_width(path)));
        }
        if (is_inside)
            return true;
    }
    return false;
}

bool
pv_barrier_proves_exit(PvBarrier *self, PvInterval time, const PvInterval *box)
{
    const PvInterval far = self->terms->times[1];
    const PvInterval between = {MIN(time.hi, far.hi), MAX(time.lo, far.lo)};
    for (int halvings = 1; halvings <= EXIT_LENGTHS; halvings++) {
        const PvInterval to = pv_point(time.lo + ldexp(far.lo - time.lo, -halvings));
        if (!pv_interval_is_interior(to, between) || !confine(self, time, to, box))
            continue;
        const PvValue *slopes = pv_boundary_terms_get_slopes(self->terms, to, self->end);
        for (guint i = 0; i < self->terms->states; i++) {
            if (pv_interval_is_empty(slopes[i].range))
                return true;
        }
    }
    return false;
}
