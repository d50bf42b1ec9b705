#include "core/contract/operators.h"

#include "core/interval/box.h"
#include "core/linalg/approximate.h"
#include "core/linalg/elimination.h"

struct PvOperators {
    guint order;
    const atomic_bool *stop;
    double *middle;
    double *inverse;
    guint *pivots;
    PvInterval *matrix; /* C J(X) */
    PvInterval *vector; /* C f(m) */
    PvLongUnion term;
    PvLongUnion factor;
};

PvOperators *
pv_operators_new(guint order, const atomic_bool *stop)
{
    const gsize entries = (gsize)order * order;
    PvOperators *operators = g_new(PvOperators, 1);
    *operators = (PvOperators){
        .order = order,
        .stop = stop,
        .middle = g_new(double, entries),
        .inverse = g_new(double, entries),
        .pivots = g_new(guint, order),
        .matrix = g_new(PvInterval, entries),
        .vector = g_new(PvInterval, order),
    };
    pv_long_union_init(&operators->term, PV_SWEEP_LIMIT);
    pv_long_union_init(&operators->factor, 1);
    return operators;
}

void
pv_operators_free(PvOperators *operators)
{
    if (operators == NULL)
        return;
    g_free(operators->middle);
    g_free(operators->inverse);
    g_free(operators->pivots);
    g_free(operators->matrix);
    g_free(operators->vector);
    pv_long_union_clear(&operators->term);
    pv_long_union_clear(&operators->factor);
    g_free(operators);
}

gsize
pv_operators_get_size(guint order)
{
    return (gsize)order * order * (2 * sizeof(double) + sizeof(PvInterval));
}

const double *
pv_operators_invert_middle(PvOperators *operators, const PvLinearForm *form)
{
    const guint order = operators->order;
    if (!pv_box_is_bounded(form->slopes, order * order))
        return NULL;
    pv_linear_form_write_middle(form, operators->middle);
    return pv_matrix_invert_until(operators->stop, order, order, operators->middle,
                                  operators->inverse, operators->pivots)
               ? operators->inverse
               : NULL;
}

static void
precondition(PvOperators *operators, const PvLinearForm *form, const double *c)
{
    const guint order = operators->order;
    if (c == NULL) {
        memcpy(operators->matrix, form->slopes, sizeof(PvInterval) * order * order);
        memcpy(operators->vector, form->values, sizeof(PvInterval) * order);
        return;
    }
    pv_interval_matrix_premultiply(order, order, c, form->slopes, operators->matrix,
                                   operators->stop);
    pv_interval_matrix_premultiply(order, 1, c, form->values, operators->vector, operators->stop);
}

/* Leaves an enclosure of J(X)^-1 f(m) in `vector`. */
static bool
solve(PvOperators *operators, const PvLinearForm *form)
{
    const guint order = operators->order;
    precondition(operators, form, order > 2 ? pv_operators_invert_middle(operators, form) : NULL);
    if (order == 2)
        return pv_interval_matrix_solve_by_cofactors(operators->matrix, operators->vector);
    return pv_interval_matrix_eliminate(order, operators->matrix, operators->vector,
                                        operators->stop);
}

bool
pv_operators_prove_regular(PvOperators *operators, const PvLinearForm *form)
{
    return solve(operators, form);
}

PvPair
pv_newton_divide(const PvLinearForm *form, PvInterval target)
{
    const PvInterval centre = pv_point(form->centre[0]);
    const PvPair steps =
        pv_interval_div_extended(pv_interval_sub(target, form->values[0]), form->slopes[0]);
    return (PvPair){pv_interval_add(centre, steps.first), pv_interval_add(centre, steps.second)};
}

/* x -> m - J(x)^-1 f(m), with J(x) the slopes between m and x, maps X into N. If N is bounded and
 * lies in X there is a fixed point (Brouwer), which is a zero, and J(X) being regular, no other. */
PvImageKind
pv_operators_apply_newton(PvOperators *operators, const PvLinearForm *form, PvInterval *image)
{
    if (!solve(operators, form))
        return PV_IMAGE_NONE;
    bool is_inside = true;
    for (guint i = 0; i < operators->order; i++) {
        image[i] = pv_interval_sub(pv_point(form->centre[i]), operators->vector[i]);
        is_inside &=
            pv_interval_is_bounded(image[i]) && pv_interval_is_subset(image[i], form->box[i]);
    }
    return is_inside ? PV_IMAGE_PROVES_ONE : PV_IMAGE_HOLDS_ZEROS;
}

