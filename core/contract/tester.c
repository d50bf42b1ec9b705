#include "core/contract/tester.h"

/* The formula in prefix order. */
typedef struct {
    const PvFormula *formula;
    guint end;     /* the index after its last part */
    guint stage;   /* of a comparison */
    bool is_exact; /* a comparison of two rationals, whose truth is `is_true` */
    bool is_true;
} Clause;

struct PvTest {
    GArray *clauses;
    PvTape *tape;
};

struct PvTester {
    const PvTest *test;
    const PvKernels *kernels;
    PvEvaluator *evaluator;
};

static bool
order_satisfies(int order, PvComparison comparison)
{
    switch (comparison) {
    case PV_LESS:
        return order < 0;
    case PV_LESS_EQUAL:
        return order <= 0;
    case PV_EQUAL:
        return order == 0;
    default:
        return order != 0;
    }
}

static void
add_clauses(PvTest *test, const PvGraph *graph, const PvFormula *formula, GArray *terms)
{
    Clause clause = {.formula = formula, .stage = terms->len};
    const guint index = test->clauses->len;
    g_array_set_size(test->clauses, index + 1);

    if (formula->kind == PV_FORMULA_COMPARE) {
        mpq_srcptr left = pv_graph_get(graph, formula->left)->rational;
        mpq_srcptr right = pv_graph_get(graph, formula->right)->rational;
        clause.is_exact = left != NULL && right != NULL;
        clause.is_true =
            clause.is_exact && order_satisfies(mpq_cmp(left, right), formula->comparison);
        g_array_append_val(terms, ((PvTerms){formula->left, formula->right}));
    } else if (formula->bound == NULL) {
        for (guint i = 0; i < formula->parts->len; i++)
            add_clauses(test, graph, pv_formula_get_part(formula, i), terms);
    }
    clause.end = test->clauses->len;
    g_array_index(test->clauses, Clause, index) = clause;
}

PvTest *
pv_test_new(const PvGraph *graph, const PvFormula *formula, const GArray *inputs)
{
    g_autoptr(GArray) terms = g_array_new(false, false, sizeof(PvTerms));
    PvTest *test = g_new0(PvTest, 1);
    test->clauses = g_array_new(false, false, sizeof(Clause));
    add_clauses(test, graph, formula, terms);
    test->tape = pv_tape_new(graph, inputs, terms);
    return test;
}

void
pv_test_free(PvTest *test)
{
    if (test == NULL)
        return;
    g_array_unref(test->clauses);
    pv_tape_free(test->tape);
    g_free(test);
}

gsize
pv_test_get_tester_size(const PvTest *test)
{
    return pv_evaluator_get_size(test->tape);
}

PvTester *
pv_tester_new(const PvTest *test, const PvKernels *kernels, const atomic_bool *stop)
{
    PvTester *tester = g_new(PvTester, 1);
    *tester = (PvTester){test, kernels, pv_evaluator_new(test->tape, kernels, stop)};
    return tester;
}

void
pv_tester_free(PvTester *tester)
{
    if (tester == NULL)
        return;
    pv_evaluator_free(tester->evaluator);
    g_free(tester);
}

static PvVerdict
negate(PvVerdict verdict)
{
    return (PvVerdict){verdict.fails, verdict.holds};
}

static PvVerdict
conjoin(PvVerdict a, PvVerdict b)
{
    return (PvVerdict){a.holds & b.holds, a.fails | b.fails};
}

static PvVerdict
certainly(bool is_true)
{
    return is_true ? (PvVerdict){G_MAXUINT64, 0} : (PvVerdict){0, G_MAXUINT64};
}

static PvVerdict
is_less(const PvKernels *kernels, const PvLanes *a, const PvLanes *b, guint count)
{
    return (PvVerdict){kernels->less(a->hi, b->lo, count), ~kernels->less(a->lo, b->hi, count)};
}

/* What the ranges say about the points at which both terms are defined. */
static PvVerdict
compare_ranges(const PvKernels *kernels, PvComparison comparison, PvTermLanes terms, guint count)
{
    if (comparison == PV_LESS)
        return is_less(kernels, terms.left, terms.right, count);

    const PvVerdict at_most = negate(is_less(kernels, terms.right, terms.left, count));
    if (comparison == PV_LESS_EQUAL)
        return at_most;

    const PvVerdict equal =
        conjoin(at_most, negate(is_less(kernels, terms.left, terms.right, count)));
    return comparison == PV_EQUAL ? equal : negate(equal);
}

static PvVerdict
compare(PvTester *tester, const Clause *clause, guint count)
{
    if (clause->is_exact)
        return certainly(clause->is_true);

    const PvFormula *formula = clause->formula;
    const PvTermLanes terms = pv_evaluator_run(tester->evaluator, clause->stage);
    const PvVerdict verdict =
        formula->left == formula->right
            ? certainly(order_satisfies(0, formula->comparison))
            : compare_ranges(tester->kernels, formula->comparison, terms, count);

    /* A comparison is false where a term is undefined. */
    return (PvVerdict){verdict.holds & ~(terms.left->partial | terms.right->partial),
                       verdict.fails | terms.left->empty | terms.right->empty};
}

static PvVerdict decide(PvTester *tester, guint index, PvBatch batch);

/* `or` is `and` with its parts and its result negated. */
static PvVerdict
decide_junction(PvTester *tester, guint index, PvBatch batch, bool is_or)
{
    const Clause *clauses = &g_array_index(tester->test->clauses, Clause, 0);
    const PvMask all = pv_mask_first(batch.count);
    PvVerdict verdict = certainly(true);

    for (guint part = index + 1; part < clauses[index].end && (verdict.fails & all) != all;
         part = clauses[part].end) {
        const PvVerdict next = decide(tester, part, batch);
        verdict = conjoin(verdict, is_or ? negate(next) : next);
    }
    return is_or ? negate(verdict) : verdict;
}

static PvVerdict
decide(PvTester *tester, guint index, PvBatch batch)
{
    const Clause *clause = &g_array_index(tester->test->clauses, Clause, index);
    switch (clause->formula->kind) {
    case PV_FORMULA_COMPARE:
        return compare(tester, clause, batch.count);
    case PV_FORMULA_AND:
    case PV_FORMULA_OR:
        return decide_junction(tester, index, batch, clause->formula->kind == PV_FORMULA_OR);
    case PV_FORMULA_NOT:
        return negate(decide(tester, index + 1, batch));
    default:
        return (PvVerdict){0, 0};
    }
}

PvVerdict
pv_tester_decide(PvTester *tester, PvBatch batch)
{
    pv_evaluator_start(tester->evaluator, batch);
    const PvVerdict verdict = decide(tester, 0, batch);
    const PvMask all = pv_mask_first(batch.count);
    return (PvVerdict){verdict.holds & all, verdict.fails & all};
}
