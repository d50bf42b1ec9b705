#include "core/contract/relaxation.h"

void
pv_relaxation_init(PvRelaxation *relaxation, const PvProgram *program, const atomic_bool *stop)
{
    const guint rows = program->limits->residuals->len;
    const guint columns = pv_program_count_unknowns(program);
    *relaxation = (PvRelaxation){
        .equation_count = program->equation_count,
        .rows = g_new(guint, rows),
        .scales = g_new(double, rows),
        .region = g_new(PvInterval, columns),
        .radii = g_new(double, columns),
        .point = g_new(double, columns),
        .slopes = g_new(PvInterval, columns),
    };
    pv_simplex_init(&relaxation->simplex, rows, columns, stop);
}

void
pv_relaxation_clear(PvRelaxation *relaxation)
{
    pv_simplex_clear(&relaxation->simplex);
    g_free(relaxation->rows);
    g_free(relaxation->scales);
    g_free(relaxation->region);
    g_free(relaxation->radii);
    g_free(relaxation->point);
    g_free(relaxation->slopes);
}

/* Writes one function as a row in offsets from -1 to 1, scaled to a largest entry of 1. Returns the
 * scale, or 0 where there is none; `rest` gets the value and the error of the line, scaled too. */
static double
write_row(const PvRelaxation *relaxation, const PvLinearForm *form, guint row, double *entries,
          PvInterval *rest)
{
    const PvInterval *slopes = form->slopes + (gsize)row * form->columns;
    double largest = 0;
    double error = 0;
    double shift = 0;
    for (guint j = 0; j < form->columns; j++) {
        entries[j] = pv_interval_middle(slopes[j]) * relaxation->radii[j];
        error += pv_interval_width(slopes[j]) / 2 * relaxation->radii[j];
        shift += pv_interval_middle(slopes[j]) *
                 (pv_interval_middle(relaxation->region[j]) - form->centre[j]);
        largest = MAX(largest, fabs(entries[j]));
    }
    const double scale = 1 / largest;
    const bool is_fit = isfinite(scale) && scale > 0 && isfinite(error);
    for (guint j = 0; j < form->columns; j++)
        entries[j] = is_fit ? entries[j] * scale : 0;
    *rest = (PvInterval){(form->values[row].lo + shift - error) * scale,
                         (form->values[row].hi + shift + error) * scale};
    return is_fit ? scale : 0;
}

static void
write_constraints(PvRelaxation *relaxation, const PvLinearForm *limits, bool keeps_all)
{
    PvSimplex *simplex = &relaxation->simplex;
    for (guint row = 0; row < limits->rows; row++) {
        const bool is_equation = row < relaxation->equation_count;
        if (!is_equation && !keeps_all && limits->ranges[row].hi <= 0)
            continue;
        PvInterval rest;
        const guint at = simplex->rows;
        relaxation->scales[at] = write_row(relaxation, limits, row,
                                           simplex->matrix + (gsize)at * limits->columns, &rest);
        relaxation->rows[at] = row;
        simplex->ranges[at] = (PvInterval){is_equation ? -rest.hi : -INFINITY, -rest.lo};
        simplex->rows += relaxation->scales[at] > 0 && pv_interval_is_bounded(rest);
    }
}

static void
add_function(PvRelaxation *relaxation, const PvLinearForm *form, guint row, double multiplier)
{
    const PvInterval *slopes = form->slopes + (gsize)row * form->columns;
    const PvInterval factor = pv_point(multiplier);
    relaxation->base =
        pv_interval_add(relaxation->base, pv_interval_mul(factor, form->values[row]));
    for (guint j = 0; j < form->columns; j++)
        if (slopes[j].lo != 0 || slopes[j].hi != 0)
            relaxation->slopes[j] =
                pv_interval_add(relaxation->slopes[j], pv_interval_mul(factor, slopes[j]));
}

/* The multipliers are the simplex's, divided by `scale`. */
static double
bound_lagrangian(PvRelaxation *relaxation, const PvLinearForm *aim, bool has_aim,
                 const PvLinearForm *limits, double scale)
{
    relaxation->base = has_aim ? aim->values[0] : pv_point(0);
    for (guint j = 0; j < aim->columns; j++)
        relaxation->slopes[j] = has_aim ? aim->slopes[j] : pv_point(0);
    for (guint i = 0; limits != NULL && scale > 0 && i < relaxation->simplex.rows; i++) {
        const double multiplier =
            relaxation->simplex.multipliers[i] * relaxation->scales[i] / scale;
        const guint row = relaxation->rows[i];
        if (isfinite(multiplier) &&
            (multiplier > 0 || (multiplier < 0 && row < relaxation->equation_count)))
            add_function(relaxation, limits, row, multiplier);
    }

    PvInterval range = relaxation->base;
    for (guint j = 0; j < aim->columns; j++)
        range = pv_interval_add(
            range, pv_interval_mul(relaxation->slopes[j], pv_linear_form_get_offsets(aim, j)));
    return range.lo;
}

