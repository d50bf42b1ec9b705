#include "core/result/solution-set.h"

#include <float.h>

#include "core/interval/decimal.h"

/* Of the size of a side: ends that differ by less count as the same but for rounding. */
#define ROUNDING 0x1p-44

#define VERTEX_WORK 600

/* NULL once the ration is used up. */
static PvLongUnion *
dup_sides(const GPtrArray *cells, guint unknowns, PvRation *ration)
{
    PvLongUnion *sides = pv_long_unions_new(unknowns, PV_NO_LIMIT);
    g_autofree PvInterval *pieces = g_new(PvInterval, cells->len + 1);

    for (guint axis = 0; axis < unknowns; axis++) {
        for (guint i = 0; i < cells->len; i++) {
            const PvPolytope *cell = g_ptr_array_index(cells, i);
            if (!pv_ration_spend(ration,
                                 VERTEX_WORK * (guint64)pv_polytope_count_generators(cell))) {
                pv_long_unions_free(sides, unknowns);
                return NULL;
            }
            pieces[i] = pv_polytope_get_side(cell, axis);
        }
        pv_long_union_set_pieces(&sides[axis], pieces, cells->len);
    }
    return sides;
}

static bool
are_alike(const PvLongUnion *outer, const PvLongUnion *inner)
{
    if (pv_long_union_get_length(outer) != pv_long_union_get_length(inner))
        return false;
    for (guint i = 0; i < pv_long_union_get_length(outer); i++) {
        const PvInterval a = pv_long_union_get(outer, i);
        const PvInterval b = pv_long_union_get(inner, i);
        const double slack =
            ROUNDING * fmax(isinf(a.lo) ? 0 : fabs(a.lo), isinf(a.hi) ? 0 : fabs(a.hi));
        if (a.lo + slack < b.lo || a.hi - slack > b.hi)
            return false;
    }
    return true;
}

static bool
is_sharp(const PvSolutionSet *set, PvRation *ration)
{
    if (pv_solution_set_is_exact(set))
        return true;

    PvLongUnion *inner = dup_sides(set->inner, set->unknowns, ration);
    bool are_all_alike = inner != NULL;
    for (guint axis = 0; are_all_alike && axis < set->unknowns; axis++)
        are_all_alike = are_alike(&set->sides[axis], &inner[axis]);
    if (inner != NULL)
        pv_long_unions_free(inner, set->unknowns);
    return are_all_alike;
}

static PvInterval
measure(const GPtrArray *cells, PvRation *ration)
{
    PvInterval area = {0, INFINITY};
    mpq_t sum;
    guint done = 0;

    mpq_init(sum);
    for (; done < cells->len && pv_ration_spend(ration, 100 * mpz_size(mpq_denref(sum))); done++) {
        if (!pv_polytope_add_area(g_ptr_array_index(cells, done), sum)) {
            area.lo = DBL_MAX;
            break;
        }
    }
    if (done == cells->len)
        area = pv_interval_from_rational(sum);
    mpq_clear(sum);
    return area;
}

static void
survey(PvSolutionSet *set, PvRation *ration)
{
    for (guint i = 0; i < set->outer->len; i++)
        set->size += pv_polytope_count_generators(g_ptr_array_index(set->outer, i));
    for (guint axis = 0; axis < set->unknowns; axis++) {
        PvInterval *side = &set->landmarks[axis];

        *side = pv_long_union_get_hull(&set->sides[axis]);
        if (pv_interval_is_bounded(*side))
            continue;
        *side = PV_EMPTY;
        for (guint i = 0; i < set->outer->len && pv_ration_spend(ration, 0); i++)
            *side = pv_interval_hull(
                *side, pv_polytope_get_vertex_side(g_ptr_array_index(set->outer, i), axis));
    }
}

PvSolutionSet *
pv_solution_set_new(guint unknowns, GPtrArray *outer, GPtrArray *inner, PvRation *ration)
{
    PvLongUnion *sides = dup_sides(outer, unknowns, ration);
    if (sides == NULL)
        return NULL;

    PvSolutionSet *set = g_atomic_rc_box_new(PvSolutionSet);
    *set = (PvSolutionSet){unknowns,
                           g_ptr_array_ref(outer),
                           g_ptr_array_ref(inner),
                           sides,
                           false,
                           g_new(PvInterval, unknowns),
                           0,
                           unknowns == 2 ? measure(outer, ration) : PV_EMPTY};
    if (unknowns == 2 && !pv_solution_set_is_exact(set))
        set->area.lo = measure(inner, ration).lo;
    set->is_sharp = is_sharp(set, ration);
    survey(set, ration);
    return set;
}

PvSolutionSet *
pv_solution_set_ref(PvSolutionSet *set)
{
    return g_atomic_rc_box_acquire(set);
}

static void
solution_set_clear(gpointer data)
{
    PvSolutionSet *set = data;
    g_ptr_array_unref(set->outer);
    g_ptr_array_unref(set->inner);
    pv_long_unions_free(set->sides, set->unknowns);
    g_free(set->landmarks);
}

void
pv_solution_set_unref(PvSolutionSet *set)
{
    g_atomic_rc_box_release_full(set, solution_set_clear);
}

bool
pv_cells_meet_box(const GPtrArray *cells, const PvInterval *box)
{
    for (guint i = 0; i < cells->len; i++) {
        g_autoptr(PvPolytope) part = pv_polytope_dup_in_box(g_ptr_array_index(cells, i), box);
        if (part != NULL)
            return true;
    }
    return false;
}
