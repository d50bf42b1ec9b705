#include "core/solve/sharpen-isolate.h"

#include "core/solve/sharpen-line.h"
#include "core/solve/sharpen-newton.h"

/* Off the middle, since roots are fond of round numbers. */
#define CUT (31.0 / 64)

/* More finds than this for each unknown, in boxes below eps, are taken for a continuum. */
#define MOST_CRUMBS 128

#define USUAL_ORDER 8

typedef struct {
    mpfi_ptr box;
    guint depth;
} Task;

typedef struct {
    PvBench *bench;
    double log_floor;
    GArray *stack;      /* Task */
    GPtrArray *finds;   /* about the equations alone, or as many as there are unknowns */
    GPtrArray *regions; /* any zero in one of these lies in a find */
    guint crumbs;
} Isolation;

static bool
is_accounted_for(const Isolation *isolation, mpfi_srcptr box)
{
    for (guint i = 0; i < isolation->regions->len; i++)
        if (pv_precise_box_is_subset(box, pv_sharp_finds_get(isolation->regions, i)->box,
                                     isolation->bench->dimension))
            return true;
    return false;
}

/* A zero on the box's face lies in the interior of this. */
static mpfi_ptr
dup_inflated(const PvBench *bench, mpfi_srcptr box)
{
    mpfi_ptr wide = pv_precise_box_dup(box, bench->dimension, bench->bits);
    const double log_width = pv_bench_log_width(bench, box);
    for (guint column = 0; column < bench->columns; column++) {
        mpfi_ptr side = &wide[pv_bench_get_axis(bench, column)];
        const double size = pv_precise_has_zero(side) ? 0 : pv_precise_log_size(side);
        const double log_margin =
            fmax(fmax(pv_precise_log_width(side) - 3, log_width - 12), size - 0.75 * bench->bits);
        MPFR_DECL_INIT(margin, 2);
        mpfr_set_ui_2exp(margin, 1, (mpfr_exp_t)floor(log_margin), MPFR_RNDU);
        mpfi_increase(side, margin);
    }
    return wide;
}

static bool
is_interior(const PvBench *bench, mpfi_srcptr image, mpfi_srcptr box)
{
    for (guint column = 0; column < bench->columns; column++) {
        const guint axis = pv_bench_get_axis(bench, column);
        if (!mpfr_less_p(&box[axis].left, &image[axis].left) ||
            !mpfr_less_p(&image[axis].right, &box[axis].right))
            return false;
    }
    return true;
}

/* The one zero in `region` lies in `image`. Returns false where that does not close in on it. */
static bool
add_unique(Isolation *isolation, mpfi_srcptr box, mpfi_srcptr region, mpfi_ptr image)
{
    PvBench *bench = isolation->bench;
    if (!pv_bench_refine(bench, image, bench->bits, NULL) ||
        !pv_precise_box_meets(image, box, bench->dimension) || is_accounted_for(isolation, image))
        return true;
    if (pv_bench_log_width(bench, image) > pv_bench_log_width(bench, region) - 8)
        return false;
    g_ptr_array_add(isolation->finds,
                    pv_sharp_find_new(PV_ROOT_UNIQUE, PV_DOUBT_NONE, image, bench->dimension));
    g_ptr_array_add(isolation->regions,
                    pv_sharp_find_new(PV_ROOT_UNIQUE, PV_DOUBT_NONE, region, bench->dimension));
    return true;
}

/* As pv_bench_isolate_on_line(), by Krawczyk's test. It may narrow the box. */
static PvDoubt
isolate_in_space(Isolation *isolation, mpfi_ptr box)
{
    PvBench *bench = isolation->bench;
    mpfi_ptr region = dup_inflated(bench, box);
    mpfi_ptr image = pv_precise_box_new(bench->dimension, bench->bits);
    const PvImageKind kind = pv_bench_find_image(bench, region, image);

    PvDoubt doubt = kind == PV_IMAGE_NOT_SMOOTH ? PV_DOUBT_BROKEN : PV_DOUBT_FLAT;
    if (kind == PV_IMAGE_NO_ZERO) {
        doubt = PV_DOUBT_NONE;
    } else if (kind == PV_IMAGE_FOUND) {
        if (!pv_precise_box_meets(image, box, bench->dimension) ||
            (is_interior(bench, image, region) && add_unique(isolation, box, region, image)))
            doubt = PV_DOUBT_NONE;
        for (guint axis = 0; doubt != PV_DOUBT_NONE && axis < bench->dimension; axis++)
            pv_precise_intersect(&box[axis], &image[axis]);
    }
    pv_precise_box_free(image, bench->dimension);
    pv_precise_box_free(region, bench->dimension);
    return doubt;
}

