#include "core/solve/sharpen-line.h"

/* Where a derivative has more zeros than this, halving a box wider than eps is cheaper than
 * following them. In a narrower one they may be any number of halvings apart. */
#define MOST_CUTS 2

typedef enum {
    SIGN_MINUS = -1,
    SIGN_ZERO,
    SIGN_PLUS,
    SIGN_UNKNOWN,
} Sign;

/* Level k is the k-th derivative of one equation, divided by k!. Its zeros are kept as finds with
 * one side. */
typedef struct {
    PvBench *bench;
    guint row;
    guint top; /* a level without a zero */
    mpfi_ptr box;
    mpfi_ptr side;  /* the unknown's in `box`, which is moved about */
    mpfi_ptr forms; /* by level */
} Line;

static Sign
get_sign(mpfi_srcptr value)
{
    if (pv_precise_is_zero(value))
        return SIGN_ZERO;
    if (pv_precise_is_empty(value) || pv_precise_has_zero(value))
        return SIGN_UNKNOWN;
    return mpfr_sgn(&value->left) > 0 ? SIGN_PLUS : SIGN_MINUS;
}

static bool
expand_at(const Line *line, mpfr_srcptr x, guint order)
{
    mpfi_set_fr(line->side, x);
    return pv_bench_expand(line->bench, line->box, order) > order;
}

static Sign
find_sign_at(const Line *line, guint level, mpfr_srcptr x)
{
    return expand_at(line, x, level) ? get_sign(pv_bench_get_value(line->bench, line->row, level))
                                     : SIGN_UNKNOWN;
}

/* Horner's scheme turns the coefficients about a point into those about that point plus `offset`.
 */
static void
shift(const Line *line, guint last, mpfi_srcptr offset)
{
    mpfi_t product;
    mpfi_init2(product, line->bench->bits);
    for (guint first = 0; first < last; first++) {
        for (guint k = last; k-- > first;) {
            mpfi_mul(product, offset, &line->forms[k + 1]);
            mpfi_add(&line->forms[k], &line->forms[k], product);
        }
    }
    mpfi_clear(product);
    line->bench->other_work += last * last * pv_precise_estimate_cost(PV_OP_MUL, line->bench->bits);
}

/* Encloses the levels on `x` by Taylor's theorem with Lagrange's remainder. Returns how many of
 * them exist, up to `order`. */
static guint
enclose_levels(const Line *line, mpfi_srcptr x, guint order)
{
    PvBench *bench = line->bench;
    mpfi_set(line->side, x);
    const guint count = pv_bench_expand(bench, line->box, order);
    if (count == 0)
        return 0;
    const guint last = count - 1;
    mpfi_ptr natural = pv_precise_box_new(count, bench->bits);
    for (guint k = 0; k < count; k++) {
        mpfi_set(&natural[k], pv_bench_get_value(bench, line->row, k));
        mpfi_set(&line->forms[k], &natural[k]);
    }

    mpfr_t middle;
    mpfr_init2(middle, bench->bits);
    mpfi_mid(middle, x);
    if (last > 0 && expand_at(line, middle, last - 1)) {
        for (guint k = 0; k < last; k++)
            mpfi_set(&line->forms[k], pv_bench_get_value(bench, line->row, k));
        mpfi_sub_fr(line->side, x, middle);
        shift(line, last, line->side);
        for (guint k = 0; k < last; k++)
            pv_precise_intersect(&line->forms[k], &natural[k]);
    }
    mpfr_clear(middle);
    pv_precise_box_free(natural, count);
    return count;
}

static Sign
find_sign_on(const Line *line, guint level, mpfi_srcptr x)
{
    if (pv_precise_is_point(x))
        return find_sign_at(line, level, &x->left);
    return enclose_levels(line, x, line->top) > level ? get_sign(&line->forms[level])
                                                      : SIGN_UNKNOWN;
}

/* Moves `end` towards `limit`, not much farther than it takes for the sign there to be known, or to
 * be `wanted` if that is known; it returns that sign. Only at the limit may it be another. The
 * distance is found by halving the range of its exponent. */
