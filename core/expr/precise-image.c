#include "core/expr/precise-image.h"

#include "core/expr/exact.h"
#include "core/interval/stop.h"

/* The binary64 below pi. Poles of the tangent are further apart. */
#define BELOW_PI 0x1.921fb54442d18p+1

/* Stand-ins for 0 and for infinity reach 2 to this power, or to its negative. */
#define FAR_EXPONENT 100000000L

typedef struct {
    PvOp op;
    mpq_srcptr exponent; /* of a power, where it is exact; else NULL */
    PvArithmetic arithmetic;
    PvPreciseUnion *out;
} Image;

/* Intervals that are freed at the end of their scope. */
typedef __mpfi_struct Scratch;
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Scratch, mpfi_clear)

static Scratch
make_empty(mpfr_prec_t bits)
{
    Scratch x;
    mpfi_init2(&x, bits);
    return x;
}

static Scratch
make_point(mpfr_srcptr value)
{
    Scratch x = make_empty(mpfr_get_prec(value));
    mpfi_set_fr(&x, value);
    return x;
}

/* The part of x at or above 0, or for a negative `sign` at or below it. */
static Scratch
make_half(mpfi_srcptr x, int sign)
{
    Scratch half = make_empty(mpfi_get_prec(x));
    pv_precise_set_interval(&half,
                            sign < 0 ? (PvInterval){-INFINITY, -0.0} : (PvInterval){0, INFINITY});
    pv_precise_intersect(&half, x);
    return half;
}

static bool
is_power(PvOp op)
{
    return op == PV_OP_POWN || op == PV_OP_POW || op == PV_OP_POW_ODD || op == PV_OP_POW_ANY;
}

/* An integer power of ten has an integer for its logarithm. */
static bool
take_exact_log10(mpq_srcptr x, mpq_ptr result)
{
    mpz_t ten, rest;
    mpz_init_set_ui(ten, 10);
    mpz_init(rest);
    const bool is_small = mpz_cmp_ui(mpq_numref(x), 1) == 0;
    const long tens = (long)mpz_remove(rest, is_small ? mpq_denref(x) : mpq_numref(x), ten);
    const bool is_exact =
        mpz_cmp_ui(rest, 1) == 0 && (is_small || mpz_cmp_ui(mpq_denref(x), 1) == 0);
    mpq_set_si(result, is_small ? -tens : tens, 1);
    mpz_clears(ten, rest, NULL);
    return is_exact;
}

static bool
apply_exactly(PvOp op, mpq_srcptr x, mpq_srcptr y, mpq_ptr result)
{
    /* These stay cheap at any length. */
    static void (*const fields[PV_N_OPS])(mpq_ptr, mpq_srcptr, mpq_srcptr) = {
        [PV_OP_ADD] = mpq_add, [PV_OP_SUB] = mpq_sub, [PV_OP_MUL] = mpq_mul, [PV_OP_DIV] = mpq_div};
    if (op == PV_OP_LOG10)
        return take_exact_log10(x, result);
    if (fields[op] == NULL || (op == PV_OP_DIV && mpq_sgn(y) == 0))
        return pv_exact_apply(is_power(op) ? PV_OP_POW : op, x, y, result);
    fields[op](result, x, y);
    return true;
}

/* The members of x at or near one of its ends, where op may have only a limit. */
static Scratch
make_neighbourhood(mpfi_srcptr x, mpfr_srcptr end)
{
    Scratch near = make_empty(mpfi_get_prec(x));
    mpfr_set(&near.left, end, MPFR_RNDD);
    mpfr_set(&near.right, end, MPFR_RNDU);
    mpfr_ptr inner = end == &x->left ? &near.right : &near.left;
    const long inward = end == &x->left ? 1 : -1;
    if (mpfr_regular_p(end))
        (inward > 0 ? mpfr_nextabove : mpfr_nextbelow)(inner);
    else if (mpfr_zero_p(end))
        mpfr_set_si_2exp(inner, inward, -FAR_EXPONENT, MPFR_RNDN);
    else
        mpfr_set_si_2exp(inner, -inward, FAR_EXPONENT, MPFR_RNDN);
    pv_precise_intersect(&near, x);
    return near;
}

