#include "core/solve/sharpen-bench.h"

#include <float.h>

/* The work of one evaluation in binary64, and of the bookkeeping for one side in any bits. */
#define LANE_WORK 100
#define SIDE_WORK 500

typedef struct {
    PvTest *test;
    PvTester *tester;
    PvBoxes lanes;
} Quantifier;

static void
quantifier_free(Quantifier *quantifier)
{
    pv_boxes_clear(&quantifier->lanes);
    pv_tester_free(quantifier->tester);
    pv_test_free(quantifier->test);
    g_free(quantifier);
}

static Quantifier *
quantifier_new(const PvHunt *hunt, const PvFormula *part)
{
    PvAllowance allowance = {(gssize)MIN(hunt->budget->limit / 2, G_MAXSSIZE), &hunt->budget->stop};
    Quantifier *quantifier = g_new(Quantifier, 1);
    quantifier->test = pv_test_new(hunt->equations->graph, part, hunt->equations->inputs,
                                   PV_PROOF_NATURAL, &allowance);
    quantifier->tester = pv_tester_new(quantifier->test, hunt->kernels, &hunt->budget->stop);
    pv_boxes_init(&quantifier->lanes, hunt->equations->inputs->len, PV_LANES);
    quantifier->lanes.count = 1;
    return quantifier;
}

static PvTruth
decide_quantified(const PvFormula *part, mpfi_srcptr box, gpointer data)
{
    PvBench *bench = data;
    if (!g_hash_table_contains(bench->quantifiers, part))
        g_hash_table_insert(bench->quantifiers, (gpointer)part, quantifier_new(bench->hunt, part));
    Quantifier *quantifier = g_hash_table_lookup(bench->quantifiers, part);

    for (guint axis = 0; axis < bench->dimension; axis++)
        pv_boxes_set_side(&quantifier->lanes, 0, axis, pv_precise_get_interval(&box[axis]));
    const guint64 before = pv_tester_count_evaluations(quantifier->tester);
    const PvVerdict verdict = pv_tester_decide(
        quantifier->tester, pv_boxes_get_batch(&quantifier->lanes, 0), PV_PROOF_NATURAL, 1);
    bench->other_work +=
        LANE_WORK * (double)(pv_tester_count_evaluations(quantifier->tester) - before);
    return verdict.holds & 1 ? PV_TRUTH_HOLDS : verdict.fails & 1 ? PV_TRUTH_FAILS : PV_TRUTH_OPEN;
}

PvBench *
pv_bench_new(const PvHunt *hunt)
{
    const PvEquations *equations = hunt->equations;
    const atomic_bool *stop = &hunt->budget->stop;
    g_autoptr(GArray) slopes = g_array_copy(equations->residuals);
    for (guint i = 0; i < equations->partials->len; i++)
        g_array_append_val(slopes, g_array_index(equations->partials, PvPartial, i).node);

    PvBench *bench = g_new(PvBench, 1);
    *bench = (PvBench){
        .hunt = hunt,
        .dimension = equations->inputs->len,
        .rows = equations->residuals->len,
        .columns = equations->unknowns->len,
        .values =
            pv_precise_evaluator_new(equations->graph, equations->inputs, equations->residuals,
                                     equations->unknowns->len == 1 ? PV_BENCH_MOST_ORDER : 0, stop),
        .slopes = pv_precise_evaluator_new(equations->graph, equations->inputs, slopes, 0, stop),
        .conditions = pv_precise_tester_new(equations->graph, equations->parts->conditions,
                                            equations->inputs, decide_quantified, bench, stop),
        .quantifiers = g_hash_table_new_full(NULL, NULL, NULL, (GDestroyNotify)quantifier_free),
        .ends = pv_precise_box_new(2 * equations->inputs->len, DBL_MANT_DIG),
    };
    return bench;
}

void
pv_bench_free(PvBench *bench)
{
    if (bench == NULL)
        return;
    pv_precise_box_free(bench->ends, 2 * bench->dimension);
    g_hash_table_unref(bench->quantifiers);
    pv_precise_tester_free(bench->conditions);
    pv_precise_evaluator_free(bench->slopes);
    pv_precise_evaluator_free(bench->values);
    g_free(bench);
}

double
pv_bench_get_work(const PvBench *bench)
{
    return bench->other_work + pv_series_get_work(bench->values->series) +
           pv_series_get_work(bench->slopes->series) +
           pv_precise_tester_get_work(bench->conditions);
}

void
pv_bench_take(PvBench *bench, const PvInterval *entry, double allowance)
{
    bench->entry = entry;
    bench->bits = 0;
    bench->limit = pv_bench_get_work(bench) + floor(allowance);
}

bool
pv_bench_is_spent(const PvBench *bench)
{
    return pv_bench_get_work(bench) > bench->limit || pv_budget_is_stopped(bench->hunt->budget);
}

static const PvVariable *
get_variable(const PvBench *bench, guint axis)
{
    return g_ptr_array_index(bench->hunt->equations->variables, axis);
}

/* NULL where the entry reaches beyond one piece. */
static const PvPiece *
find_piece(const PvBench *bench, guint axis)
{
    const PvPiece *piece = pv_variable_find_piece(get_variable(bench, axis), bench->entry[axis]);
    return pv_interval_is_subset(bench->entry[axis], piece->outer) ? piece : NULL;
}

static bool
is_typed_value(const PvBench *bench, guint axis)
{
    const PvVariable *variable = get_variable(bench, axis);
    return !variable->is_integer && !pv_variable_is_unknown(variable) &&
           find_piece(bench, axis) != NULL;
}