/* False where the box is small enough, or cannot be split. */
static bool
split(Isolation *isolation, Task task)
{
    const PvBench *bench = isolation->bench;
    const double widest = pv_bench_log_width(bench, task.box);
    if (widest <= isolation->log_floor)
        return false;
    guint axis = 0;
    for (guint column = bench->columns; column-- > 0;)
        if (pv_precise_log_width(&task.box[pv_bench_get_axis(bench, column)]) == widest)
            axis = pv_bench_get_axis(bench, column);

    mpfi_ptr cut = pv_bench_dup_point(bench, task.box, CUT);
    const bool is_cut = mpfr_less_p(&task.box[axis].left, &cut[axis].left) &&
                        mpfr_less_p(&cut[axis].left, &task.box[axis].right);
    for (guint half = 0; is_cut && half < 2; half++) {
        const Task part = {pv_precise_box_dup(task.box, bench->dimension, bench->bits),
                           task.depth + 1};
        mpfr_set(half == 0 ? &part.box[axis].left : &part.box[axis].right, &cut[axis].left,
                 MPFR_RNDN);
        g_array_append_val(isolation->stack, part);
    }
    pv_precise_box_free(cut, bench->dimension);
    return is_cut;
}

static void
process(Isolation *isolation, Task task)
{
    PvBench *bench = isolation->bench;
    if (is_accounted_for(isolation, task.box) || pv_bench_rules_out(bench, task.box))
        return;

    /* The highest order costs as much as a dozen splits, and is seldom needed. */
    const guint order = task.depth % 4 == 3 ? PV_BENCH_MOST_ORDER : USUAL_ORDER;
    const guint before = isolation->finds->len;
    PvDoubt doubt = PV_DOUBT_NONE;
    if (bench->columns == 0)
        g_ptr_array_add(isolation->finds, pv_sharp_find_new(PV_ROOT_UNIQUE, PV_DOUBT_NONE, task.box,
                                                            bench->dimension));
    else if (bench->columns == 1)
        doubt = pv_bench_isolate_on_line(bench, task.box, order, isolation->finds);
    else
        doubt = isolate_in_space(isolation, task.box);

    if (doubt != PV_DOUBT_NONE && !split(isolation, task))
        g_ptr_array_add(isolation->finds,
                        pv_sharp_find_new(PV_ROOT_POSSIBLE, doubt, task.box, bench->dimension));
    if (doubt != PV_DOUBT_NONE || pv_bench_log_width(bench, task.box) < log2(bench->hunt->eps))
        isolation->crumbs += isolation->finds->len - before;
}

static bool
is_exact_zero(PvBench *bench, mpfi_srcptr point)
{
    bool is_zero = pv_bench_evaluate(bench, point);
    for (guint row = 0; row < bench->rows; row++)
        is_zero &= pv_precise_is_zero(pv_bench_get_value(bench, row, 0));
    return is_zero;
}

/* A simple point of the box at which all equations hold exactly, or NULL. */
static mpfi_ptr
dup_exact_zero(PvBench *bench, mpfi_srcptr box)
{
    mpfi_ptr point = pv_precise_box_dup(box, bench->dimension, bench->bits);
    for (guint column = 0; column < bench->columns; column++) {
        const guint axis = pv_bench_get_axis(bench, column);
        pv_precise_pick_short(&point[axis].left, &box[axis]);
        mpfr_set(&point[axis].right, &point[axis].left, MPFR_RNDN);
    }
    if (is_exact_zero(bench, point))
        return point;
    pv_precise_box_free(point, bench->dimension);
    return NULL;
}

bool
pv_bench_has_singular_zero(PvBench *bench, mpfi_srcptr box)
{
    mpfi_ptr zero = dup_exact_zero(bench, box);
    if (zero == NULL)
        return false;
    mpfi_ptr region = dup_inflated(bench, zero);
    mpfi_ptr image = zero;
    const bool is_regular = pv_bench_find_image(bench, region, image) == PV_IMAGE_FOUND &&
                            is_interior(bench, image, region);
    pv_precise_box_free(region, bench->dimension);
    pv_precise_box_free(image, bench->dimension);
    return !is_regular;
}