static Sign
widen(const Line *line, guint level, mpfr_ptr end, mpfr_srcptr limit, Sign wanted)
{
    const guint bits = line->bench->bits;
    mpfr_t start;
    mpfr_t probe;
    mpfr_inits2(bits, start, probe, NULL);
    mpfr_set(start, end, MPFR_RNDN);
    mpfr_sub(probe, limit, start, MPFR_RNDZ);
    const int direction = mpfr_sgn(probe);
    mpfr_exp_t high = direction != 0 ? mpfr_get_exp(probe) - 1 : 0;
    mpfr_exp_t low = mpfr_zero_p(start) ? high - 2L * bits : mpfr_get_exp(start) - bits;

    Sign found = SIGN_UNKNOWN;
    mpfr_set(end, limit, MPFR_RNDN);
    for (mpfr_exp_t next = low + 3; direction != 0 && high - low > 3 + bits / 128;
         next = low + (high - low) / 2) {
        mpfr_set_si_2exp(probe, direction, next, MPFR_RNDN);
        mpfr_add(probe, probe, start, MPFR_RNDN);
        const Sign sign = find_sign_at(line, level, probe);
        const bool is_good = sign != SIGN_UNKNOWN && (wanted == SIGN_UNKNOWN || sign == wanted);
        *(is_good ? &high : &low) = next;
        if (is_good) {
            found = sign;
            mpfr_set(end, probe, MPFR_RNDN);
        }
    }
    mpfr_clears(start, probe, NULL);
    return found != SIGN_UNKNOWN ? found : find_sign_at(line, level, limit);
}

/* Sets `next` by Newton's method from `x`, where the level has just been expanded, or by bisection
 * where that leaves the bracket or is slow. `step` has the size of the last move. */
static void
choose_next(const Line *line, guint level, mpfr_srcptr x, mpfi_srcptr bracket, mpfr_ptr step,
            mpfr_ptr next)
{
    MPFR_DECL_INIT(most, 16);
    mpfr_mul_d(most, step, 0.75, MPFR_RNDN);
    mpfi_mid(step, pv_bench_get_value(line->bench, line->row, level));
    mpfi_mid(next, pv_bench_get_value(line->bench, line->row, level + 1));
    mpfr_div(step, step, next, MPFR_RNDN);
    mpfr_div_ui(step, step, level + 1, MPFR_RNDN);
    mpfr_sub(next, x, step, MPFR_RNDN);
    if (mpfr_equal_p(next, x) ||
        (mpfr_less_p(&bracket->left, next) && mpfr_less_p(next, &bracket->right) &&
         mpfr_cmpabs(step, most) < 0))
        return;
    mpfi_mid(next, bracket);
    mpfr_sub(step, &bracket->right, &bracket->left, MPFR_RNDN);
}

/* Narrows a bracket whose left end has the sign `first` and whose right end has the other, and sets
 * `x` to a point of it that is as near to the zero as the bits can tell. */
static void
approach(const Line *line, guint level, mpfi_ptr bracket, Sign first, mpfr_ptr x)
{
    mpfr_t step;
    mpfr_t next;
    mpfr_inits2(line->bench->bits, step, next, NULL);
    mpfr_set_inf(step, 1);
    if (pv_precise_has_zero(bracket))
        mpfr_set_zero(x, 1);
    else
        mpfi_mid(x, bracket);

    while (!pv_bench_is_spent(line->bench) && expand_at(line, x, level + 1)) {
        const Sign sign = get_sign(pv_bench_get_value(line->bench, line->row, level));
        if (sign == SIGN_ZERO || sign == SIGN_UNKNOWN)
            break;
        mpfr_set(sign == first ? &bracket->left : &bracket->right, x, MPFR_RNDN);
        choose_next(line, level, x, bracket, step, next);
        if (mpfr_equal_p(next, &bracket->left) || mpfr_equal_p(next, &bracket->right))
            break;
        mpfr_swap(x, next);
    }
    mpfr_clears(step, next, NULL);
}