/* X holds exactly one zero if K lies in it and the norm is below 1 (Moore), or if K lies in its
 * interior (Rump). */
PvImageKind
pv_operators_apply_krawczyk(PvOperators *operators, const PvLinearForm *form, const double *c,
                            PvInterval *image, double *norm)
{
    const gsize order = operators->order;
    bool is_inside = true;
    bool is_interior = true;
    precondition(operators, form, c);
    *norm = 0;
    for (gsize i = 0; i < order; i++) {
        PvInterval step = pv_interval_neg(operators->vector[i]);
        PvInterval row_sum = pv_point(0);
        for (gsize j = 0; j < order; j++) {
            const PvInterval entry =
                pv_interval_sub(pv_point(i == j), operators->matrix[i * order + j]);
            const PvInterval offset = pv_interval_sub(form->box[j], pv_point(form->centre[j]));
            step = pv_interval_add(step, pv_interval_mul(entry, offset));
            row_sum = pv_interval_add(row_sum, pv_interval_abs(entry));
        }
        image[i] = pv_interval_add(pv_point(form->centre[i]), step);
        *norm = MAX(*norm, row_sum.hi);
        is_inside &=
            pv_interval_is_bounded(image[i]) && pv_interval_is_subset(image[i], form->box[i]);
        is_interior &=
            pv_interval_is_bounded(form->box[i]) && pv_interval_is_interior(image[i], form->box[i]);
    }
    return is_interior || (is_inside && *norm < 1) ? PV_IMAGE_PROVES_ONE : PV_IMAGE_HOLDS_ZEROS;
}

static const PvLongUnion *
as_union(PvOperators *operators, PvInterval x)
{
    pv_long_union_set_interval(&operators->factor, x);
    return &operators->factor;
}

/* m_i - (b_i + the sum of a_ij (x_j - m_j) over j != i) / a_ii */
static void
solve_row(PvOperators *operators, const PvLinearForm *form, gsize i, const PvLongUnion *sides,
          PvLongUnion *image)
{
    const PvInterval *row = operators->matrix + i * operators->order;
    PvLongUnion *term = &operators->term;
    pv_long_union_set_interval(image, operators->vector[i]);
    for (gsize j = 0; j < operators->order; j++) {
        if (j == i || pv_interval_is_zero(row[j]))
            continue;
        pv_long_union_sub(term, &sides[j], as_union(operators, pv_point(form->centre[j])));
        pv_long_union_mul(term, term, as_union(operators, row[j]));
        pv_long_union_add(image, image, term);
    }
    pv_long_union_div_extended(image, image, as_union(operators, row[i]));
    pv_long_union_sub(image, as_union(operators, pv_point(form->centre[i])), image);
}

/* A sweep that maps X into itself has a fixed point, which is a zero of C f. It is the one zero of
 * f if C J(X) is regular, as it is when the image is interior (Neumaier) or the diagonal dominates.
 */
PvImageKind
pv_operators_sweep(PvOperators *operators, const PvLinearForm *form, const double *c,
                   PvLongUnion *sides, PvLongUnion *images)
{
    const gsize order = operators->order;
    bool is_empty = false;
    bool is_inside = true;
    bool is_interior = true;
    precondition(operators, form, c);
    for (gsize i = 0; i < order; i++) {
        if (is_empty) {
            pv_long_union_set(&images[i], &sides[i]);
            continue;
        }
        solve_row(operators, form, i, sides, &images[i]);
        const PvInterval hull = pv_long_union_get_hull(&images[i]);
        is_inside &= pv_long_union_get_length(&sides[i]) == 1 &&
                     pv_interval_equal(pv_long_union_get(&sides[i], 0), form->box[i]) &&
                     !pv_interval_contains(operators->matrix[i * order + i], 0) &&
                     pv_interval_is_bounded(hull) && pv_interval_is_subset(hull, form->box[i]);
        is_interior &=
            pv_interval_is_bounded(form->box[i]) && pv_interval_is_interior(hull, form->box[i]);
        pv_long_union_intersect(&sides[i], &sides[i], &images[i]);
        is_empty = pv_long_union_is_empty(&sides[i]);
    }
    return is_inside && !is_empty &&
                   (is_interior ||
                    pv_interval_matrix_is_dominant(operators->order, operators->matrix))
               ? PV_IMAGE_PROVES_ONE
               : PV_IMAGE_HOLDS_ZEROS;
}
