#include "core/solve/reckoner-terms.h"

#include "core/expr/precise-image.h"

/* Where in an uncertain constant it is pinned: at no place that is likely to be special. */
#define PIN_SHARE 0.381966

static PvPreciseUnion *
enclose_rational(PvArithmetic arithmetic, mpq_srcptr value)
{
    PvPreciseUnion *x = pv_precise_union_new(arithmetic);
    pv_precise_union_add_rational(x, value);
    return x;
}

static PvPreciseUnion *
enclose_interval(PvArithmetic arithmetic, PvInterval interval)
{
    PvPreciseUnion *x = pv_precise_union_new(arithmetic);
    mpfi_t piece;
    mpfi_init2(piece, 64);
    pv_precise_set_interval(piece, interval);
    pv_precise_union_add(x, piece);
    mpfi_clear(piece);
    return x;
}

/* function(argument), as pi is acos(-1). */
static PvPreciseUnion *
enclose_constant(PvArithmetic arithmetic, PvOp function, double argument)
{
    g_autoptr(PvPreciseUnion) x = enclose_interval(arithmetic, pv_point(argument));
    return pv_precise_union_apply(function, x, NULL, NULL);
}

static PvPreciseUnion *
enclose_end(PvArithmetic arithmetic, PvOperand end)
{
    if (end.node == NULL)
        return enclose_interval(arithmetic, PV_ENTIRE);
    return end.node->rational != NULL ? enclose_rational(arithmetic, end.node->rational)
                                      : pv_precise_union_dup(end.value);
}

static void
pin(PvPreciseUnion *x)
{
    const PvInterval all = pv_precise_get_interval(x->pieces);
    mpfi_ptr piece = x->pieces;
    if (mpfr_inf_p(&piece->left))
        mpfr_set_d(&piece->left, fmin(all.hi, 0) - 1, MPFR_RNDD);
    if (mpfr_inf_p(&piece->right))
        mpfr_set_d(&piece->right, fmax(all.lo, 0) + 1, MPFR_RNDU);
    mpfr_mul_d(&piece->left, &piece->left, 1 - PIN_SHARE, MPFR_RNDN);
    mpfr_mul_d(&piece->right, &piece->right, PIN_SHARE, MPFR_RNDN);
    mpfr_add(&piece->left, &piece->left, &piece->right, MPFR_RNDN);
    mpfr_set(&piece->right, &piece->left, MPFR_RNDN);
}

/* The ends are defined, but may be too close to tell that the interval has a member. */
static PvPreciseUnion *
enclose_uncertain(PvArithmetic arithmetic, const PvOperand ends[2], bool is_pinned)
{
    g_autoptr(PvPreciseUnion) lo = enclose_end(arithmetic, ends[0]);
    g_autoptr(PvPreciseUnion) hi = enclose_end(arithmetic, ends[1]);
    PvPreciseUnion *x = pv_precise_union_new(arithmetic);
    x->has_left_range = lo->has_left_range || hi->has_left_range;
    if (lo->count > 0 && hi->count > 0)
        pv_precise_union_add_bounds(x, pv_precise_union_get_lo(lo), pv_precise_union_get_hi(hi));
    if (ends[0].node != NULL && ends[1].node != NULL) {
        const PvOperand first = {ends[0].node, lo};
        const PvOperand last = {ends[1].node, hi};
        if (first.node->value.range.hi > last.node->value.range.lo &&
            pv_rule_on_comparison(PV_LESS_EQUAL, first, last).truth != PV_TRUTH_TRUE)
            x->decoration = PV_PARTIAL;
    }
    if (is_pinned && x->count > 0)
        pin(x);
    return x;
}

static PvPreciseUnion *
unite(const PvPreciseUnion *x, const PvPreciseUnion *y, bool is_pinned)
{
    PvPreciseUnion *both = pv_precise_union_dup(x);
    both->decoration = MAX(x->decoration, y->decoration);
    for (guint i = 0; i < y->count && !is_pinned; i++)
        pv_precise_union_add_bounds(both, &y->pieces[i].left, &y->pieces[i].right);
    return both;
}

/* It follows pv_graph_power(). */
static PvPreciseUnion *
enclose_power(const PvTermWork *term, PvArithmetic arithmetic, const atomic_bool *stop)
{
    const PvNodeInfo *exponent = term->operands[1].node;
    const PvPreciseUnion *x = term->operands[0].value;
    if (term->starts_with_e) {
        g_autoptr(PvPreciseUnion) power = enclose_end(arithmetic, term->operands[1]);
        return pv_precise_union_apply(PV_OP_EXP, power, NULL, stop);
    }
    if (exponent->rational != NULL)
        return pv_precise_union_raise(x, exponent->rational, stop);
    return pv_precise_union_apply(exponent->is_discrete && !exponent->is_irrational ? PV_OP_POW_ANY
                                                                                    : PV_OP_POW,
                                  x, term->operands[1].value, stop);
}

static PvPreciseUnion *
enclose_term(const PvTermWork *term, PvArithmetic arithmetic, bool is_pinned,
             const atomic_bool *stop)
{
    const PvPreciseUnion *x = term->operands[0].value;
    const PvPreciseUnion *y = term->operands[1].value;
    switch (term->work->kind) {
    case PV_WORK_NUMBER:
        return enclose_rational(arithmetic, term->node->rational);
    case PV_WORK_PI:
        return enclose_constant(arithmetic, PV_OP_ACOS, -1);
    case PV_WORK_E:
        return enclose_constant(arithmetic, PV_OP_EXP, 1);
    case PV_WORK_INTERVAL:
        return enclose_uncertain(arithmetic, term->operands, is_pinned);
    case PV_WORK_UNION:
        return unite(x, y, is_pinned);
    default:
        return term->work->op == PV_OP_POW ? enclose_power(term, arithmetic, stop)
                                           : pv_precise_union_apply(term->work->op, x, y, stop);
    }
}

PvPreciseUnion *
pv_reckon_term(const PvTermWork *term, PvArithmetic arithmetic, PvReckoning manner,
               const atomic_bool *stop)
{
    PvPreciseUnion *value = enclose_term(term, arithmetic, manner & PV_RECKON_PINNED, stop);
    mpq_srcptr exact = term->node->rational;
    if (!(manner & PV_RECKON_EXACTLY) || exact == NULL || pv_precise_union_is_point(value))
        return value;
    PvPreciseUnion *known = enclose_rational(arithmetic, exact);
    const bool is_taken = pv_precise_union_is_point(known) || value->decoration < PV_CONTINUOUS;
    pv_precise_union_free(is_taken ? value : known);
    return is_taken ? known : value;
}

PvPreciseUnion *
pv_reckon_unknown_term(PvArithmetic arithmetic)
{
    PvPreciseUnion *x = enclose_interval(arithmetic, PV_ENTIRE);
    x->decoration = PV_PARTIAL;
    return x;
}