/* The one zero between two points, where the level is strictly monotone. */
static PvSharpFind *
find_crossing(const Line *line, guint level, mpfr_srcptr from, mpfr_srcptr to, Sign first)
{
    mpfi_t bracket;
    mpfi_init2(bracket, line->bench->bits);
    mpfi_interv_fr(bracket, from, to);
    PvSharpFind *zero = pv_sharp_find_new(PV_ROOT_UNIQUE, PV_DOUBT_NONE, bracket, 1);
    mpfi_ptr span = zero->box;
    approach(line, level, bracket, first, &span->left);
    mpfr_set(&span->right, &span->left, MPFR_RNDN);
    widen(line, level, &span->left, &bracket->left, first);
    widen(line, level, &span->right, &bracket->right, -first);

    mpfr_ptr point = &bracket->left;
    pv_precise_pick_short(point, span);
    if (find_sign_at(line, level, point) == SIGN_ZERO)
        mpfi_set_fr(span, point);
    mpfi_clear(bracket);
    return zero;
}

/* The zeros of a level, ascending. It is strictly monotone between the `knots`, which ascend from
 * one end of the box to the other, and which this widens where they may hold zeros. */
static GPtrArray *
find_zeros(const Line *line, guint level, GPtrArray *knots)
{
    GPtrArray *zeros = pv_sharp_finds_new();
    Sign before = SIGN_UNKNOWN;
    for (guint i = 0; i < knots->len && !pv_bench_is_spent(line->bench); i++) {
        mpfi_ptr knot = pv_sharp_finds_get(knots, i)->box;
        mpfr_srcptr from = i > 0 ? &pv_sharp_finds_get(knots, i - 1)->box->right : &knot->left;
        mpfr_srcptr to =
            i + 1 < knots->len ? &pv_sharp_finds_get(knots, i + 1)->box->left : &knot->right;

        const Sign sign = find_sign_on(line, level, knot);
        Sign left = sign;
        Sign right = sign;
        if (sign == SIGN_UNKNOWN && i > 0)
            left = widen(line, level, &knot->left, from, SIGN_UNKNOWN);
        if (sign == SIGN_UNKNOWN && i + 1 < knots->len)
            right = widen(line, level, &knot->right, to, SIGN_UNKNOWN);

        if (before * left == -1)
            g_ptr_array_add(zeros, find_crossing(line, level, from, &knot->left, before));
        if (sign == SIGN_ZERO && pv_precise_is_point(knot))
            g_ptr_array_add(zeros, pv_sharp_find_new(PV_ROOT_UNIQUE, PV_DOUBT_NONE, knot, 1));
        else if (sign == SIGN_ZERO || sign == SIGN_UNKNOWN)
            g_ptr_array_add(zeros, pv_sharp_find_new(PV_ROOT_POSSIBLE,
                                                     line->top > 1 ? PV_DOUBT_FLAT : PV_DOUBT_EDGE,
                                                     knot, 1));
        before = right;
    }
    pv_sharp_finds_merge_touching(zeros);
    return zeros;
}

static PvSharpFind *
make_knot(mpfi_srcptr x, mpfr_srcptr end)
{
    PvSharpFind *knot = pv_sharp_find_new(PV_ROOT_POSSIBLE, PV_DOUBT_NONE, x, 1);
    mpfi_set_fr(knot->box, end);
    return knot;
}

static bool
descend(const Line *line, mpfi_srcptr x, GPtrArray *finds)
{
    g_autoptr(GPtrArray) zeros = pv_sharp_finds_new();
    const bool is_wide = pv_precise_log_width(x) > log2(line->bench->hunt->eps);
    for (guint level = line->top; level-- > 0;) {
        if (is_wide && zeros->len > MOST_CUTS)
            return false;
        g_autoptr(GPtrArray) knots = g_steal_pointer(&zeros);
        g_ptr_array_insert(knots, 0, make_knot(x, &x->left));
        g_ptr_array_add(knots, make_knot(x, &x->right));
        zeros = find_zeros(line, level, knots);
    }
    if (pv_bench_is_spent(line->bench))
        return false;

    for (guint i = 0; i < zeros->len; i++) {
        const PvSharpFind *zero = pv_sharp_finds_get(zeros, i);
        mpfi_set(line->side, zero->box);
        g_ptr_array_add(
            finds, pv_sharp_find_new(zero->status, zero->doubt, line->box, line->bench->dimension));
    }
    return true;
}

