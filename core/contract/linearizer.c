#include "core/contract/equations.h"

struct PvLinearizer {
    const PvEquations *equations;
    const PvKernels *kernels;
    PvEvaluator *of_values;
    PvEvaluator *of_slopes;
    guint64 evaluations;

    /* Of the last run. An empty range or value is stored as PV_EMPTY. */
    PvBoxes boxes;
    PvBoxes centres; /* the parameters stay whole */
    PvBoxes ranges;
    PvBoxes values;
    PvBoxes partials;
    PvMask broken; /* f may jump or be undefined */
    PvMask kinked; /* a derivative may be undefined */

    PvBoxes single;
    PvLinearForm form;
};

static PvLinearForm
make_form(PvPattern pattern)
{
    return (PvLinearForm){
        .rows = pattern.rows,
        .columns = pattern.columns,
        .box = g_new(PvInterval, pattern.columns),
        .centre = g_new(double, pattern.columns),
        .ranges = g_new(PvInterval, pattern.rows),
        .values = g_new(PvInterval, pattern.rows),
        .pattern = pattern,
        .slopes = g_new0(PvInterval, pv_pattern_count(&pattern)),
    };
}

void
pv_linear_form_init(PvLinearForm *form, guint rows, guint columns)
{
    *form = make_form((PvPattern){.rows = rows, .columns = columns});
}

void
pv_linear_form_clear(PvLinearForm *form)
{
    g_free(form->box);
    g_free(form->centre);
    g_free(form->ranges);
    g_free(form->values);
    g_free(form->slopes);
}

void
pv_linear_form_write_middle(const PvLinearForm *form, double *matrix)
{
    const PvPattern *pattern = &form->pattern;
    for (gsize row = 0, at = 0; row < form->rows; row++) {
        double *middles = memset(matrix + row * form->columns, 0, form->columns * sizeof *matrix);
        for (; at < pv_pattern_get_start(pattern, (guint)row + 1); at++)
            middles[pv_pattern_get_column(pattern, at)] = pv_interval_middle(form->slopes[at]);
    }
}

bool
pv_linear_form_vanishes(const PvLinearForm *form, guint rows)
{
    for (guint row = 0; row < rows; row++)
        if (!form->is_continuous || !pv_interval_is_zero(form->ranges[row]))
            return false;
    return true;
}

static PvPattern
get_full_pattern(const PvEquations *equations)
{
    return (PvPattern){.rows = equations->pattern.rows, .columns = equations->pattern.columns};
}

static PvLinearizer *
linearizer_new(const PvEquations *equations, PvPattern pattern, const PvKernels *kernels,
               const atomic_bool *stop)
{
    const guint rows = pattern.rows;
    PvLinearizer *linearizer = g_new0(PvLinearizer, 1);
    linearizer->equations = equations;
    linearizer->kernels = kernels;
    linearizer->of_values = pv_evaluator_new(equations->values, kernels, stop);
    linearizer->of_slopes = pv_evaluator_new(equations->slopes, kernels, stop);
    pv_boxes_init(&linearizer->boxes, equations->inputs->len, PV_LANES);
    pv_boxes_init(&linearizer->centres, equations->inputs->len, PV_LANES);
    pv_boxes_init(&linearizer->single, equations->inputs->len, PV_LANES_PADDING);
    pv_boxes_init(&linearizer->ranges, rows, PV_LANES);
    pv_boxes_init(&linearizer->values, rows, PV_LANES);
    pv_boxes_init(&linearizer->partials, equations->partials->len, PV_LANES);
    linearizer->form = make_form(pattern);
    return linearizer;
}

PvLinearizer *
pv_linearizer_new(const PvEquations *equations, const PvKernels *kernels, const atomic_bool *stop)
{
    return linearizer_new(equations, get_full_pattern(equations), kernels, stop);
}

PvLinearizer *
pv_linearizer_new_sparse(const PvEquations *equations, const PvKernels *kernels,
                         const atomic_bool *stop)
{
    return linearizer_new(equations, equations->pattern, kernels, stop);
}

void
pv_linearizer_free(PvLinearizer *linearizer)
{
    if (linearizer == NULL)
        return;
    pv_evaluator_free(linearizer->of_values);
    pv_evaluator_free(linearizer->of_slopes);
    pv_boxes_clear(&linearizer->boxes);
    pv_boxes_clear(&linearizer->centres);
    pv_boxes_clear(&linearizer->single);
    pv_boxes_clear(&linearizer->ranges);
    pv_boxes_clear(&linearizer->values);
    pv_boxes_clear(&linearizer->partials);
    pv_linear_form_clear(&linearizer->form);
    g_free(linearizer);
}

static gsize
get_size(const PvEquations *equations, PvPattern pattern)
{
    const gsize rows = equations->residuals->len;
    const gsize sides = 3 * (gsize)equations->inputs->len + 2 * rows + equations->partials->len;
    return pv_evaluator_get_size(equations->values) + pv_evaluator_get_size(equations->slopes) +
           (sides * (PV_LANES + PV_LANES_PADDING) + pv_pattern_count(&pattern)) *
               sizeof(PvInterval);
}

gsize
pv_linearizer_get_size(const PvEquations *equations)
{
    return get_size(equations, get_full_pattern(equations));
}

gsize
pv_linearizer_get_sparse_size(const PvEquations *equations)
{
    return get_size(equations, equations->pattern);
}

