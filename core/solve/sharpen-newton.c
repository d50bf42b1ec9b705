#include "core/solve/sharpen-newton.h"

#include "core/linalg/precise-matrix.h"

/* Room for rounding errors, beyond the bits that a step can get right. */
#define GUARD_BITS 32

/* f(X) lies in values + jacobian (X - centre). The values are the bench's. */
typedef struct {
    PvBench *bench;
    mpfi_ptr centre;   /* by side */
    mpfi_ptr offsets;  /* X - centre, by column */
    mpfi_ptr jacobian; /* row after row */
    mpfi_t product;
} Form;

static bool
take_slopes(Form *form, mpfi_srcptr box)
{
    PvBench *bench = form->bench;
    bench->evaluations++;
    pv_precise_evaluator_run(bench->slopes, box, bench->bits);
    for (guint row = 0; row < bench->rows; row++)
        if (pv_series_get_decoration(bench->slopes->series, row) != PV_CONTINUOUS)
            return false;

    const GArray *partials = bench->hunt->equations->partials;
    for (guint i = 0; i < bench->rows * bench->columns; i++)
        mpfi_set_ui(&form->jacobian[i], 0);
    for (guint i = 0; i < partials->len; i++) {
        const PvPartial *partial = &g_array_index(partials, PvPartial, i);
        if (pv_series_get_decoration(bench->slopes->series, bench->rows + i) == PV_PARTIAL)
            return false;
        mpfi_set(&form->jacobian[partial->row * bench->columns + partial->column],
                 pv_precise_evaluator_get(bench->slopes, bench->rows + i, 0));
    }
    return true;
}

/* Returns whether the mean value theorem holds on the box. */
static bool
form_init(Form *form, PvBench *bench, mpfi_srcptr box)
{
    *form = (Form){
        .bench = bench,
        .centre = pv_bench_dup_point(bench, box, 0.5),
        .offsets = pv_precise_box_new(bench->columns, bench->bits),
        .jacobian = pv_precise_box_new(bench->rows * bench->columns, bench->bits),
    };
    mpfi_init2(form->product, bench->bits);
    for (guint column = 0; column < bench->columns; column++) {
        const guint axis = pv_bench_get_axis(bench, column);
        mpfi_sub(&form->offsets[column], &box[axis], &form->centre[axis]);
    }
    return take_slopes(form, box) && pv_bench_evaluate(bench, form->centre);
}

static void
form_clear(Form *form)
{
    const PvBench *bench = form->bench;
    mpfi_clear(form->product);
    pv_precise_box_free(form->jacobian, bench->rows * bench->columns);
    pv_precise_box_free(form->offsets, bench->columns);
    pv_precise_box_free(form->centre, bench->dimension);
}

static void
add_product(Form *form, mpfi_ptr sum, mpfi_srcptr x, mpfi_srcptr y)
{
    if (pv_precise_is_zero(x) || pv_precise_is_zero(y))
        return;
    mpfi_mul(form->product, x, y);
    mpfi_add(sum, sum, form->product);
    form->bench->other_work += 2 * pv_precise_estimate_cost(PV_OP_MUL, form->bench->bits);
}

static bool
misses_zero(Form *form, mpfi_ptr sum)
{
    const PvBench *bench = form->bench;
    for (guint row = 0; row < bench->rows; row++) {
        mpfi_set(sum, pv_bench_get_value(bench, row, 0));
        for (guint j = 0; j < bench->columns; j++)
            add_product(form, sum, &form->jacobian[row * bench->columns + j], &form->offsets[j]);
        if (!pv_precise_has_zero(sum))
            return true;
    }
    return false;
}

