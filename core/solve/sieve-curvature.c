/* The tests by second derivatives, on cells with a neighbourhood that is feasible and smooth. A
 * minimiser there has a slope of 0 and no negative curvature along each side that keeps clear of
 * the domain's faces. */
#include "core/solve/domain.h"
#include "core/solve/sieve.h"

static PvPair
get_faces(const PvSieve *sieve, guint lane, guint column)
{
    const guint axis = pv_equations_get_axis(sieve->program->aim, column);
    const PvVariable *variable = g_ptr_array_index(sieve->program->variables, axis);
    const PvInterval side = pv_sieve_get_cell(sieve, lane)->sides[axis];
    return (PvPair){pv_variable_get_face(variable, side, false),
                    pv_variable_get_face(variable, side, true)};
}

static bool
test_concavity(PvSieve *sieve, guint lane, const PvLinearForm *gradient)
{
    for (guint j = 0; j < sieve->columns; j++) {
        const PvInterval *curvature = &gradient->slopes[(gsize)j * sieve->columns + j];
        if (curvature->hi >= 0)
            continue;
        const PvPair faces = get_faces(sieve, lane, j);
        const guint axis = pv_equations_get_axis(sieve->program->aim, j);
        const PvStep step = {.action = PV_ACTION_CONCAVITY,
                             .verdict = PV_BOX_CURVATURE,
                             .axis = axis,
                             .slope = curvature};
        if (!pv_sieve_keep_side(sieve, lane, pv_interval_hull(faces.first, faces.second), step))
            return false;
    }
    return true;
}

/* A side that touches a face gets an equation that all of it satisfies. False if all do. */
static bool
write_stationarity(PvSieve *sieve, guint lane, const PvLinearForm *gradient)
{
    PvLinearForm *form = &sieve->stationary;
    const gsize count = sieve->columns;
    bool has_equation = false;
    form->is_sound = form->is_continuous = true;
    for (guint i = 0; i < count; i++) {
        const PvPair faces = get_faces(sieve, lane, i);
        const bool is_inner =
            pv_interval_is_empty(faces.first) && pv_interval_is_empty(faces.second);
        has_equation |= is_inner;
        form->box[i] = gradient->box[i];
        form->centre[i] = gradient->centre[i];
        form->values[i] = is_inner ? gradient->values[i]
                                   : pv_interval_sub(pv_point(form->centre[i]), form->box[i]);
        for (guint j = 0; j < count; j++)
            form->slopes[i * count + j] =
                is_inner ? gradient->slopes[i * count + j] : pv_point(i == j);
    }
    return has_equation;
}

/* Returns the image by columns, or NULL. An empty one has an empty first side. */
static const PvInterval *
map_box(PvSieve *sieve)
{
    const PvLinearForm *form = &sieve->stationary;
    if (sieve->quest->method == PV_METHOD_AUTO) {
        const PvSweepOutcome outcome = pv_sweep_run(&sieve->sweep, form);
        sieve->sweep.kept[0] = outcome == PV_SWEEP_EMPTY ? PV_EMPTY : sieve->sweep.kept[0];
        return sieve->sweep.kept;
    }
    const double *inverse = pv_operators_invert_middle(sieve->operators, form);
    double norm;
    return inverse != NULL &&
                   pv_operators_apply_krawczyk(sieve->operators, form, inverse, sieve->columns_kept,
                                               &norm) != PV_IMAGE_NONE
               ? sieve->columns_kept
               : NULL;
}

static void
test_stationarity(PvSieve *sieve, guint lane, const PvLinearForm *gradient)
{
    const PvInterval *image = write_stationarity(sieve, lane, gradient) ? map_box(sieve) : NULL;
    if (image == NULL)
        return;
    const bool is_auto = sieve->quest->method == PV_METHOD_AUTO;
    memcpy(sieve->point, pv_sieve_get_cell(sieve, lane)->sides, sieve->dimension * sizeof *image);
    pv_equations_scatter(sieve->program->aim, image, sieve->point);
    pv_sieve_keep_columns(sieve, lane, image,
                          (PvStep){.action = is_auto ? PV_ACTION_NEWTON : PV_ACTION_KRAWCZYK,
                                   .verdict = PV_BOX_GRADIENT,
                                   .image_count = !is_auto,
                                   .images = sieve->point});
}

void
pv_sieve_test_curvature(PvSieve *sieve)
{
    const bool is_auto = sieve->quest->method == PV_METHOD_AUTO;
    /* A cell that has shrunk much is tested anew, and the others are as their last forms had them.
     */
    const PvMask chosen = sieve->alive & sieve->curved & ~sieve->shrunk;
    if (chosen == 0)
        return;
    pv_sieve_load(sieve, chosen);
    pv_linearizer_run(sieve->gradient, &sieve->lanes);
    pv_linearizer_run(sieve->aim, &sieve->lanes);

    guint place = 0;
    for (PvMask rest = chosen; rest != 0; place++) {
        const guint lane = pv_mask_take(&rest);
        const PvLinearForm *gradient = pv_linearizer_get(sieve->gradient, place);
        const PvLinearForm *aim = pv_linearizer_get(sieve->aim, place);
        if (!gradient->is_sound || !aim->is_sound)
            continue;
        if (!is_auto || (pv_sieve_raise(sieve, lane, pv_bound_to_second_order(aim, gradient),
                                        PV_ACTION_SECOND_ORDER) &&
                         test_concavity(sieve, lane, gradient)))
            test_stationarity(sieve, lane, gradient);
    }
}
