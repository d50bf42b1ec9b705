#include "core/expr/closed-form.h"

#include "core/expr/exact.h"
#include "core/interval/decimal.h"
#include "core/interval/rounding.h"

/* Angles with rational functions are multiples of pi / PARTS. */
#define PARTS 12

typedef struct {
    bool is_exact;
    mpq_t plain;
    mpq_t of_pi;
    PvValue value;
} Number;

struct PvExactPoint {
    const PvGraph *graph;
    GHashTable *numbers; /* PvNodeInfo to Number */
};

static Number *
number_new(void)
{
    Number *number = g_new0(Number, 1);
    mpq_inits(number->plain, number->of_pi, NULL);
    return number;
}

static void
number_free(Number *number)
{
    mpq_clears(number->plain, number->of_pi, NULL);
    g_free(number);
}

static bool
is_rational(const Number *x)
{
    return x->is_exact && mpq_sgn(x->of_pi) == 0;
}

static void
settle(Number *x)
{
    const PvInterval turns = pv_interval_mul(pv_interval_from_rational(x->of_pi), PV_PI);
    x->is_exact = true;
    x->value =
        (PvValue){pv_interval_add(pv_interval_from_rational(x->plain), turns), PV_CONTINUOUS};
}

/* Applies `op`, which is linear in x, to both parts. */
static bool
apply_to_parts(PvOp op, const Number *x, mpq_srcptr y_plain, mpq_srcptr y_of_pi, Number *out)
{
    return pv_exact_apply(op, x->plain, y_plain, out->plain) &&
           pv_exact_apply(op, x->of_pi, y_of_pi, out->of_pi);
}

/* By Niven's theorem these are all the rational values at rational multiples of pi. */
static bool
apply_to_angle(PvOp op, const Number *x, Number *out)
{
    enum {
        NONE = 9,
    };
    static const int twice_sine[PARTS] = {0, NONE, 1,    NONE, NONE, NONE,
                                          2, NONE, NONE, NONE, 1,    NONE};
    static const int twice_tangent[PARTS] = {0,    NONE, NONE, 2,  NONE, NONE,
                                             NONE, NONE, NONE, -2, NONE, NONE};
    mpq_set_ui(out->plain, PARTS, 1);
    mpq_mul(out->plain, out->plain, x->of_pi);
    if (mpq_sgn(x->plain) != 0 || mpz_cmp_ui(mpq_denref(out->plain), 1) != 0)
        return false;

    const gulong quarter = op == PV_OP_COS || op == PV_OP_COT ? PARTS / 2 : 0;
    const gulong parts = mpz_fdiv_ui(mpq_numref(out->plain), 2UL * PARTS) + quarter;
    const bool is_wave = op == PV_OP_SIN || op == PV_OP_COS;
    const long twice = is_wave ? twice_sine[parts % PARTS] : twice_tangent[parts % PARTS];
    const bool is_negated = is_wave ? parts / PARTS == 1 : op == PV_OP_COT;
    mpq_set_si(out->plain, is_negated ? -twice : twice, 2);
    mpq_canonicalize(out->plain);
    return twice != NONE;
}

static bool
apply_to_rationals(const PvNodeInfo *info, const Number *x, const Number *y, Number *out)
{
    if (info->op == PV_OP_ACOS && mpq_cmp_si(x->plain, -1, 1) == 0) {
        mpq_set_ui(out->of_pi, 1, 1);
        return true;
    }
    /* The exact power takes any negative base that it can, which only these three agree with. */
    const bool is_power = info->op == PV_OP_POWN || info->op == PV_OP_POW_ANY ||
                          (info->op == PV_OP_POW_ODD && mpq_sgn(x->plain) > 0);
    if (info->op == PV_OP_POW_ODD ? !is_power : info->op == PV_OP_POW && mpq_sgn(x->plain) <= 0)
        return false;
    return pv_exact_apply(is_power ? PV_OP_POW : info->op, x->plain,
                          info->arguments[1] != PV_NO_NODE ? y->plain : NULL, out->plain);
}

