/* Gaussian elimination in union arithmetic (Schichl, Domes, Montanher and Kofler).
 *
 * Each row stays a consequence of the system: for every member and each of its solutions, some
 * choice from the row's unions makes a true equation.
 */
#include <glib/gi18n.h>

#include "core/solve/linear-methods.h"

/* Within the matrix, where each piece multiplies the work. */
#define ENTRY_PIECES 4

/* Of an entry, with its two arrays. */
#define ENTRY_BYTES 200

typedef struct {
    PvLinearBench *bench;
    PvAttempt *attempt;
    const PvLinearSystem *system;
    PvLongUnion *entries;
    guint *order; /* of the rows */
    PvLongUnion factor, product;
} Elimination;

static PvLongUnion *
at(const Elimination *self, guint row, guint column)
{
    return &self->entries[pv_linear_system_index(self->system, self->order[row], column)];
}

static bool
is_zero(const PvLongUnion *x)
{
    return pv_long_union_get_magnitude(x) == 0;
}

static bool
is_better_pivot(const PvLongUnion *x, const PvLongUnion *than)
{
    const double mignitude = pv_long_union_get_mignitude(than);
    return pv_long_union_get_mignitude(x) > mignitude || (is_zero(than) && !is_zero(x));
}

static void
choose_pivot(Elimination *self, guint k)
{
    guint best = k;
    for (guint i = k + 1; i < self->system->rows && !self->bench->keeps_row_order; i++)
        if (is_better_pivot(at(self, i, k), at(self, best, k)))
            best = i;
    const guint row = self->order[best];
    self->order[best] = self->order[k];
    self->order[k] = row;

    if (pv_long_union_contains(at(self, k, k), 0) && !self->attempt->has_zero_pivot) {
        self->attempt->has_zero_pivot = true;
        self->attempt->index = k;
        self->attempt->culprit = pv_long_union_get_hull(at(self, k, k));
    }
}

static void
subtract_product(Elimination *self, PvLongUnion *from, const PvLongUnion *x, const PvLongUnion *y)
{
    pv_long_union_mul(&self->product, x, y);
    pv_long_union_sub(from, from, &self->product);
}

/* Where the pivot may be 0, no multiple of its row clears the entry, so the row becomes 0 = 0. */
static void
clear_entry(Elimination *self, guint row, guint k)
{
    const bool is_lost = pv_long_union_contains(at(self, k, k), 0);
    pv_long_union_div_extended(&self->factor, at(self, row, k), at(self, k, k));
    for (guint j = k + 1; j <= self->system->unknowns; j++) {
        if (is_lost)
            pv_long_union_set_interval(at(self, row, j), pv_point(0));
        else
            subtract_product(self, at(self, row, j), &self->factor, at(self, k, j));
    }
}

static void
tell_pivot(const Elimination *self, guint k, guint cleared)
{
    PvLinearLog *log = self->bench->log;
    const char *name = pv_linear_log_name(log, k);
    char *deed = NULL;
    if (cleared == 0)
        deed = g_strdup_printf(_("No row below it has %s."), name);
    else if (pv_long_union_contains(at(self, k, k), 0))
        deed = g_strdup_printf(_("It holds 0, so the other rows with %s are given up."), name);
    else if (cleared == 1)
        deed = g_strdup_printf(_("Its row times %s clears %s from the row below."),
                               pv_linear_log_union(log, &self->factor), name);
    else
        deed =
            g_strdup_printf(ngettext("A multiple of its row clears %s from %u row below.",
                                     "Multiples of its row clear %s from %u rows below.", cleared),
                            name, cleared);
    g_autofree char *choice = g_strdup_printf(
        self->bench->keeps_row_order || self->attempt->has_zero_pivot
            ? _("Pivot %u is %s, from equation %u.")
            : _("Pivot %u is %s, from equation %u: no entry left in its column is further from 0."),
        k + 1, pv_linear_log_union(log, at(self, k, k)), self->order[k] + 1);
    pv_linear_log_add(log, (PvLinearMove){.action = PV_ACTION_ELIMINATE}, "%s %s", choice,
                      pv_linear_log_keep(log, deed));
}

