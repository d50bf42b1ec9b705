#include "core/solve/range-band.h"

#include "core/expr/series.h"
#include "core/result/tube-polynomial.h"

#define MOST_BANDS 128

static const PvFormRange *
find_taylor_form(const PvPieces *pieces)
{
    for (guint i = 0; i < pieces->forms->len; i++)
        if (g_array_index(pieces->forms, PvFormRange, i).method == PV_METHOD_TAYLOR)
            return &g_array_index(pieces->forms, PvFormRange, i);
    return NULL;
}

/* Sets the coefficients from `first` to `last` to those of the term at all points of `x`. */
static bool
expand(PvSeries *series, const PvRangeSetup *setup, PvInterval x, guint first, guint last,
       PvInterval *coefficients)
{
    for (guint axis = 0; axis < setup->inputs->len; axis++)
        *(PvInterval *)pv_series_get_input(series, axis, 0) =
            axis == 0 ? x : pv_variable_get_hull(pv_range_setup_get_variable(setup, axis));
    if (pv_series_expand(series, 0, last) <= last)
        return false;
    for (guint k = first; k <= last; k++)
        coefficients[k] = *(const PvInterval *)pv_series_get(series, 0, k);
    return true;
}

/* Taylor's theorem, with Lagrange's remainder as the last coefficient. */
static void
add_band(GPtrArray *bands, PvSeries *series, const PvRangeSetup *setup, PvInterval side,
         guint order)
{
    const double centre = pv_interval_middle(side);
    PvPolynomial band = {.degree = order};
    if (expand(series, setup, side, order, order, band.coefficients) &&
        expand(series, setup, pv_point(centre), 0, order - 1, band.coefficients) &&
        pv_polynomial_is_bounded(&band))
        g_ptr_array_add(bands, pv_tube_piece_new_plain(side, centre, &band, 1));
}

GPtrArray *
pv_pieces_dup_bands(const PvPieces *pieces, const PvRangeSetup *setup)
{
    const PvProblem *problem = setup->problem;
    const PvFormRange *form = find_taylor_form(pieces);
    if (form == NULL || problem->term_count != 1 || problem->variables->len != 1 ||
        pv_problem_get_variable(problem, 0)->is_integer || pieces->count > MOST_BANDS)
        return NULL;

    g_autoptr(GArray) outputs = g_array_new(false, false, sizeof(PvNode));
    g_array_append_vals(outputs, &problem->terms[0].node, 1);
    g_autoptr(PvSeriesPlan) plan =
        pv_series_plan_new(problem->graph, setup->inputs, outputs, form->order);
    g_autoptr(PvSeries) series = pv_series_new(plan, &pv_binary64_arithmetic, &setup->budget->stop);
    GPtrArray *bands = g_ptr_array_new_with_free_func((GDestroyNotify)pv_tube_piece_unref);
    for (guint i = 0; i < pieces->count; i++) {
        const PvInterval side = g_array_index(pieces->sides, PvInterval, i);
        if (pv_interval_is_bounded(side))
            add_band(bands, series, setup, side, form->order);
    }
    return bands;
}
