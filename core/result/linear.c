#include "core/result/linear.h"

#include <glib/gi18n.h>

PvLongUnion *
pv_sides_new(guint unknowns, const PvInterval *box)
{
    PvLongUnion *sides = pv_long_unions_new(unknowns, PV_LINEAR_PIECES);
    for (guint i = 0; i < unknowns; i++)
        pv_long_union_set_interval(&sides[i], box != NULL ? box[i] : PV_ENTIRE);
    return sides;
}

PvLongUnion *
pv_sides_dup(const PvLongUnion *sides, guint unknowns)
{
    if (sides == NULL)
        return NULL;
    PvLongUnion *copy = pv_long_unions_new(unknowns, PV_LINEAR_PIECES);
    for (guint i = 0; i < unknowns; i++)
        pv_long_union_set(&copy[i], &sides[i]);
    return copy;
}

void
pv_sides_free(PvLongUnion *sides, guint unknowns)
{
    if (sides != NULL)
        pv_long_unions_free(sides, unknowns);
}

void
pv_sides_make_empty(PvLongUnion *sides, guint unknowns)
{
    for (guint i = 0; i < unknowns; i++)
        pv_long_union_set_interval(&sides[i], PV_EMPTY);
}

void
pv_sides_narrow(PvLongUnion *sides, const PvLongUnion *to, guint unknowns)
{
    for (guint i = 0; i < unknowns; i++) {
        pv_long_union_intersect(&sides[i], &sides[i], &to[i]);
        if (pv_long_union_is_empty(&sides[i])) {
            pv_sides_make_empty(sides, unknowns);
            return;
        }
    }
}

bool
pv_sides_are_entire(const PvLongUnion *sides, guint unknowns)
{
    for (guint i = 0; i < unknowns; i++)
        if (pv_long_union_get_length(&sides[i]) != 1 ||
            !pv_interval_equal(pv_long_union_get(&sides[i], 0), PV_ENTIRE))
            return false;
    return true;
}

static double
measure(const PvLongUnion *side)
{
    double length = 0;
    for (guint i = 0; i < pv_long_union_get_length(side); i++)
        length += pv_interval_width(pv_long_union_get(side, i));
    return length;
}

double
pv_sides_get_width(const PvLongUnion *sides, guint unknowns)
{
    double width = 0;
    for (guint i = 0; i < unknowns; i++)
        width = fmax(width, measure(&sides[i]));
    return width;
}

double
pv_linear_get_excess(const PvLinear *linear, const PvAttempt *attempt)
{
    double own = 0;
    double least = 0;
    for (guint i = 0; i < linear->unknowns; i++) {
        own += measure(&attempt->sides[i]);
        least += measure(&linear->best[i]);
    }
    return least > 0 && isfinite(least) ? fmax(own / least - 1, 0) : NAN;
}

void
pv_attempt_clear(PvAttempt *attempt, guint unknowns)
{
    pv_sides_free(g_steal_pointer(&attempt->sides), unknowns);
    g_clear_pointer(&attempt->widths, g_array_unref);
}

void
pv_attempt_break_down(PvAttempt *attempt, guint unknowns, PvBreakdown breakdown)
{
    pv_attempt_clear(attempt, unknowns);
    attempt->breakdown = breakdown;
    attempt->is_sharp = false;
}

const char *
pv_attempt_get_label(const PvAttempt *attempt)
{
    static const char *const labels[PV_N_ENCLOSERS][2] = {
        [PV_ENCLOSER_GAUSS] = {N_("Elimination"), N_("Elimination, preconditioned")},
        [PV_ENCLOSER_GAUSS_SEIDEL] = {N_("Gauss–Seidel"), N_("Gauss–Seidel, preconditioned")},
        [PV_ENCLOSER_KRAWCZYK] = {N_("Krawczyk, unpreconditioned"), N_("Krawczyk")},
        [PV_ENCLOSER_INFLATION] = {N_("ε-inflation, unpreconditioned"), N_("ε-inflation")},
        [PV_ENCLOSER_HANSEN_BLIEK_ROHN] = {N_("Hansen–Bliek–Rohn"), N_("Hansen–Bliek–Rohn")},
        [PV_ENCLOSER_RESIDUAL] = {N_("Residual bound"), N_("Residual bound")},
        [PV_ENCLOSER_HULL] = {N_("Hull"), N_("Hull")},
    };
    if (attempt->encloser == PV_ENCLOSER_HULL && attempt->sides != NULL && !attempt->is_sharp)
        return _("Hull of a wider system");
    return _(labels[attempt->encloser][attempt->is_preconditioned]);
}