/* Widens `hull` by the rounded value at the corner (a, b) of the box x, y. */
static void
add_corner(const Image *image, mpfi_ptr hull, mpfi_srcptr x, mpfr_srcptr a, mpfi_srcptr y,
           mpfr_srcptr b)
{
    g_auto(Scratch) value = make_empty(image->arithmetic.bits);
    mpq_t first, second, exact;
    mpq_inits(first, second, exact, NULL);
    if (pv_arithmetic_get_rational(image->arithmetic, a, first) &&
        (image->exponent != NULL || pv_arithmetic_get_rational(image->arithmetic, b, second)) &&
        apply_exactly(image->op, first, image->exponent != NULL ? image->exponent : second,
                      exact)) {
        pv_arithmetic_enclose_rational(image->arithmetic, &value, exact);
    } else {
        g_auto(Scratch) near_a = make_neighbourhood(x, a);
        g_auto(Scratch) near_b = make_neighbourhood(y, b);
        pv_precise_apply(image->op, &value, &near_a, image->exponent != NULL ? y : &near_b);
        pv_arithmetic_enclose(image->arithmetic, &value, &value);
    }
    pv_precise_hull(hull, &value);
    mpq_clears(first, second, exact, NULL);
}

/* Whether op may have exact decimal values, and is monotone in each argument on a box that lies
 * within one quadrant. Its range there is then spanned by its values or limits at the corners. */
static bool
is_spanned_by_corners(const Image *image, mpfi_srcptr x, mpfi_srcptr y, PvDecoration decoration)
{
    static const bool is_spanned[PV_N_OPS] = {
        [PV_OP_NEG] = true,   [PV_OP_ADD] = true, [PV_OP_SUB] = true,   [PV_OP_MUL] = true,
        [PV_OP_DIV] = true,   [PV_OP_SQR] = true, [PV_OP_SQRT] = true,  [PV_OP_CBRT] = true,
        [PV_OP_LOG10] = true, [PV_OP_ABS] = true, [PV_OP_FLOOR] = true, [PV_OP_CEIL] = true,
        [PV_OP_MIN] = true,   [PV_OP_MAX] = true, [PV_OP_HYPOT] = true,
    };
    const PvArithmetic arithmetic = image->arithmetic;
    if (image->op == PV_OP_MOD)
        return decoration == PV_CONTINUOUS ||
               (pv_arithmetic_compare(arithmetic, &x->left, &x->right) == 0 &&
                pv_arithmetic_compare(arithmetic, &y->left, &y->right) == 0);
    if (is_power(image->op))
        return image->exponent != NULL || mpfr_sgn(&x->left) >= 0;
    return is_spanned[image->op];
}

/* Sets `range` to the rounded range on a box, which in decimal arithmetic lies in one quadrant. */
static PvDecoration
enclose(const Image *image, mpfi_ptr range, mpfi_srcptr x, mpfi_srcptr y)
{
    const PvDecoration decoration = pv_precise_apply(image->op, range, x, y);
    if (image->arithmetic.digits == 0 || pv_precise_is_empty(range))
        return decoration;

    pv_arithmetic_enclose(image->arithmetic, range, range);
    if (is_spanned_by_corners(image, x, y, decoration)) {
        const bool has_sides = pv_operation_get(image->op)->arity == 2 && image->exponent == NULL;
        g_auto(Scratch) hull = make_empty(image->arithmetic.bits);
        for (guint corner = 0; corner < (has_sides ? 4 : 2); corner++)
            add_corner(image, &hull, x, corner & 1 ? &x->right : &x->left, y,
                       corner & 2 ? &y->right : &y->left);
        pv_precise_intersect(range, &hull);
    }
    return decoration;
}

/* Adds a result of enclose(). */
static void
add_range(const Image *image, mpfi_srcptr range)
{
    if (image->arithmetic.digits > 0)
        pv_precise_union_add_bounds(image->out, &range->left, &range->right);
    else
        pv_precise_union_add(image->out, range);
}

/* How many whole numbers there are in x, whose ends are whole; 0 for too many or too large. */
static long
count_steps(mpfi_srcptr x, long *first)
{
    const PvInterval ends = pv_precise_get_interval(x);
    if (!(ends.hi - ends.lo < PV_PRECISE_UNION_MAX && pv_interval_abs(ends).hi < 0x1p+52))
        return 0;
    *first = (long)ends.lo;
    return (long)(ends.hi - ends.lo) + 1;
}