/* Row i of C f(m) + (C J - I) (X - m), for that row of C. */
static void
find_correction(Form *form, guint i, mpfi_srcptr weights, mpfi_ptr correction)
{
    const PvBench *bench = form->bench;
    mpfi_t entry;
    mpfi_init2(entry, bench->bits);
    mpfi_set_ui(correction, 0);
    for (guint j = 0; j < bench->columns; j++) {
        mpfi_set_si(entry, -(i == j));
        for (guint row = 0; row < bench->rows; row++)
            add_product(form, entry, &weights[row], &form->jacobian[row * bench->columns + j]);
        add_product(form, correction, entry, &form->offsets[j]);
    }
    for (guint row = 0; row < bench->rows; row++)
        add_product(form, correction, &weights[row], pv_bench_get_value(bench, row, 0));
    mpfi_clear(entry);
}

static bool
apply_krawczyk(Form *form, mpfi_ptr image)
{
    PvBench *bench = form->bench;
    const guint size = bench->columns * bench->rows;
    bench->other_work +=
        (double)size * (bench->columns + 4) * pv_precise_estimate_cost(PV_OP_MUL, bench->bits);
    mpfi_ptr inverse = pv_precise_box_new(size, bench->bits);
    bool is_found = !pv_bench_is_spent(bench) &&
                    pv_precise_matrix_invert(bench->rows, bench->columns, form->jacobian, inverse,
                                             &bench->hunt->budget->stop);
    for (guint i = 0; is_found && i < bench->columns; i++) {
        const guint axis = pv_bench_get_axis(bench, i);
        find_correction(form, i, &inverse[i * bench->rows], &image[axis]);
        mpfi_sub(&image[axis], &form->centre[axis], &image[axis]);
        is_found = !pv_budget_is_stopped(bench->hunt->budget);
    }
    pv_precise_box_free(inverse, size);
    return is_found;
}

static bool
apply_newton(const Form *form, mpfi_ptr image)
{
    const guint axis = pv_bench_get_axis(form->bench, 0);
    if (pv_precise_has_zero(form->jacobian))
        return false;
    mpfi_div(&image[axis], pv_bench_get_value(form->bench, 0, 0), form->jacobian);
    mpfi_sub(&image[axis], &form->centre[axis], &image[axis]);
    return true;
}

static PvImageKind
find_image(Form *form, mpfi_ptr image)
{
    const PvBench *bench = form->bench;
    if (misses_zero(form, image))
        return PV_IMAGE_NO_ZERO;
    for (guint axis = 0; axis < bench->dimension; axis++)
        mpfi_set(&image[axis], &form->centre[axis]);
    const bool is_found =
        bench->rows == 1 ? apply_newton(form, image) : apply_krawczyk(form, image);
    return is_found ? PV_IMAGE_FOUND : PV_IMAGE_SINGULAR;
}

PvImageKind
pv_bench_find_image(PvBench *bench, mpfi_srcptr box, mpfi_ptr image)
{
    Form form;
    const PvImageKind kind =
        form_init(&form, bench, box) ? find_image(&form, image) : PV_IMAGE_NOT_SMOOTH;
    form_clear(&form);
    return kind;
}

/* `before` is X in binary64, and becomes the part that the step leaves. */
static void
record(const Form *form, PvInterval *before, mpfi_srcptr image, mpfi_srcptr after, PvSteps *steps)
{
    const PvBench *bench = form->bench;
    const guint dimension = bench->dimension;
    g_autofree PvInterval *boxes = g_new(PvInterval, 2 * dimension);
    g_autofree PvInterval *rows = g_new(PvInterval, 2 * bench->rows);
    g_autofree double *centre = g_new(double, dimension);
    for (guint axis = 0; axis < dimension; axis++) {
        boxes[axis] = pv_precise_get_interval(&after[axis]);
        boxes[dimension + axis] = pv_precise_get_interval(&image[axis]);
        centre[axis] = mpfr_get_d(&form->centre[axis].left, MPFR_RNDN);
    }
    for (guint row = 0; row < bench->rows; row++) {
        rows[row] = pv_precise_get_interval(pv_precise_evaluator_get(bench->slopes, row, 0));
        rows[bench->rows + row] = pv_precise_get_interval(pv_bench_get_value(bench, row, 0));
    }
    const PvInterval slope = pv_precise_get_interval(form->jacobian);
    pv_steps_add(steps, &(PvStep){
                            .action = bench->rows == 1 ? PV_ACTION_NEWTON : PV_ACTION_KRAWCZYK,
                            .cause = PV_CAUSE_REFINED,
                            .box = before,
                            .equation_count = bench->rows,
                            .ranges = rows,
                            .centre = centre,
                            .values = rows + bench->rows,
                            .slope = bench->rows == 1 && dimension == 1 ? &slope : NULL,
                            .image_count = 1,
                            .images = boxes + dimension,
                            .part_count = 1,
                            .parts = &(PvStepPart){PV_FATE_UNIQUE, boxes},
                            .bits = bench->bits,
                            .precise = after,
                        });
    memcpy(before, boxes, dimension * sizeof *boxes);
}