static void
enclose_ends(PvBench *bench, guint axis)
{
    const PvPiece *piece = find_piece(bench, axis);
    const bool has_inner = piece != NULL && !pv_interval_is_empty(piece->inner);
    for (guint i = 0; i < 2; i++) {
        mpfi_ptr end = &bench->ends[2 * axis + i];
        mpfi_set_prec(end, bench->bits);
        pv_precise_set_interval(end, !has_inner ? PV_ENTIRE
                                     : i == 0   ? (PvInterval){piece->outer.lo, piece->inner.lo}
                                                : (PvInterval){piece->inner.hi, piece->outer.hi});
        const bool matters =
            piece != NULL && !pv_interval_is_subset(bench->entry[axis], piece->inner);
        if (matters && piece->ends[i] != PV_NO_NODE)
            bench->other_work += pv_precise_enclose_constant(
                end, bench->hunt->equations->graph, piece->ends[i], &bench->hunt->budget->stop);
    }
}

void
pv_bench_set_bits(PvBench *bench, guint bits, mpfi_ptr box)
{
    const bool are_new = bits != bench->bits;
    bench->bits = bits;
    pv_precise_box_set_bits(box, bench->dimension, bits);
    for (guint axis = 0; axis < bench->dimension; axis++) {
        if (are_new)
            enclose_ends(bench, axis);
        if (is_typed_value(bench, axis) &&
            pv_precise_box_meets(&box[axis], &bench->ends[2 * axis], 1))
            pv_precise_intersect(&box[axis], &bench->ends[2 * axis]);
    }
}

bool
pv_bench_can_search(const PvBench *bench)
{
    for (guint axis = 0; axis < bench->dimension; axis++) {
        const PvInterval side = bench->entry[axis];
        if (!pv_interval_is_bounded(side) || !(pv_variable_is_unknown(get_variable(bench, axis)) ||
                                               side.lo == side.hi || is_typed_value(bench, axis)))
            return false;
    }
    return bench->rows >= bench->columns;
}

guint
pv_bench_expand(PvBench *bench, mpfi_srcptr box, guint order)
{
    bench->evaluations++;
    bench->other_work += SIDE_WORK * bench->dimension;
    return pv_precise_evaluator_expand(bench->values, box, bench->bits,
                                       order > 0 ? pv_bench_get_axis(bench, 0) : 0, order);
}

bool
pv_bench_evaluate(PvBench *bench, mpfi_srcptr box)
{
    return pv_bench_expand(bench, box, 0) > 0;
}

PvTruth
pv_bench_decide_domain(const PvBench *bench, mpfi_srcptr box)
{
    PvTruth truth = PV_TRUTH_HOLDS;
    for (guint axis = 0; axis < bench->dimension; axis++) {
        mpfi_srcptr side = &box[axis];
        mpfi_srcptr first = &bench->ends[2 * axis];
        mpfi_srcptr last = first + 1;
        if (mpfr_less_p(&side->right, &first->left) || mpfr_greater_p(&side->left, &last->right))
            return PV_TRUTH_FAILS;
        const bool is_inside =
            is_typed_value(bench, axis)
                ? find_piece(bench, axis)->is_inhabited && pv_precise_box_is_subset(first, side, 1)
                : mpfr_lessequal_p(&first->right, &side->left) &&
                      mpfr_lessequal_p(&side->right, &last->left);
        if (!is_inside)
            truth = PV_TRUTH_OPEN;
    }
    return truth;
}

PvTruth
pv_bench_decide_conditions(PvBench *bench, mpfi_srcptr box)
{
    return pv_precise_tester_decide(bench->conditions, box, bench->bits);
}

bool
pv_bench_rules_out(PvBench *bench, mpfi_srcptr box)
{
    bench->boxes++;
    if (pv_bench_decide_domain(bench, box) == PV_TRUTH_FAILS)
        return true;
    pv_bench_evaluate(bench, box);
    for (guint row = 0; row < bench->rows; row++)
        if (!pv_series_may_vanish(bench->values->series, row))
            return true;
    return pv_bench_decide_conditions(bench, box) == PV_TRUTH_FAILS;
}

double
pv_bench_log_width(const PvBench *bench, mpfi_srcptr box)
{
    double widest = -INFINITY;
    for (guint column = 0; column < bench->columns; column++)
        widest = fmax(widest, pv_precise_log_width(&box[pv_bench_get_axis(bench, column)]));
    return widest;
}

double
pv_bench_count_shared_bits(const PvBench *bench, mpfi_srcptr box)
{
    double least = INFINITY;
    for (guint column = 0; column < bench->columns; column++) {
        mpfi_srcptr side = &box[pv_bench_get_axis(bench, column)];
        const double size = pv_precise_has_zero(side) ? 0 : pv_precise_log_size(side);
        least = fmin(least, size - pv_precise_log_width(side));
    }
    return least;
}

mpfi_ptr
pv_bench_dup_point(const PvBench *bench, mpfi_srcptr box, double share)
{
    mpfi_ptr point = pv_precise_box_dup(box, bench->dimension, bench->bits);
    for (guint column = 0; column < bench->columns; column++) {
        const guint axis = pv_bench_get_axis(bench, column);
        mpfr_ptr place = &point[axis].left;
        mpfr_sub(place, &box[axis].right, &box[axis].left, MPFR_RNDD);
        mpfr_mul_d(place, place, share, MPFR_RNDD);
        mpfr_add(place, place, &box[axis].left, MPFR_RNDN);
        mpfr_set(&point[axis].right, place, MPFR_RNDN);
    }
    return point;
}