static bool
add_steps(const Image *image, mpfi_srcptr range)
{
    long first = 0;
    const long count = count_steps(range, &first);
    g_auto(Scratch) step = make_empty(64);
    for (long i = 0; i < count; i++) {
        mpfi_set_si(&step, first + i);
        pv_precise_union_add(image->out, &step);
    }
    return count > 0;
}

/* Narrows `rest` by x - turns y in the arithmetic itself, which may be exact for decimals. */
static void
narrow_remainder(const Image *image, mpfi_ptr rest, mpfi_srcptr x, long turns, mpfi_srcptr y)
{
    g_auto(Scratch) factor = make_empty(image->arithmetic.bits);
    g_auto(Scratch) product = make_empty(image->arithmetic.bits);
    mpfi_set_si(&factor, turns);
    pv_arithmetic_enclose(image->arithmetic, &factor, &factor);
    enclose(&(Image){PV_OP_MUL, .arithmetic = image->arithmetic}, &product, &factor, y);
    enclose(&(Image){PV_OP_SUB, .arithmetic = image->arithmetic}, &factor, x, &product);
    pv_precise_intersect(rest, &factor);
}

/* mod(x, y) is x - k y for one of a few k. */
static bool
add_remainders(const Image *image, mpfi_srcptr x, mpfi_srcptr y, mpfi_srcptr range)
{
    if (pv_precise_has_zero(y))
        return false;
    g_auto(Scratch) wide = make_empty(image->arithmetic.bits + 64);
    g_auto(Scratch) rest = make_empty(image->arithmetic.bits);
    mpfi_div(&wide, x, y);
    mpfr_floor(&wide.left, &wide.left);
    mpfr_floor(&wide.right, &wide.right);

    long first = 0;
    const long count = count_steps(&wide, &first);
    for (long i = 0; i < count; i++) {
        mpfi_mul_si(&wide, y, first + i);
        mpfi_sub(&rest, x, &wide);
        pv_arithmetic_enclose(image->arithmetic, &rest, &rest);
        narrow_remainder(image, &rest, x, first + i, y);
        pv_precise_intersect(&rest, range);
        add_range(image, &rest);
    }
    return count > 0;
}

/* With at most one pole in x, the function runs from each end of x to an infinity. */
static bool
add_beside_pole(const Image *image, mpfi_srcptr x)
{
    MPFR_DECL_INIT(width, 64);
    mpfr_sub(width, &x->right, &x->left, MPFR_RNDU);
    if (mpfr_cmp_d(width, BELOW_PI) > 0 ||
        (image->op == PV_OP_COT && (mpfr_zero_p(&x->left) || mpfr_zero_p(&x->right))))
        return false;

    for (int sign = -1; sign <= 1; sign += 2) {
        g_auto(Scratch) end =
            make_point((image->op == PV_OP_TAN) == (sign > 0) ? &x->left : &x->right);
        g_auto(Scratch) branch = make_empty(image->arithmetic.bits);
        enclose(image, &branch, &end, &end);
        mpfr_set_inf(sign > 0 ? &branch.right : &branch.left, sign);
        add_range(image, &branch);
    }
    return true;
}

/* The angle jumps from pi to -pi where the point crosses the negative axis. */
static bool
add_beside_cut(const Image *image, mpfi_srcptr up, mpfi_srcptr right)
{
    if (mpfr_sgn(&up->left) >= 0)
        return false;
    g_auto(Scratch) above = make_half(up, 1);
    g_auto(Scratch) below = make_half(up, -1);
    g_auto(Scratch) angle = make_empty(image->arithmetic.bits);
    enclose(image, &angle, &above, right);
    add_range(image, &angle);
    mpfi_neg(&below, &below);
    enclose(image, &angle, &below, right);
    mpfi_neg(&angle, &angle);
    add_range(image, &angle);
    return true;
}

/* False where it knows no better than `range`. */
static bool
add_branches(const Image *image, mpfi_srcptr x, mpfi_srcptr y, mpfi_srcptr range)
{
    switch (image->op) {
    case PV_OP_TAN:
    case PV_OP_COT:
        return add_beside_pole(image, x);
    case PV_OP_ATAN2:
        return add_beside_cut(image, x, y);
    case PV_OP_MOD:
        return add_remainders(image, x, y, range);
    case PV_OP_SIGN:
    case PV_OP_FLOOR:
    case PV_OP_CEIL:
        return add_steps(image, range);
    default:
        return false;
    }
}

