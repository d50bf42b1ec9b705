/* The projections of a solution set, by linear programs in rational numbers.
 *
 * x is a solution when, in each row, the least value of A x - b over the existential entries is at
 * most 0 and the greatest is at least 0, whatever the universal entries are (Oettli and Prager;
 * Shary and Rohn). In one orthant, each of these extremes is taken at fixed ends of the entries,
 * so the set is a polyhedron there. A tolerable set needs no orthants: it is made of the
 * differences p - q of one polyhedron, where p takes the ends for positive unknowns and q the
 * others (Rohn).
 */
#include "core/linalg/polyhedron.h"
#include "core/solve/linear-methods.h"

/* Of an entry of a polyhedron, with room to grow. */
#define RATIONAL_BYTES 160

#define FEW_UNKNOWNS 8

typedef struct {
    const PvLinearSystem *system;
    bool splits_unions;
    bool takes_differences;
    PvPolyhedron polyhedron; /* in the absolute values of the unknowns, or in p and q */
    PvLongUnion *sides;
    bool is_exact;
} Surveyor;

/* Sets `out` to at most `sign` times the entry's end that counts. False for minus infinity. */
static bool
bound_term(Surveyor *self, const PvLinearSystem *system, gsize index, int sign, mpq_ptr out)
{
    const bool is_universal = system->coefficients[index].is_universal;
    const bool is_upper = (sign < 0) != is_universal;
    if (!pv_linear_system_get_exact_end(system, index, is_upper, out)) {
        const PvInterval end = pv_linear_system_get_end(system, index, is_upper);
        const double bound = sign > 0 ? end.lo : end.hi;
        self->is_exact = false;
        if (isinf(bound))
            return false;
        mpq_set_d(out, bound);
    }
    if (sign < 0)
        mpq_neg(out, out);
    return true;
}

/* The inequality sign (A x - b) <= 0 for one row; or 0 <= 0, if an end is infinite. */
static void
set_inequality(Surveyor *self, const PvLinearSystem *system, guint row, int sign, guint64 orthant)
{
    const guint columns = self->polyhedron.columns;
    mpq_ptr out = pv_polyhedron_at(&self->polyhedron, 2 * row + (sign < 0), 0);
    bool is_finite = bound_term(self, system, pv_linear_system_index(system, row, system->unknowns),
                                -sign, out + columns);
    mpq_neg(out + columns, out + columns);
    for (guint j = 0; j < columns && is_finite; j++) {
        const bool is_negative = j >= system->unknowns || (orthant >> j & 1) != 0;
        is_finite =
            bound_term(self, system, pv_linear_system_index(system, row, j % system->unknowns),
                       is_negative ? -sign : sign, out + j);
    }
    for (guint j = 0; j <= columns && !is_finite; j++)
        mpq_set_ui(out + j, 0, 1);
}

/* The low bits of `index` say which unknowns are negative, and the others choose the pieces. */
static bool
visit(gpointer state, guint64 index)
{
    Surveyor *self = state;
    const guint unknowns = self->system->unknowns;
    g_autoptr(PvLinearSystem) chosen =
        self->splits_unions ? pv_linear_system_dup_choice(self->system, index >> unknowns) : NULL;
    for (guint i = 0; i < self->system->rows; i++)
        for (int sign = -1; sign <= 1; sign += 2)
            set_inequality(self, chosen != NULL ? chosen : self->system, i, sign, index);
    if (!pv_polyhedron_find_vertex(&self->polyhedron))
        return true;

    g_auto(PvLongUnion) side;
    pv_long_union_init(&side, 1);
    for (guint j = 0; j < unknowns; j++) {
        const guint minus = self->takes_differences ? unknowns + j : PV_NO_COLUMN;
        const PvInterval size = pv_polyhedron_project(&self->polyhedron, j, minus);
        pv_long_union_set_interval(&side, (index >> j & 1) != 0 ? pv_interval_neg(size) : size);
        pv_long_union_unite(&self->sides[j], &self->sides[j], &side);
    }
    return true;
}

/* A number that must be rounded outward lets p and q grow together and loosen its row. */
static bool
suits_differences(const PvLinearSystem *system)
{
    bool suits = system->is_tolerable;
    mpq_t end;
    mpq_init(end);
    for (gsize k = 0; k < pv_linear_system_get_size(system) && suits; k++)
        suits = system->unknowns > FEW_UNKNOWNS || !system->coefficients[k].is_number ||
                pv_linear_system_get_exact_end(system, k, false, end);
    mpq_clear(end);
    return suits;
}

void
pv_linear_search_orthants(PvLinearBench *bench, PvAttempt *attempt, bool splits_unions)
{
    const PvLinearSystem *system = bench->system;
    const guint unknowns = system->unknowns;
    const bool takes_differences = suits_differences(system);
    const guint64 count =
        takes_differences ? 1 : (splits_unions ? (guint64)system->choices : 1) << unknowns;
    const guint shares = (guint)CLAMP(count / 8, 1, 64);
    g_assert(system->is_united || !splits_unions);
    pv_budget_spend(bench->budget, pv_linear_system_get_size(system) * 2 * RATIONAL_BYTES * shares);
    if (pv_linear_bench_is_stopped(bench, attempt))
        return;

    g_autofree Surveyor *all = g_new(Surveyor, shares);
    for (guint t = 0; t < shares; t++) {
        all[t] = (Surveyor){system, splits_unions, takes_differences, .is_exact = true,
                            .sides = pv_long_unions_new(unknowns, PV_NO_LIMIT)};
        pv_polyhedron_init(&all[t].polyhedron, 2 * system->rows,
                           takes_differences ? 2 * unknowns : unknowns, &bench->budget->stop);
    }
    pv_linear_bench_sweep(bench, (PvLinearSweep){count, shares, visit, all, sizeof(Surveyor)});

    attempt->sides = pv_long_unions_new(unknowns, PV_NO_LIMIT);
    attempt->is_sharp = splits_unions || !system->has_gaps;
    attempt->is_by_orthants = true;
    attempt->rounds = (guint)count;
    for (guint t = 0; t < shares; t++) {
        for (guint j = 0; j < unknowns; j++)
            pv_long_union_unite(&attempt->sides[j], &attempt->sides[j], &all[t].sides[j]);
        attempt->is_sharp &= all[t].is_exact;
        pv_polyhedron_clear(&all[t].polyhedron);
        pv_long_unions_free(all[t].sides, unknowns);
    }
    for (guint j = 0; j < unknowns; j++)
        pv_long_union_shorten(&attempt->sides[j], PV_LINEAR_PIECES);
    pv_linear_bench_is_stopped(bench, attempt);
}
