#include "core/search/grid.h"

#include <float.h>

PV_ISA_DECLARE(PvGridKernels, pv_grid_kernels);

PvGrid *
pv_grid_new(const PvAxis *axes, guint dimension, PvIsa isa)
{
    const PvIsa chosen = pv_isa_resolve(isa);
    PvGrid *grid = g_new(PvGrid, 1);
    *grid = (PvGrid){
        .kernels = PV_ISA_SELECT(pv_grid_kernels, chosen),
        .dimension = dimension,
        .axes = g_memdup2(axes, dimension * sizeof *axes),
        .weights = g_new(double, dimension),
        .horizon = PV_GRID_HORIZON,
        .is_plain = true,
    };

    double finest = DBL_MAX;
    for (guint i = 0; i < dimension; i++)
        finest = MIN(finest, axes[i].fine);
    for (guint i = 0; i < dimension; i++) {
        const PvAxis *axis = &axes[i];
        const bool is_bounded = pv_interval_is_bounded(axis->domain);
        grid->weights[i] = MAX(finest / axis->fine, DBL_MIN);
        grid->is_plain &=
            is_bounded && !axis->is_integer && pv_interval_is_subset(axis->domain, axis->focus);
        if (!is_bounded)
            grid->horizon = MAX(grid->horizon, PV_GRID_HORIZON * pv_interval_abs(axis->focus).hi);
    }
    return grid;
}

void
pv_grid_free(PvGrid *grid)
{
    if (grid == NULL)
        return;
    g_free(grid->axes);
    g_free(grid->weights);
    g_free(grid);
}

guint
pv_axes_estimate_depth(const PvAxis *axes, guint dimension)
{
    double depth = 0;
    for (guint i = 0; i < dimension; i++) {
        const PvAxis *axis = &axes[i];
        const PvInterval side = pv_interval_is_bounded(axis->domain) ? axis->domain : axis->focus;
        const double halvings = ceil(log2(0.5 * side.hi - 0.5 * side.lo) + 1 - log2(axis->fine));
        depth += CLAMP(halvings, 0, DBL_MAX_EXP - DBL_MIN_EXP);
    }
    return (guint)MIN(depth, G_MAXINT);
}