PvLinearMove *
pv_linear_move_dup(const PvLinearMove *move)
{
    PvLinearMove *copy = g_atomic_rc_box_new(PvLinearMove);
    *copy = *move;
    copy->before = pv_sides_dup(move->before, move->unknowns);
    copy->after = pv_sides_dup(move->after, move->unknowns);
    copy->image = g_memdup2(move->image, move->unknowns * sizeof(PvInterval));
    copy->point = g_memdup2(move->point, move->unknowns * sizeof(double));
    copy->sentence = g_strdup(move->sentence);
    return copy;
}

static void
clear_move(gpointer data)
{
    PvLinearMove *move = data;
    pv_sides_free(move->before, move->unknowns);
    pv_sides_free(move->after, move->unknowns);
    g_free(move->image);
    g_free(move->point);
    g_free(move->sentence);
}

void
pv_linear_move_unref(PvLinearMove *move)
{
    g_atomic_rc_box_release_full(move, clear_move);
}

static void
linear_free(PvAnswer *answer)
{
    PvLinear *linear = (PvLinear *)answer;
    pv_sides_free(linear->sides, linear->unknowns);
    pv_sides_free(linear->best, linear->unknowns);
    for (guint i = 0; i < linear->attempts->len; i++)
        pv_attempt_clear(&g_array_index(linear->attempts, PvAttempt, i), linear->unknowns);
    g_array_unref(linear->attempts);
    g_array_unref(linear->points.extremes);
    g_array_unref(linear->points.corners);
    g_ptr_array_unref(linear->moves);
    g_free(linear->members);
    g_clear_pointer(&linear->set, pv_solution_set_unref);
    g_free(linear);
}

PvLinear *
pv_linear_new(guint rows, guint unknowns)
{
    PvLinear *linear = g_new(PvLinear, 1);
    *linear = (PvLinear){
        .base = {linear_free, 1},
        .rows = rows,
        .unknowns = unknowns,
        .sides = pv_sides_new(unknowns, NULL),
        .best = pv_sides_new(unknowns, NULL),
        .attempts = g_array_new(false, false, sizeof(PvAttempt)),
        .volume = PV_EMPTY,
        .points = {g_array_new(false, false, sizeof(double)),
                   g_array_new(false, false, sizeof(double))},
        .moves = g_ptr_array_new_with_free_func((GDestroyNotify)pv_linear_move_unref),
    };
    return linear;
}

static gpointer
share_move(gconstpointer move, gpointer data)
{
    (void)data;
    return g_atomic_rc_box_acquire((gpointer)move);
}

PvLinear *
pv_linear_dup(const PvLinear *linear)
{
    const gsize order = linear->unknowns;
    PvLinear *copy = g_memdup2(linear, sizeof *linear);
    copy->base.references = 1;
    copy->set = linear->set != NULL ? pv_solution_set_ref(linear->set) : NULL;
    copy->sides = pv_sides_dup(linear->sides, linear->unknowns);
    copy->best = pv_sides_dup(linear->best, linear->unknowns);
    copy->attempts = g_array_copy(linear->attempts);
    for (guint i = 0; i < copy->attempts->len; i++) {
        PvAttempt *attempt = &g_array_index(copy->attempts, PvAttempt, i);
        attempt->sides = pv_sides_dup(attempt->sides, linear->unknowns);
        if (attempt->widths != NULL)
            g_array_ref(attempt->widths);
    }
    copy->members = g_memdup2(linear->members, 2 * order * order * sizeof(PvInterval));
    copy->points = (PvLinearPoints){g_array_copy(linear->points.extremes),
                                    g_array_copy(linear->points.corners)};
    copy->moves = g_ptr_array_copy(linear->moves, share_move, NULL);
    return copy;
}