/* Bolzano's theorem, for one equation in one unknown. */
static bool
changes_sign(PvBench *bench, mpfi_srcptr box)
{
    if (bench->rows != 1 || bench->columns != 1 || !pv_bench_evaluate(bench, box))
        return false;
    const guint axis = pv_bench_get_axis(bench, 0);
    mpfi_ptr end = pv_precise_box_dup(box, bench->dimension, bench->bits);
    bool is_below = false;
    bool is_above = false;
    for (guint i = 0; i < 2; i++) {
        mpfi_set_fr(&end[axis], i == 0 ? &box[axis].left : &box[axis].right);
        pv_bench_evaluate(bench, end);
        is_below |= mpfr_sgn(&pv_bench_get_value(bench, 0, 0)->right) <= 0;
        is_above |= mpfr_sgn(&pv_bench_get_value(bench, 0, 0)->left) >= 0;
    }
    pv_precise_box_free(end, bench->dimension);
    return is_below && is_above;
}

/* What keeps a zero in the box from being proved a solution. */
static PvDoubt
find_obstacle(PvBench *bench, mpfi_srcptr box)
{
    if (pv_bench_decide_conditions(bench, box) != PV_TRUTH_HOLDS)
        return PV_DOUBT_CONDITION;
    return pv_bench_decide_domain(bench, box) != PV_TRUTH_HOLDS ? PV_DOUBT_EDGE : PV_DOUBT_NONE;
}

/* Makes a status about zeros one about solutions. False where the find holds none. */
static bool
judge(PvBench *bench, PvSharpFind *find)
{
    mpfi_ptr zero = dup_exact_zero(bench, find->box);
    const bool is_exact = zero != NULL;
    const bool has_solution = is_exact && find_obstacle(bench, zero) == PV_DOUBT_NONE;
    for (guint axis = 0; is_exact && find->status == PV_ROOT_UNIQUE && axis < bench->dimension;
         axis++)
        mpfi_set(&find->box[axis], &zero[axis]);
    pv_precise_box_free(zero, bench->dimension);
    if (has_solution) {
        find->status = MAX(find->status, PV_ROOT_EXISTS);
        return true;
    }
    if (pv_bench_rules_out(bench, find->box))
        return false;

    if (find->status == PV_ROOT_POSSIBLE && changes_sign(bench, find->box))
        find->status = PV_ROOT_EXISTS;
    const bool has_surplus = bench->rows > bench->columns && !is_exact;
    const PvDoubt obstacle = has_surplus ? PV_DOUBT_SURPLUS : find_obstacle(bench, find->box);
    if (obstacle != PV_DOUBT_NONE || bench->rows > bench->columns) {
        find->status = PV_ROOT_POSSIBLE;
        find->doubt = MAX(find->doubt, obstacle);
    }
    return true;
}

GPtrArray *
pv_bench_isolate(PvBench *bench, mpfi_srcptr box, double log_floor)
{
    g_autoptr(GArray) stack = g_array_new(false, false, sizeof(Task));
    g_autoptr(GPtrArray) finds = pv_sharp_finds_new();
    g_autoptr(GPtrArray) regions = pv_sharp_finds_new();
    Isolation isolation = {bench, log_floor, stack, finds, regions, 0};
    g_array_append_val(stack, ((Task){pv_precise_box_dup(box, bench->dimension, bench->bits), 0}));

    bool gives_up = false;
    while (stack->len > 0) {
        const Task task = g_array_index(stack, Task, stack->len - 1);
        g_array_set_size(stack, stack->len - 1);
        gives_up |= pv_bench_is_spent(bench) || isolation.crumbs > MOST_CRUMBS * bench->columns;
        if (!gives_up)
            process(&isolation, task);
        pv_precise_box_free(task.box, bench->dimension);
    }
    if (gives_up || pv_bench_is_spent(bench))
        return NULL;

    pv_sharp_finds_merge_touching(finds);
    for (guint i = finds->len; i-- > 0;)
        if (!judge(bench, pv_sharp_finds_get(finds, i)))
            g_ptr_array_remove_index(finds, i);
    return g_steal_pointer(&finds);
}
