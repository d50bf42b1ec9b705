#include "core/expr/exact.h"

static size_t
count_bits(mpq_srcptr x)
{
    return mpz_sizeinbase(mpq_numref(x), 2) + mpz_sizeinbase(mpq_denref(x), 2);
}

bool
pv_exact_fits(mpq_srcptr x)
{
    return count_bits(x) <= PV_EXACT_MAX_BITS;
}

static bool
root(mpq_srcptr x, unsigned long degree, mpq_ptr result)
{
    if (mpq_sgn(x) < 0 && degree % 2 == 0)
        return false;
    return mpz_root(mpq_numref(result), mpq_numref(x), degree) &&
           mpz_root(mpq_denref(result), mpq_denref(x), degree);
}

static bool
power(mpq_srcptr base, mpq_srcptr exponent, mpq_ptr result)
{
    if (!mpz_fits_sint_p(mpq_numref(exponent)) || !mpz_fits_sint_p(mpq_denref(exponent)))
        return false;
    if (mpq_sgn(base) == 0 && mpq_sgn(exponent) < 0)
        return false;
    if (!root(base, mpz_get_ui(mpq_denref(exponent)), result))
        return false;

    const unsigned long times = mpz_get_ui(mpq_numref(exponent)); /* without its sign */
    if ((count_bits(result) - 2) * times > PV_EXACT_MAX_BITS)
        return false;
    mpz_pow_ui(mpq_numref(result), mpq_numref(result), times);
    mpz_pow_ui(mpq_denref(result), mpq_denref(result), times);
    if (mpq_sgn(exponent) < 0)
        mpq_inv(result, result);
    return true;
}

static void
round_down(mpq_srcptr x, mpq_ptr result)
{
    mpz_fdiv_q(mpq_numref(result), mpq_numref(x), mpq_denref(x));
    mpz_set_ui(mpq_denref(result), 1);
}

static bool
modulo(mpq_srcptr x, mpq_srcptr y, mpq_ptr result)
{
    if (mpq_sgn(y) == 0)
        return false;
    mpq_div(result, x, y);
    round_down(result, result);
    mpq_mul(result, result, y);
    mpq_sub(result, x, result);
    return true;
}

static bool
hypotenuse(mpq_srcptr x, mpq_srcptr y, mpq_ptr result)
{
    mpq_t square;
    mpq_init(square);
    mpq_mul(square, x, x);
    mpq_mul(result, y, y);
    mpq_add(result, result, square);
    mpq_clear(square);
    return root(result, 2, result);
}

static bool
apply(PvOp op, mpq_srcptr x, mpq_srcptr y, mpq_ptr result)
{
    switch (op) {
    case PV_OP_NEG:
        mpq_neg(result, x);
        return true;
    case PV_OP_ADD:
        mpq_add(result, x, y);
        return true;
    case PV_OP_SUB:
        mpq_sub(result, x, y);
        return true;
    case PV_OP_MUL:
        mpq_mul(result, x, y);
        return true;
    case PV_OP_DIV:
        if (mpq_sgn(y) == 0)
            return false;
        mpq_div(result, x, y);
        return true;
    case PV_OP_POW:
        return power(x, y, result);
    case PV_OP_SQR:
        mpq_mul(result, x, x);
        return true;
    case PV_OP_SQRT:
        return root(x, 2, result);
    case PV_OP_CBRT:
        return root(x, 3, result);
    case PV_OP_ABS:
        mpq_abs(result, x);
        return true;
    case PV_OP_SIGN:
        mpq_set_si(result, mpq_sgn(x), 1);
        return true;
    case PV_OP_FLOOR:
        round_down(x, result);
        return true;
    case PV_OP_CEIL:
        mpz_cdiv_q(mpq_numref(result), mpq_numref(x), mpq_denref(x));
        mpz_set_ui(mpq_denref(result), 1);
        return true;
    case PV_OP_MOD:
        return modulo(x, y, result);
    case PV_OP_MIN:
        mpq_set(result, mpq_cmp(x, y) < 0 ? x : y);
        return true;
    case PV_OP_MAX:
        mpq_set(result, mpq_cmp(x, y) > 0 ? x : y);
        return true;
    case PV_OP_HYPOT:
        return hypotenuse(x, y, result);
    default:
        return false;
    }
}

bool
pv_exact_apply(PvOp op, mpq_srcptr x, mpq_srcptr y, mpq_ptr result)
{
    y = y != NULL ? y : x;
    return pv_exact_fits(x) && pv_exact_fits(y) && apply(op, x, y, result) && pv_exact_fits(result);
}
