#include "core/interval/operation.h"

#include <glib/gi18n.h>
#include <stddef.h>

#include "core/interval/enclose.h"

static const PvOperation operations[PV_N_OPS] = {
    [PV_OP_NEG] = {"neg", NULL, NULL, 1, pv_enclose_neg},
    [PV_OP_ADD] = {"add", NULL, NULL, 2, pv_enclose_add},
    [PV_OP_SUB] = {"sub", NULL, NULL, 2, pv_enclose_sub},
    [PV_OP_MUL] = {"mul", NULL, NULL, 2, pv_enclose_mul},
    [PV_OP_DIV] = {"div", NULL, NULL, 2, pv_enclose_div},
    [PV_OP_POWN] = {"pown", NULL, NULL, 2, pv_enclose_pown},
    [PV_OP_POW] = {"pow", NULL, NULL, 2, pv_enclose_pow},
    [PV_OP_POW_ODD] = {"pow_odd", NULL, NULL, 2, pv_enclose_pow_odd},
    [PV_OP_POW_ANY] = {"pow_any", NULL, NULL, 2, pv_enclose_pow_any},
    [PV_OP_SQR] = {"sqr", NULL, N_("The square of x."), 1, pv_enclose_sqr},
    [PV_OP_SQRT] = {"sqrt", NULL, N_("The square root, for x ≥ 0."), 1, pv_enclose_sqrt},
    [PV_OP_CBRT] = {"cbrt", NULL, N_("The real cube root, for any x."), 1, pv_enclose_cbrt},
    [PV_OP_EXP] = {"exp", NULL, N_("e to the power x."), 1, pv_enclose_exp},
    [PV_OP_LN] = {"ln", "log", N_("The natural logarithm, for x > 0."), 1, pv_enclose_ln},
    [PV_OP_LOG2] = {"log2", NULL, N_("The logarithm to base 2, for x > 0."), 1, pv_enclose_log2},
    [PV_OP_LOG10] = {"log10", NULL, N_("The logarithm to base 10, for x > 0."), 1,
                     pv_enclose_log10},
    [PV_OP_SIN] = {"sin", NULL, N_("The sine of x radians."), 1, pv_enclose_sin},
    [PV_OP_COS] = {"cos", NULL, N_("The cosine of x radians."), 1, pv_enclose_cos},
    [PV_OP_TAN] = {"tan", NULL, N_("The tangent; undefined at odd multiples of π/2."), 1,
                   pv_enclose_tan},
    [PV_OP_COT] = {"cot", NULL, N_("The cotangent; undefined at multiples of π."), 1,
                   pv_enclose_cot},
    [PV_OP_ASIN] = {"asin", "arcsin", N_("The inverse sine, for −1 ≤ x ≤ 1."), 1, pv_enclose_asin},
    [PV_OP_ACOS] = {"acos", "arccos", N_("The inverse cosine, for −1 ≤ x ≤ 1."), 1,
                    pv_enclose_acos},
    [PV_OP_ATAN] = {"atan", "arctan", N_("The inverse tangent, between −π/2 and π/2."), 1,
                    pv_enclose_atan},
    [PV_OP_ATAN2] = {"atan2", "arctan2", N_("The angle of the point (x, y), in (−π, π]."), 2,
                     pv_enclose_atan2},
    [PV_OP_SINH] = {"sinh", NULL, N_("The hyperbolic sine."), 1, pv_enclose_sinh},
    [PV_OP_COSH] = {"cosh", NULL, N_("The hyperbolic cosine."), 1, pv_enclose_cosh},
    [PV_OP_TANH] = {"tanh", NULL, N_("The hyperbolic tangent."), 1, pv_enclose_tanh},
    [PV_OP_ASINH] = {"asinh", "arcsinh", N_("The inverse hyperbolic sine."), 1, pv_enclose_asinh},
    [PV_OP_ACOSH] = {"acosh", "arccosh", N_("The inverse hyperbolic cosine, for x ≥ 1."), 1,
                     pv_enclose_acosh},
    [PV_OP_ATANH] = {"atanh", "arctanh", N_("The inverse hyperbolic tangent, for −1 < x < 1."), 1,
                     pv_enclose_atanh},
    [PV_OP_ERF] = {"erf", NULL, N_("The error function, between −1 and 1."), 1, pv_enclose_erf},
    [PV_OP_ABS] = {"abs", NULL, N_("The absolute value, also written |x|."), 1, pv_enclose_abs},
    [PV_OP_SIGN] = {"sign", "sgn", N_("−1, 0 or 1, by the sign of x."), 1, pv_enclose_sign},
    [PV_OP_FLOOR] = {"floor", NULL, N_("The greatest integer that is at most x."), 1,
                     pv_enclose_floor},
    [PV_OP_CEIL] = {"ceil", NULL, N_("The least integer that is at least x."), 1, pv_enclose_ceil},
    [PV_OP_MOD] = {"mod", NULL, N_("The remainder of x / y, with the sign of y."), 2,
                   pv_enclose_mod},
    [PV_OP_MIN] = {"min", NULL, N_("The least of its arguments."), 2, pv_enclose_min},
    [PV_OP_MAX] = {"max", NULL, N_("The greatest of its arguments."), 2, pv_enclose_max},
    [PV_OP_HYPOT] = {"hypot", NULL, "hypot(x, y) is √(x² + y²).", 2, pv_enclose_hypot},
};

const PvOperation *
pv_operation_get(PvOp op)
{
    return &operations[op];
}

static PvDecoration
weaker(PvDecoration a, PvDecoration b)
{
    return a < b ? a : b;
}

PvValue
pv_operation_apply(PvOp op, PvValue x, PvValue y)
{
    const PvOperation *operation = &operations[op];
    if (operation->arity == 1)
        y = x;
    if (pv_interval_is_empty(x.range) || pv_interval_is_empty(y.range))
        return (PvValue){PV_EMPTY, PV_PARTIAL};

    PvValue value = operation->enclose(x.range, y.range);
    value.decoration = weaker(value.decoration, weaker(x.decoration, y.decoration));
    return value;
}