static bool
triangulate(Elimination *self)
{
    for (guint k = 0; k < self->system->unknowns; k++) {
        choose_pivot(self, k);
        guint cleared = 0;
        for (guint i = k + 1; i < self->system->rows; i++) {
            if (pv_linear_bench_is_stopped(self->bench, self->attempt))
                return false;
            if (!is_zero(at(self, i, k))) {
                clear_entry(self, i, k);
                cleared++;
            }
        }
        if (self->bench->log != NULL && k + 1 < self->system->rows)
            tell_pivot(self, k, cleared);
    }
    return true;
}

static void
tell_quotient(const Elimination *self, guint k)
{
    PvLinearLog *log = self->bench->log;
    PvLongUnion *sides = self->attempt->sides;
    pv_linear_log_add(log, (PvLinearMove){.action = PV_ACTION_SUBSTITUTE, .after = sides},
                      pv_long_union_contains(at(self, k, k), 0)
                          /* Translators: an unknown, and three intervals. */
                          ? _("%s lies in %s divided by the pivot %s, which holds 0; in union "
                              "arithmetic that is %s.")
                          : _("%s lies in %s divided by the pivot %s, which is %s."),
                      pv_linear_log_name(log, k), pv_linear_log_union(log, &self->factor),
                      pv_linear_log_union(log, at(self, k, k)),
                      pv_linear_log_union(log, &sides[k]));
}

static void
substitute_back(Elimination *self)
{
    const guint unknowns = self->system->unknowns;
    PvLongUnion *sides = self->attempt->sides = pv_sides_new(unknowns, NULL);
    bool has_solutions = true;
    for (guint i = unknowns; i < self->system->rows; i++)
        has_solutions &= pv_long_union_contains(at(self, i, unknowns), 0);

    for (guint k = unknowns; has_solutions && k-- > 0;) {
        pv_long_union_set(&self->factor, at(self, k, unknowns));
        for (guint j = k + 1; j < unknowns; j++)
            subtract_product(self, &self->factor, at(self, k, j), &sides[j]);
        pv_long_union_div_extended(&sides[k], &self->factor, at(self, k, k));
        has_solutions = !pv_long_union_is_empty(&sides[k]);
        if (self->bench->log != NULL && has_solutions)
            tell_quotient(self, k);
    }
    if (!has_solutions)
        pv_sides_make_empty(sides, unknowns);
}

void
pv_linear_eliminate(PvLinearBench *bench, PvAttempt *attempt)
{
    const PvLinearSystem *system = pv_linear_bench_prepare(bench, attempt);
    if (system == NULL)
        return;
    const gsize size = pv_linear_system_get_size(system);
    pv_budget_spend(bench->budget, size * ENTRY_BYTES);
    if (pv_linear_bench_is_stopped(bench, attempt))
        return;

    g_autofree guint *order = g_new(guint, system->rows);
    for (guint i = 0; i < system->rows; i++)
        order[i] = i;
    Elimination self = {bench, attempt, system, .order = order};
    self.entries =
        pv_linear_system_dup_unions(system, system->unknowns > 4 ? ENTRY_PIECES : PV_LINEAR_PIECES);
    pv_long_union_init(&self.factor, PV_LINEAR_PIECES);
    pv_long_union_init(&self.product, PV_LINEAR_PIECES);

    if (triangulate(&self)) {
        substitute_back(&self);
        if (!attempt->has_zero_pivot)
            pv_linear_bench_prove(bench, PV_REGULAR_BY_PIVOTS);
        if (pv_sides_are_entire(attempt->sides, system->unknowns))
            pv_attempt_break_down(attempt, system->unknowns,
                                  attempt->has_zero_pivot ? PV_BREAKDOWN_PIVOT
                                                          : PV_BREAKDOWN_UNBOUNDED);
    }
    pv_long_union_clear(&self.factor);
    pv_long_union_clear(&self.product);
    pv_long_unions_free(self.entries, (guint)size);
}