static bool
apply_exactly(const PvNodeInfo *info, const Number *x, const Number *y, Number *out)
{
    if (is_rational(x) && is_rational(y))
        return apply_to_rationals(info, x, y, out);
    switch (info->op) {
    case PV_OP_NEG:
    case PV_OP_ADD:
    case PV_OP_SUB:
        return apply_to_parts(info->op, x, y->plain, y->of_pi, out);
    case PV_OP_MUL:
        if (is_rational(x))
            return apply_to_parts(info->op, y, x->plain, x->plain, out);
        return is_rational(y) && apply_to_parts(info->op, x, y->plain, y->plain, out);
    case PV_OP_DIV:
        if (is_rational(y))
            return apply_to_parts(info->op, x, y->plain, y->plain, out);
        return mpq_sgn(x->plain) == 0 && mpq_sgn(y->plain) == 0 &&
               pv_exact_apply(info->op, x->of_pi, y->of_pi, out->plain);
    case PV_OP_SIN:
    case PV_OP_COS:
    case PV_OP_TAN:
    case PV_OP_COT:
        return apply_to_angle(info->op, x, out);
    default:
        return false;
    }
}

static Number *
compute(const PvNodeInfo *info, const Number *x, const Number *y)
{
    Number *out = number_new();
    if (info->kind == PV_NODE_RATIONAL) {
        mpq_set(out->plain, info->rational);
        settle(out);
        return out;
    }
    out->value = pv_operation_apply(info->op, x->value, y->value);
    if (x->is_exact && y->is_exact && apply_exactly(info, x, y, out)) {
        settle(out);
    } else if (out->value.decoration > PV_PARTIAL && out->value.range.lo == out->value.range.hi) {
        mpq_set_d(out->plain, out->value.range.lo);
        mpq_set_ui(out->of_pi, 0, 1);
        settle(out);
    }
    return out;
}

static const Number *
find(const PvExactPoint *point, PvNode node)
{
    return g_hash_table_lookup(point->numbers, pv_graph_get(point->graph, node));
}

static void
store(PvExactPoint *point, PvNode node, Number *number)
{
    g_hash_table_insert(point->numbers, (gpointer)pv_graph_get(point->graph, node), number);
}

/* With a stack of its own, since a long sum is a deep graph. */
static const Number *
evaluate(PvExactPoint *point, PvNode root)
{
    g_autoptr(GArray) pending = g_array_new(false, false, sizeof(PvNode));
    if (find(point, root) == NULL)
        g_array_append_val(pending, root);
    while (pending->len > 0) {
        const PvNode node = g_array_index(pending, PvNode, pending->len - 1);
        const PvNodeInfo *info = pv_graph_get(point->graph, node);
        g_assert(info->kind != PV_NODE_VARIABLE);
        const PvNode arguments[] = {info->arguments[0], pv_node_info_get_last(info)};
        const Number *x = info->kind == PV_NODE_OPERATION ? find(point, arguments[0]) : NULL;
        const Number *y = info->kind == PV_NODE_OPERATION ? find(point, arguments[1]) : NULL;
        if (info->kind != PV_NODE_RATIONAL && (x == NULL || y == NULL)) {
            g_array_append_val(pending, arguments[x != NULL]);
            continue;
        }
        store(point, node, compute(info, x, y));
        g_array_set_size(pending, pending->len - 1);
    }
    return find(point, root);
}

PvExactPoint *
pv_exact_point_new(const PvGraph *graph)
{
    PvExactPoint *point = g_new(PvExactPoint, 1);
    *point =
        (PvExactPoint){graph, g_hash_table_new_full(NULL, NULL, NULL, (GDestroyNotify)number_free)};
    return point;
}

void
pv_exact_point_free(PvExactPoint *point)
{
    if (point == NULL)
        return;
    g_hash_table_unref(point->numbers);
    g_free(point);
}

/* By the continued fraction that 0 < lo <= hi share. Both are overwritten. */
static void
find_simplest(mpq_ptr out, mpq_ptr lo, mpq_ptr hi)
{
    mpq_set_ui(out, 0, 1);
    mpz_cdiv_q(mpq_numref(out), mpq_numref(lo), mpq_denref(lo));
    if (mpq_cmp(out, hi) <= 0)
        return;

    mpq_t rest;
    mpq_init(rest);
    mpz_sub_ui(mpq_numref(out), mpq_numref(out), 1);
    mpq_sub(lo, lo, out);
    mpq_sub(hi, hi, out);
    mpq_inv(lo, lo);
    mpq_inv(hi, hi);
    find_simplest(rest, hi, lo);
    mpq_inv(rest, rest);
    mpq_add(out, out, rest);
    mpq_clear(rest);
}