/* Tries ever higher orders, for as long as the derivatives exist. */
static PvDoubt
find_top(Line *line, mpfi_srcptr x, guint most)
{
    for (guint order = 2; order <= most; order *= 4) {
        const guint count = enclose_levels(line, x, order);
        for (line->top = 0; line->top < count; line->top++)
            if (ABS(get_sign(&line->forms[line->top])) == SIGN_PLUS)
                return PV_DOUBT_NONE;
        if (count <= order)
            return count < 2 ? PV_DOUBT_BROKEN : PV_DOUBT_FLAT;
    }
    return PV_DOUBT_FLAT;
}

PvDoubt
pv_bench_isolate_on_line(PvBench *bench, mpfi_srcptr box, guint order, GPtrArray *finds)
{
    const guint axis = pv_bench_get_axis(bench, 0);
    Line line = {
        .bench = bench,
        .box = pv_precise_box_dup(box, bench->dimension, bench->bits),
        .forms = pv_precise_box_new(order + 1, bench->bits),
    };
    line.side = &line.box[axis];

    PvDoubt doubt = PV_DOUBT_FLAT;
    for (; line.row < bench->rows && doubt != PV_DOUBT_NONE; line.row++) {
        doubt = find_top(&line, &box[axis], order);
        if (doubt == PV_DOUBT_NONE && !descend(&line, &box[axis], finds))
            doubt = PV_DOUBT_FLAT;
    }
    pv_precise_box_free(line.forms, order + 1);
    pv_precise_box_free(line.box, bench->dimension);
    return doubt;
}

/* The sign of a level that has just been expanded, as a derivative in this direction. */
static Sign
get_onward_sign(const Line *line, guint level, bool is_upward)
{
    const Sign sign = get_sign(pv_bench_get_value(line->bench, line->row, level));
    return is_upward || level % 2 == 0 || sign == SIGN_UNKNOWN ? sign : -sign;
}

/* By Taylor's theorem about the end of the ray, f keeps the sign that it has there if some
 * derivative has that sign on the whole ray, and none before it has the other at the end. */
static bool
keeps_sign(Line *line, mpfi_srcptr ray)
{
    const bool is_upward = mpfr_inf_p(&ray->right);
    mpfi_set(line->side, ray);
    const guint count = pv_bench_expand(line->bench, line->box, PV_BENCH_MOST_ORDER);
    line->top = 0;
    while (line->top < count && ABS(get_onward_sign(line, line->top, is_upward)) != SIGN_PLUS)
        line->top++;
    if (line->top == count)
        return false;

    const Sign wanted = get_onward_sign(line, line->top, is_upward);
    bool agrees = expand_at(line, is_upward ? &ray->left : &ray->right, line->top);
    for (guint level = 0; agrees && level < line->top; level++) {
        const Sign sign = get_onward_sign(line, level, is_upward);
        agrees = sign == wanted || (sign == SIGN_ZERO && level > 0);
    }
    return agrees;
}

bool
pv_bench_rules_out_ray(PvBench *bench, mpfi_srcptr box)
{
    if (bench->columns != 1)
        return false;
    const guint axis = pv_bench_get_axis(bench, 0);
    if (!mpfr_inf_p(&box[axis].left) == !mpfr_inf_p(&box[axis].right))
        return false;

    Line line = {.bench = bench, .box = pv_precise_box_dup(box, bench->dimension, bench->bits)};
    line.side = &line.box[axis];
    while (line.row < bench->rows && !keeps_sign(&line, &box[axis]))
        line.row++;
    pv_precise_box_free(line.box, bench->dimension);
    return line.row < bench->rows;
}
