#include "core/expr/precise-formula.h"

struct PvPreciseTester {
    const PvGraph *graph;
    const PvFormula *formula;
    PvPreciseEvaluator *terms; /* left and right of each comparison, in the order of the formula */
    PvQuantifierFunc decide_quantified;
    gpointer data;
};

static void
list_terms(const PvFormula *formula, GArray *terms)
{
    if (formula->kind == PV_FORMULA_COMPARE) {
        g_array_append_val(terms, formula->left);
        g_array_append_val(terms, formula->right);
    } else if (formula->bound == NULL) {
        for (guint i = 0; i < formula->parts->len; i++)
            list_terms(pv_formula_get_part(formula, i), terms);
    }
}

PvPreciseTester *
pv_precise_tester_new(const PvGraph *graph, const PvFormula *formula, const GArray *inputs,
                      PvQuantifierFunc decide_quantified, gpointer data, const atomic_bool *stop)
{
    g_autoptr(GArray) terms = g_array_new(false, false, sizeof(PvNode));
    list_terms(formula, terms);
    PvPreciseTester *tester = g_new(PvPreciseTester, 1);
    *tester =
        (PvPreciseTester){graph, formula, pv_precise_evaluator_new(graph, inputs, terms, 0, stop),
                          decide_quantified, data};
    return tester;
}

void
pv_precise_tester_free(PvPreciseTester *tester)
{
    if (tester == NULL)
        return;
    pv_precise_evaluator_free(tester->terms);
    g_free(tester);
}

/* The ways in which left may stand to right; a set of them is their sum. */
typedef enum {
    BELOW = 1 << 0,
    LEVEL = 1 << 1,
    ABOVE = 1 << 2,
} Orders;

static Orders
find_orders(const PvGraph *graph, const PvFormula *comparison, mpfi_srcptr left, mpfi_srcptr right)
{
    if (comparison->left == comparison->right)
        return LEVEL;
    mpq_srcptr a = pv_graph_get(graph, comparison->left)->rational;
    mpq_srcptr b = pv_graph_get(graph, comparison->right)->rational;
    if (a != NULL && b != NULL)
        return mpq_cmp(a, b) < 0 ? BELOW : ABOVE; /* equal ones are one node */
    return (mpfr_less_p(&left->left, &right->right) ? BELOW : 0) |
           (pv_precise_box_meets(left, right, 1) ? LEVEL : 0) |
           (mpfr_greater_p(&left->right, &right->left) ? ABOVE : 0);
}

static PvTruth
compare(const PvPreciseTester *tester, const PvFormula *comparison, guint term)
{
    static const Orders allowed[] = {
        [PV_LESS] = BELOW,
        [PV_LESS_EQUAL] = BELOW | LEVEL,
        [PV_EQUAL] = LEVEL,
        [PV_NOT_EQUAL] = BELOW | ABOVE,
    };
    mpfi_srcptr left = pv_precise_evaluator_get(tester->terms, term, 0);
    mpfi_srcptr right = pv_precise_evaluator_get(tester->terms, term + 1, 0);
    if (pv_precise_is_empty(left) || pv_precise_is_empty(right))
        return PV_TRUTH_FAILS;

    const Orders orders = find_orders(tester->graph, comparison, left, right);
    if ((orders & allowed[comparison->comparison]) == 0)
        return PV_TRUTH_FAILS;
    const bool is_defined = pv_series_get_decoration(tester->terms->series, term) != PV_PARTIAL &&
                            pv_series_get_decoration(tester->terms->series, term + 1) != PV_PARTIAL;
    return is_defined && (orders & ~allowed[comparison->comparison]) == 0 ? PV_TRUTH_HOLDS
                                                                          : PV_TRUTH_OPEN;
}

/* `term` counts the terms that have been passed. */
static PvTruth
decide(const PvPreciseTester *tester, const PvFormula *formula, mpfi_srcptr box, guint *term)
{
    if (formula->kind == PV_FORMULA_COMPARE) {
        *term += 2;
        return compare(tester, formula, *term - 2);
    }
    if (formula->bound != NULL)
        return tester->decide_quantified != NULL
                   ? tester->decide_quantified(formula, box, tester->data)
                   : PV_TRUTH_OPEN;
    if (formula->kind == PV_FORMULA_NOT)
        return PV_TRUTH_HOLDS - decide(tester, pv_formula_get_part(formula, 0), box, term);

    const bool is_conjunction = formula->kind == PV_FORMULA_AND;
    PvTruth truth = is_conjunction ? PV_TRUTH_HOLDS : PV_TRUTH_FAILS;
    for (guint i = 0; i < formula->parts->len; i++) {
        const PvTruth part = decide(tester, pv_formula_get_part(formula, i), box, term);
        truth = is_conjunction ? MIN(truth, part) : MAX(truth, part);
    }
    return truth;
}

PvTruth
pv_precise_tester_decide(PvPreciseTester *tester, mpfi_srcptr box, guint bits)
{
    guint term = 0;
    pv_precise_evaluator_run(tester->terms, box, bits);
    return decide(tester, tester->formula, box, &term);
}

double
pv_precise_tester_get_work(const PvPreciseTester *tester)
{
    return pv_series_get_work(tester->terms->series);
}