/* Whether op is taken on each side of 0 by itself: for a pole there, or for its corners. */
static bool
splits(const Image *image, mpfi_srcptr argument, bool has_pole)
{
    const PvOp op = image->op;
    const bool has_kink = op == PV_OP_MUL || op == PV_OP_DIV || op == PV_OP_SQR ||
                          op == PV_OP_SQRT || op == PV_OP_LOG10 || op == PV_OP_ABS ||
                          op == PV_OP_HYPOT || is_power(op);
    return (has_pole || (has_kink && image->arithmetic.digits > 0)) &&
           mpfr_sgn(&argument->left) < 0 && mpfr_sgn(&argument->right) > 0;
}

static void
add_image(const Image *image, mpfi_srcptr x, mpfi_srcptr y)
{
    const bool splits_x = splits(image, x, is_power(image->op));
    const bool is_binary = pv_operation_get(image->op)->arity == 2;
    if (splits_x || (is_binary && splits(image, y, image->op == PV_OP_DIV))) {
        for (int sign = -1; sign <= 1; sign += 2) {
            g_auto(Scratch) half = make_half(splits_x ? x : y, sign);
            add_image(image, splits_x ? &half : x, splits_x && is_binary ? y : &half);
        }
        return;
    }

    g_auto(Scratch) range = make_empty(image->arithmetic.bits);
    const PvDecoration decoration = enclose(image, &range, x, y);
    image->out->decoration = MIN(image->out->decoration, decoration);
    if (!pv_precise_is_empty(&range) &&
        (decoration == PV_CONTINUOUS || !add_branches(image, x, y, &range)))
        add_range(image, &range);
}

/* `ys` is NULL for a function of one argument. */
static void
add_images(const Image *image, const PvPreciseUnion *x, mpfi_srcptr ys, guint y_count,
           const atomic_bool *stop)
{
    for (guint i = 0; i < x->count * y_count; i++) {
        if (pv_is_stopped(stop)) {
            g_auto(Scratch) all = make_empty(2);
            pv_precise_set_interval(&all, PV_ENTIRE);
            pv_precise_union_add(image->out, &all);
            image->out->decoration = PV_PARTIAL;
            return;
        }
        mpfi_srcptr piece = &x->pieces[i / y_count];
        add_image(image, piece, ys != NULL ? &ys[i % y_count] : piece);
    }
}

PvPreciseUnion *
pv_precise_union_apply(PvOp op, const PvPreciseUnion *x, const PvPreciseUnion *y,
                       const atomic_bool *stop)
{
    const bool is_binary = pv_operation_get(op)->arity == 2;
    const Image image = {op, NULL, x->arithmetic, pv_precise_union_new(x->arithmetic)};
    image.out->decoration = MIN(x->decoration, (is_binary ? y : x)->decoration);
    add_images(&image, x, is_binary ? y->pieces : NULL, is_binary ? y->count : 1, stop);
    return image.out;
}

PvPreciseUnion *
pv_precise_union_raise(const PvPreciseUnion *x, mpq_srcptr exponent, const atomic_bool *stop)
{
    if (mpq_cmp_ui(exponent, 2, 1) == 0)
        return pv_precise_union_apply(PV_OP_SQR, x, x, stop);
    if (mpq_cmp_ui(exponent, 1, 3) == 0)
        return pv_precise_union_apply(PV_OP_CBRT, x, x, stop);

    const bool is_whole = mpz_cmp_ui(mpq_denref(exponent), 1) == 0;
    const bool is_real_root = !is_whole && mpz_odd_p(mpq_denref(exponent));
    const bool is_odd = is_real_root && mpz_odd_p(mpq_numref(exponent));
    g_autoptr(PvPreciseUnion) size =
        is_real_root && !is_odd ? pv_precise_union_apply(PV_OP_ABS, x, x, stop) : NULL;
    g_auto(Scratch) y =
        make_empty(x->arithmetic.bits + 64 + (mpfr_prec_t)mpz_sizeinbase(mpq_numref(exponent), 2));
    mpfi_set_q(&y, exponent);

    const PvOp op = is_whole ? PV_OP_POWN : is_odd ? PV_OP_POW_ODD : PV_OP_POW;
    const Image image = {op, exponent, x->arithmetic, pv_precise_union_new(x->arithmetic)};
    image.out->decoration = x->decoration;
    add_images(&image, size != NULL ? size : x, &y, 1, stop);
    return image.out;
}