static bool
solve(PvRelaxation *relaxation, const PvLinearForm *aim, const PvLinearForm *limits, bool keeps_all)
{
    PvSimplex *simplex = &relaxation->simplex;
    const PvInterval *region = relaxation->region;
    for (guint j = 0; j < aim->columns; j++)
        relaxation->radii[j] = 0.5 * region[j].hi - 0.5 * region[j].lo;
    simplex->rows = 0;
    write_constraints(relaxation, limits, keeps_all);
    PvInterval rest;
    relaxation->aim_scale = write_row(relaxation, aim, 0, simplex->costs, &rest);

    const bool is_feasible = pv_simplex_solve(simplex);
    for (guint j = 0; j < aim->columns; j++) {
        const double value =
            pv_interval_middle(region[j]) + relaxation->radii[j] * simplex->point[j];
        relaxation->point[j] = simplex->point[j] == 1   ? region[j].hi
                               : simplex->point[j] > -1 ? CLAMP(value, region[j].lo, region[j].hi)
                                                        : region[j].lo;
    }
    return is_feasible;
}

bool
pv_relaxation_follow_tangents(PvRelaxation *relaxation, const PvLinearForm *aim,
                              const PvLinearForm *limits)
{
    return solve(relaxation, aim, limits, true);
}

double
pv_relaxation_bound(PvRelaxation *relaxation, const PvLinearForm *aim, const PvLinearForm *limits)
{
    if (limits == NULL)
        return bound_lagrangian(relaxation, aim, true, NULL, 0);
    for (guint j = 0; j < aim->columns; j++)
        relaxation->region[j] = aim->box[j];
    if (solve(relaxation, aim, limits, false))
        return bound_lagrangian(relaxation, aim, true, limits, relaxation->aim_scale);
    return bound_lagrangian(relaxation, aim, false, limits, 1) > 0
               ? INFINITY
               : bound_lagrangian(relaxation, aim, true, limits, 0);
}

/* Each term may rise above its least by as much as the whole may. */
void
pv_relaxation_narrow(const PvRelaxation *relaxation, const PvLinearForm *aim, double threshold,
                     PvInterval *kept)
{
    PvInterval least = {relaxation->base.lo, INFINITY};
    for (guint j = 0; j < aim->columns; j++)
        least = pv_interval_add(
            least, pv_interval_mul(relaxation->slopes[j], pv_linear_form_get_offsets(aim, j)));
    const PvInterval room = pv_interval_sub((PvInterval){-INFINITY, threshold}, least);

    for (guint j = 0; j < aim->columns; j++) {
        const PvInterval slope = relaxation->slopes[j];
        kept[j] = aim->box[j];
        if (pv_interval_contains(slope, 0) || room.hi == INFINITY)
            continue;
        const double own = pv_interval_mul(slope, pv_linear_form_get_offsets(aim, j)).lo;
        const PvInterval offsets = pv_interval_div(pv_interval_add(room, pv_point(own)), slope);
        kept[j] =
            pv_interval_intersect(kept[j], pv_interval_add(offsets, pv_point(aim->centre[j])));
    }
}

/* At most the least of slope d + curvature d^2 / 2, for d in `offsets`. */
static double
bound_parabola(double slope, double curvature, PvInterval offsets)
{
    const PvInterval half = pv_interval_mul(pv_point(0.5), pv_point(curvature));
    if (curvature > 0) {
        const PvInterval vertex = pv_interval_div(pv_point(-slope), pv_point(curvature));
        if (!pv_interval_is_empty(pv_interval_intersect(vertex, offsets)))
            return pv_interval_mul(pv_interval_neg(half), pv_interval_sqr(vertex)).lo;
    }
    double least = INFINITY;
    for (guint end = 0; end < 2; end++) {
        const PvInterval d = pv_point(end == 0 ? offsets.lo : offsets.hi);
        least =
            MIN(least,
                pv_interval_mul(d, pv_interval_add(pv_point(slope), pv_interval_mul(half, d))).lo);
    }
    return least;
}

double
pv_bound_to_second_order(const PvLinearForm *aim, const PvLinearForm *gradient)
{
    PvInterval sum = aim->values[0];
    for (guint i = 0; i < aim->columns; i++) {
        const PvInterval *row = gradient->slopes + (gsize)i * aim->columns;
        const PvInterval slope = gradient->values[i];
        const PvInterval offsets = pv_linear_form_get_offsets(aim, i);
        if (!pv_interval_is_bounded(slope) || !pv_interval_is_bounded(row[i]) ||
            !pv_interval_is_bounded(offsets))
            return -INFINITY;
        const double own = MIN(bound_parabola(slope.hi, row[i].lo, (PvInterval){offsets.lo, 0}),
                               bound_parabola(slope.lo, row[i].lo, (PvInterval){0, offsets.hi}));
        sum = pv_interval_add(sum, (PvInterval){own, INFINITY});
        for (guint j = 0; j < i; j++)
            if (row[j].lo != 0 || row[j].hi != 0)
                sum = pv_interval_add(
                    sum, pv_interval_mul(
                             row[j], pv_interval_mul(offsets, pv_linear_form_get_offsets(aim, j))));
    }
    return sum.lo;
}