typedef enum {
    PROGRESS_NONE,
    PROGRESS_SLIGHT,
    PROGRESS_HALVED, /* in some side */
    PROGRESS_EMPTIED,
} Progress;

static Progress
narrow(const PvBench *bench, mpfi_ptr box, mpfi_srcptr image)
{
    if (!pv_precise_box_meets(box, image, bench->dimension))
        return PROGRESS_EMPTIED;
    if (pv_precise_box_is_subset(box, image, bench->dimension))
        return PROGRESS_NONE;

    Progress progress = PROGRESS_SLIGHT;
    for (guint axis = 0; axis < bench->dimension; axis++) {
        const double before = pv_precise_log_width(&box[axis]);
        pv_precise_intersect(&box[axis], &image[axis]);
        /* A side that closes in on 0 could go on for as long as there are exponents. */
        const bool is_endless =
            pv_precise_has_zero(&box[axis]) && before < -2.0 * bench->bits - 1100;
        if (pv_precise_log_width(&box[axis]) < before - 1 && !is_endless)
            progress = PROGRESS_HALVED;
    }
    return progress;
}

static Progress
take_step(PvBench *bench, mpfi_ptr box, PvInterval *rounded, PvSteps *steps)
{
    Form form;
    mpfi_ptr image = pv_precise_box_new(bench->dimension, bench->bits);
    const PvImageKind kind =
        form_init(&form, bench, box) ? find_image(&form, image) : PV_IMAGE_NOT_SMOOTH;
    const Progress progress = kind == PV_IMAGE_FOUND     ? narrow(bench, box, image)
                              : kind == PV_IMAGE_NO_ZERO ? PROGRESS_EMPTIED
                                                         : PROGRESS_NONE;
    if (pv_steps_is_open(steps) && (progress == PROGRESS_SLIGHT || progress == PROGRESS_HALVED))
        record(&form, rounded, image, box, steps);
    pv_precise_box_free(image, bench->dimension);
    form_clear(&form);
    return progress;
}

bool
pv_bench_refine(PvBench *bench, mpfi_ptr box, guint bits, PvSteps *steps)
{
    g_autofree PvInterval *rounded = g_new(PvInterval, bench->dimension);
    for (guint axis = 0; axis < bench->dimension; axis++)
        rounded[axis] = pv_precise_get_interval(&box[axis]);

    double working = (double)mpfi_get_prec(box);
    bits = MAX(bits, (guint)working);
    while (!pv_bench_is_spent(bench)) {
        const double shared = pv_bench_count_shared_bits(bench, box);
        working = fmin(fmax(working, 64 * ceil((2 * shared + GUARD_BITS) / 64)), bits);
        pv_bench_set_bits(bench, (guint)working, box);
        if (bench->columns == 0 || pv_bench_log_width(bench, box) == -INFINITY)
            break;

        const Progress progress = take_step(bench, box, rounded, steps);
        if (progress == PROGRESS_EMPTIED)
            return false;
        if (progress != PROGRESS_HALVED && bench->bits == bits)
            break;
        if (progress != PROGRESS_HALVED)
            working *= 2;
    }
    return true;
}