/* Keeps the stages from `first` on as the sides of `to`. Returns their masks, joined. */
static PvLanes
keep_stages(PvEvaluator *evaluator, guint first, guint count, PvBoxes *to)
{
    PvLanes masks = {0};
    for (guint i = 0; i < to->dimension; i++) {
        const PvLanes *lanes = pv_evaluator_run(evaluator, first + i).left;
        memcpy(pv_boxes_lo(to, i), lanes->lo, count * sizeof(double));
        memcpy(pv_boxes_hi(to, i), lanes->hi, count * sizeof(double));
        for (PvMask rest = lanes->empty & pv_mask_first(count); rest != 0;)
            pv_boxes_set_side(to, pv_mask_take(&rest), i, PV_EMPTY);
        masks.partial |= lanes->partial;
        masks.jumps |= lanes->jumps;
    }
    return masks;
}

static void
evaluate(PvLinearizer *linearizer)
{
    const guint count = linearizer->boxes.count;
    pv_evaluator_start(linearizer->of_slopes, pv_boxes_get_batch(&linearizer->boxes, 0));
    const PvLanes of_f = keep_stages(linearizer->of_slopes, 0, count, &linearizer->ranges);
    linearizer->broken = of_f.partial | of_f.jumps;
    linearizer->kinked = keep_stages(linearizer->of_slopes, linearizer->ranges.dimension, count,
                                     &linearizer->partials)
                             .partial;

    pv_evaluator_start(linearizer->of_values, pv_boxes_get_batch(&linearizer->centres, 0));
    linearizer->kinked |= keep_stages(linearizer->of_values, 0, count, &linearizer->values).partial;
    linearizer->evaluations += 2 * (guint64)count;
}

static void
load(PvLinearizer *linearizer, const PvBoxes *boxes)
{
    pv_boxes_copy_batch(&linearizer->boxes, pv_boxes_get_batch(boxes, 0));
    pv_boxes_copy_batch(&linearizer->centres, pv_boxes_get_batch(boxes, 0));
    for (guint column = 0; column < linearizer->form.columns; column++) {
        const guint axis = pv_equations_get_axis(linearizer->equations, column);
        double *middles = pv_boxes_lo(&linearizer->centres, axis);
        linearizer->kernels->middle(middles, pv_boxes_lo(&linearizer->boxes, axis),
                                    pv_boxes_hi(&linearizer->boxes, axis), boxes->count);
        memcpy(pv_boxes_hi(&linearizer->centres, axis), middles, boxes->count * sizeof(double));
    }
}

void
pv_linearizer_run(PvLinearizer *linearizer, const PvBoxes *boxes)
{
    load(linearizer, boxes);
    evaluate(linearizer);
}

const PvLinearForm *
pv_linearizer_get(PvLinearizer *linearizer, guint lane)
{
    PvLinearForm *form = &linearizer->form;
    form->is_continuous = (linearizer->broken & pv_mask_of(lane)) == 0;
    form->is_sound = form->is_continuous && (linearizer->kinked & pv_mask_of(lane)) == 0;
    for (guint column = 0; column < form->columns; column++) {
        const guint axis = pv_equations_get_axis(linearizer->equations, column);
        form->box[column] = pv_boxes_get_side(&linearizer->boxes, lane, axis);
        form->centre[column] = pv_boxes_lo(&linearizer->centres, axis)[lane];
    }
    for (guint row = 0; row < form->rows; row++) {
        form->ranges[row] = pv_boxes_get_side(&linearizer->ranges, lane, row);
        form->values[row] = pv_boxes_get_side(&linearizer->values, lane, row);
    }
    const GArray *partials = linearizer->equations->partials;
    const bool is_full = form->pattern.starts == NULL;
    for (guint i = 0; i < partials->len; i++) {
        const PvPartial *partial = &g_array_index(partials, PvPartial, i);
        form->slopes[is_full ? (gsize)partial->row * form->columns + partial->column : i] =
            pv_boxes_get_side(&linearizer->partials, lane, i);
    }
    return form;
}

static const PvBoxes *
hold(PvLinearizer *linearizer, const PvInterval *box)
{
    linearizer->single.count = 0;
    pv_boxes_append(&linearizer->single, box);
    return &linearizer->single;
}

const PvLinearForm *
pv_linearizer_expand(PvLinearizer *linearizer, const PvInterval *box, const double *centre)
{
    load(linearizer, hold(linearizer, box));
    for (guint column = 0; centre != NULL && column < linearizer->form.columns; column++) {
        const guint axis = pv_equations_get_axis(linearizer->equations, column);
        g_assert(pv_interval_contains(box[axis], centre[axis]));
        pv_boxes_set_side(&linearizer->centres, 0, axis, pv_point(centre[axis]));
    }
    evaluate(linearizer);
    return pv_linearizer_get(linearizer, 0);
}

void
pv_linearizer_evaluate(PvLinearizer *linearizer, const PvInterval *box, PvValue *values)
{
    pv_evaluator_start(linearizer->of_values, pv_boxes_get_batch(hold(linearizer, box), 0));
    for (guint row = 0; row < linearizer->form.rows; row++)
        values[row] = pv_lanes_get(pv_evaluator_run(linearizer->of_values, row).left, 0);
    linearizer->evaluations++;
}

guint64
pv_linearizer_count_evaluations(const PvLinearizer *linearizer)
{
    return linearizer->evaluations;
}