void
pv_exact_point_set_simplest(PvExactPoint *point, PvNode variable, PvInterval side, bool times_pi)
{
    Number *number = number_new();
    mpq_ptr part = times_pi ? number->of_pi : number->plain;
    if (!pv_interval_contains(side, 0)) {
        const PvInterval size = pv_interval_abs(times_pi ? pv_interval_div(side, PV_PI) : side);
        mpq_t lo;
        mpq_t hi;
        mpq_inits(lo, hi, NULL);
        mpq_set_d(lo, size.lo);
        mpq_set_d(hi, size.hi);
        find_simplest(part, lo, hi);
        mpq_clears(lo, hi, NULL);
    }
    if (side.hi < 0)
        mpq_neg(part, part);
    settle(number);
    store(point, variable, number);
}

void
pv_exact_point_set_constant(PvExactPoint *point, PvNode variable, PvNode constant)
{
    const Number *value = evaluate(point, constant);
    Number *number = number_new();
    number->is_exact = value->is_exact;
    number->value = value->value;
    mpq_set(number->plain, value->plain);
    mpq_set(number->of_pi, value->of_pi);
    store(point, variable, number);
}

PvInterval
pv_exact_point_enclose(PvExactPoint *point, PvNode node)
{
    return evaluate(point, node)->value.range;
}

/* An interval that holds a number with the sign of x - y. */
static PvInterval
enclose_sign(const Number *x, const Number *y)
{
    if (x == y)
        return pv_point(0);
    if (!x->is_exact || !y->is_exact)
        return pv_interval_sub(x->value.range, y->value.range);
    if (mpq_equal(x->of_pi, y->of_pi))
        return pv_point(mpq_cmp(x->plain, y->plain));
    if (mpq_equal(x->plain, y->plain))
        return pv_point(mpq_cmp(x->of_pi, y->of_pi));
    return pv_interval_sub(x->value.range, y->value.range);
}

PvVerdict
pv_exact_point_compare(PvExactPoint *point, PvNode left, PvComparison comparison, PvNode right)
{
    const Number *x = evaluate(point, left);
    const Number *y = evaluate(point, right);
    if (pv_interval_is_empty(x->value.range) || pv_interval_is_empty(y->value.range))
        return pv_verdict_certain(false);

    /* Which of less, equal and greater satisfy it, and which may be the case. */
    static const guint wanted[] = {
        [PV_LESS] = 04, [PV_LESS_EQUAL] = 06, [PV_EQUAL] = 02, [PV_NOT_EQUAL] = 05};
    const PvInterval sign = enclose_sign(x, y);
    const guint possible =
        (sign.lo < 0) * 04U | pv_interval_contains(sign, 0) * 02U | (sign.hi > 0);
    if ((possible & wanted[comparison]) == 0)
        return pv_verdict_certain(false);
    const bool is_defined = MIN(x->value.decoration, y->value.decoration) > PV_PARTIAL;
    return is_defined && (possible & ~wanted[comparison]) == 0 ? pv_verdict_certain(true)
                                                               : (PvVerdict){0};
}

PvVerdict
pv_exact_point_decide(PvExactPoint *point, const PvFormula *formula)
{
    if (formula->kind == PV_FORMULA_COMPARE)
        return pv_exact_point_compare(point, formula->left, formula->comparison, formula->right);
    if (formula->bound != NULL)
        return (PvVerdict){0};

    /* `or` is the complement of the conjunction of the complements, and so is `not`. */
    PvVerdict all = pv_verdict_certain(true);
    for (guint i = 0; i < formula->parts->len && all.fails == 0; i++) {
        const PvVerdict part = pv_exact_point_decide(point, pv_formula_get_part(formula, i));
        all = pv_verdict_and(all, formula->kind == PV_FORMULA_OR ? pv_verdict_not(part) : part);
    }
    return formula->kind == PV_FORMULA_AND ? all : pv_verdict_not(all);
}
