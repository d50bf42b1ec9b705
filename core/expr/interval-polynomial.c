#include "core/expr/interval-polynomial.h"

#include "core/interval/decimal.h"
#include "core/interval/products.h"

/* Of a domain, in search of a proof that a polynomial keeps its sign. */
#define MOST_HALVINGS 10

/* From here on a product is summed in floating point. */
#define LEAST_DENSE_DEGREE 6

/* Room for a product before it is reduced. */
#define LONG_COUNT (2 * PV_MOST_DEGREE + 1)

static PvPolynomial
trim(PvPolynomial p)
{
    while (p.degree > 0 && pv_interval_is_zero(p.coefficients[p.degree]))
        p.degree--;
    return p;
}

/* Quick, yet it keeps a sign, and an exact factor costs no more than its rounding. */
static inline PvInterval
multiply(PvInterval x, PvInterval y)
{
    if (x.lo == x.hi || y.lo == y.hi)
        return pv_interval_mul(x, y);
    PvInterval product = pv_interval_mul_roughly(x, y);
    if ((x.lo >= 0 && y.lo >= 0) || (x.hi <= 0 && y.hi <= 0))
        product.lo = pv_max(product.lo, 0);
    if ((x.lo >= 0 && y.hi <= 0) || (x.hi <= 0 && y.lo >= 0))
        product.hi = pv_min(product.hi, 0);
    return product;
}

static PvInterval
apply_horner(const PvInterval *coefficients, guint count, PvInterval x)
{
    PvInterval sum = coefficients[count - 1];
    for (guint k = count - 1; k-- > 0;)
        sum = pv_interval_add(multiply(sum, x), coefficients[k]);
    return sum;
}

PvPolynomial
pv_polynomial_constant(PvInterval value)
{
    return (PvPolynomial){0, {value}};
}

PvPolynomial
pv_polynomial_line(PvInterval value)
{
    return (PvPolynomial){1, {value, {1, 1}}};
}

PvPolynomial
pv_polynomial_make(const PvInterval *coefficients, guint count, PvPolynomialSpace space)
{
    PvPolynomial p = {.degree = MIN(count - 1, space.degree)};
    for (guint k = 0; k < p.degree; k++)
        p.coefficients[k] = coefficients[k];
    PvInterval top = coefficients[count - 1];
    for (guint k = count - 1; k-- > p.degree;)
        top = pv_interval_add(pv_interval_mul(top, space.domain), coefficients[k]);
    p.coefficients[p.degree] = top;
    return trim(p);
}

static PvPolynomial
combine(const PvPolynomial *a, const PvPolynomial *b, PvInterval (*how)(PvInterval, PvInterval))
{
    PvPolynomial p = {.degree = MAX(a->degree, b->degree)};
    for (guint k = 0; k <= p.degree; k++)
        p.coefficients[k] = how(a->coefficients[k], b->coefficients[k]);
    return trim(p);
}

PvPolynomial
pv_polynomial_add(const PvPolynomial *a, const PvPolynomial *b)
{
    return combine(a, b, pv_interval_add);
}

PvPolynomial
pv_polynomial_sub(const PvPolynomial *a, const PvPolynomial *b)
{
    return combine(a, b, pv_interval_sub);
}

PvPolynomial
pv_polynomial_hull(const PvPolynomial *a, const PvPolynomial *b)
{
    return combine(a, b, pv_interval_hull);
}

PvPolynomial
pv_polynomial_scale(const PvPolynomial *p, PvInterval factor)
{
    PvPolynomial scaled = {.degree = p->degree};
    for (guint k = 0; k <= p->degree; k++)
        scaled.coefficients[k] = multiply(p->coefficients[k], factor);
    return trim(scaled);
}

/* Adds factor times the terms of `p` from the power `first` on. */
static void
add_multiple(PvInterval *sums, PvInterval factor, const PvPolynomial *p, guint first)
{
    for (guint k = first; !pv_interval_is_zero(factor) && k <= p->degree; k++)
        sums[k] = pv_interval_add(sums[k], multiply(factor, p->coefficients[k]));
}

/* The bound of a floating-point sum would spoil a coefficient that ends at 0. */
static bool
is_dense(const PvPolynomial *p)
{
    for (guint k = 1; k <= p->degree; k++)
        if (p->coefficients[k].lo == 0 || p->coefficients[k].hi == 0)
            return false;
    return p->degree >= LEAST_DENSE_DEGREE;
}

PvPolynomial
pv_polynomial_mul(const PvPolynomial *a, const PvPolynomial *b, PvPolynomialSpace space)
{
    PvInterval sums[LONG_COUNT] = {0};
    const bool is_quick = is_dense(a) && is_dense(b);
    for (guint k = 0; !is_quick && k <= a->degree; k++)
        add_multiple(sums + k, a->coefficients[k], b, 0);
    for (guint k = 0; is_quick && k <= a->degree + b->degree; k++) {
        const guint first = k - MIN(k, b->degree);
        sums[k] = pv_interval_sum_products(a->coefficients + first, b->coefficients + k - first, -1,
                                           MIN(k, a->degree) - first + 1);
    }
    return pv_polynomial_make(sums, a->degree + b->degree + 1, space);
}

PvPolynomial
pv_polynomial_sqr(const PvPolynomial *p, PvPolynomialSpace space)
{
    PvInterval sums[LONG_COUNT] = {0};
    for (gsize k = 0; k <= p->degree; k++) {
        const PvInterval own = p->coefficients[k];
        sums[2 * k] = pv_interval_add(sums[2 * k], pv_interval_sqr(own));
        add_multiple(sums + k, pv_interval_add(own, own), p, (guint)k + 1);
    }
    return pv_polynomial_make(sums, 2 * p->degree + 1, space);
}

PvPolynomial
pv_polynomial_raise(const PvPolynomial *p, guint power, PvPolynomialSpace space)
{
    PvInterval raised[LONG_COUNT] = {0};
    for (guint k = 0; k <= p->degree; k++)
        raised[k + power] = p->coefficients[k];
    return pv_polynomial_make(raised, p->degree + power + 1, space);
}

/* By repeated synthetic division. */
PvPolynomial
pv_polynomial_translate(const PvPolynomial *p, PvInterval offset)
{
    PvPolynomial moved = *p;
    PvInterval *coefficients = moved.coefficients;
    for (guint done = 0; done < p->degree; done++)
        for (guint k = p->degree; k-- > done;)
            coefficients[k] =
                pv_interval_add(coefficients[k], multiply(coefficients[k + 1], offset));
    return moved;
}

PvInterval
pv_polynomial_bound(const PvPolynomial *p, PvInterval x)
{
    return apply_horner(p->coefficients, p->degree + 1, x);
}

/* Where all polynomials with such coefficients are monotone, the ends give the range. */
PvInterval
pv_polynomial_evaluate(const PvPolynomial *p, PvInterval x)
{
    const guint count = p->degree + 1;
    if (p->degree < 2 || x.lo == x.hi)
        return apply_horner(p->coefficients, count, x);
    PvInterval slopes[PV_MOST_DEGREE] = {0};
    for (guint k = 1; k < count; k++)
        slopes[k - 1] = pv_interval_mul(p->coefficients[k], pv_point(k));
    const PvInterval slope = apply_horner(slopes, p->degree, x);
    if (slope.lo < 0 && slope.hi > 0)
        return apply_horner(p->coefficients, count, x);
    return pv_interval_hull(apply_horner(p->coefficients, count, pv_point(x.lo)),
                            apply_horner(p->coefficients, count, pv_point(x.hi)));
}

/* Between 0 and x a power keeps its sign, so the mean value theorem for integrals takes the
 * varying coefficient out. */
PvPolynomial
pv_polynomial_antiderivative(const PvPolynomial *p, PvPolynomialSpace space)
{
    PvInterval terms[PV_MOST_DEGREE + 2] = {0};
    for (guint k = 0; k <= p->degree; k++)
        terms[k + 1] = pv_interval_div(p->coefficients[k], pv_point(k + 1));
    return pv_polynomial_make(terms, p->degree + 2, space);
}

/* An odd power changes its sign at 0, where its coefficient may change too: [0, 1] x holds
 * max(x, 0), whose integral over [-1, 1] is not 0. So the two sides are integrated apart. */
PvInterval
pv_polynomial_integrate(const PvPolynomial *p, PvInterval from, PvInterval to)
{
    const PvInterval span = pv_interval_hull(from, to);
    PvInterval upper = pv_point(1);
    PvInterval lower = pv_point(1);
    PvInterval terms[PV_MOST_DEGREE + 1];
    for (guint k = 0; k <= p->degree; k++) {
        const PvInterval factor = pv_interval_div(p->coefficients[k], pv_point(k + 1));
        upper = multiply(upper, to);
        lower = multiply(lower, from);
        terms[k] =
            k % 2 == 1 && span.lo < 0 && span.hi > 0
                ? pv_interval_sub(pv_interval_mul(factor, upper), pv_interval_mul(factor, lower))
                : multiply(factor, pv_interval_sub(upper, lower));
    }
    return apply_horner(terms, p->degree + 1, pv_point(1)); /* the small terms first */
}

bool
pv_polynomial_is_bounded(const PvPolynomial *p)
{
    for (guint k = 0; k <= p->degree; k++)
        if (!pv_interval_is_bounded(p->coefficients[k]))
            return false;
    return true;
}

/* The upper or lower edge on one side of 0, as a polynomial in |x|. */
static PvPolynomial
get_edge(const PvPolynomial *p, bool is_upper, bool is_left)
{
    PvPolynomial edge = {.degree = p->degree};
    for (guint k = 0; k <= p->degree; k++) {
        const PvInterval own = p->coefficients[k];
        const PvInterval mirrored = is_left && k % 2 == 1 ? pv_interval_neg(own) : own;
        edge.coefficients[k] = pv_point(is_upper ? mirrored.hi : mirrored.lo);
    }
    return edge;
}

static bool
is_never_negative(const PvPolynomial *p, PvInterval x, guint halvings)
{
    if (pv_polynomial_evaluate(p, x).lo >= 0)
        return true;
    const double middle = pv_interval_middle(x);
    return halvings > 0 && is_never_negative(p, (PvInterval){x.lo, middle}, halvings - 1) &&
           is_never_negative(p, (PvInterval){middle, x.hi}, halvings - 1);
}

/* Whether an edge of `a` stays at or below one of `b`. Edges that touch at 0 have a power of |x| in
 * their gap, which is divided out. */
static bool
are_ordered(const PvPolynomial *a, bool is_upper_of_a, const PvPolynomial *b, bool is_upper_of_b,
            PvInterval domain)
{
    if (!pv_polynomial_is_bounded(a) || !pv_polynomial_is_bounded(b))
        return false;
    for (guint is_left = 0; is_left < 2; is_left++) {
        const PvInterval side = {0, is_left ? -domain.lo : domain.hi};
        const PvPolynomial below = get_edge(a, is_upper_of_a, is_left);
        const PvPolynomial above = get_edge(b, is_upper_of_b, is_left);
        const PvPolynomial gap = pv_polynomial_sub(&above, &below);
        guint first = 0;
        while (side.hi > 0 && first < gap.degree && pv_interval_is_zero(gap.coefficients[first]))
            first++;
        const PvPolynomial rest =
            pv_polynomial_make(gap.coefficients + first, gap.degree + 1 - first,
                               (PvPolynomialSpace){side, gap.degree});
        if (!is_never_negative(&rest, side, MOST_HALVINGS))
            return false;
    }
    return true;
}

bool
pv_polynomial_is_within(const PvPolynomial *a, const PvPolynomial *b, PvInterval domain)
{
    return are_ordered(b, false, a, false, domain) && are_ordered(a, true, b, true, domain);
}

bool
pv_polynomial_is_below(const PvPolynomial *a, const PvPolynomial *b, PvInterval domain)
{
    return are_ordered(a, true, b, false, domain);
}

static void
append_power(GString *text, const char *variable, guint power)
{
    static const char *const raised[] = {"⁰", "¹", "²", "³", "⁴", "⁵", "⁶", "⁷", "⁸", "⁹"};
    if (power > 0)
        g_string_append(text, variable);
    if (power > 9)
        g_string_append(text, raised[power / 10]);
    if (power > 1)
        g_string_append(text, raised[power % 10]);
}

static char *
dup_coefficient(PvInterval size, guint digits)
{
    const PvDecimal lo = pv_decimal_round(size.lo, digits, PV_DOWN);
    if (g_str_equal(lo.text, pv_decimal_round(size.hi, digits, PV_UP).text))
        return g_strdup(lo.text);
    const char *point = strchr(lo.text, '.');
    if (size.lo <= 0 || point == NULL ||
        !g_str_equal(lo.text, pv_decimal_round(size.hi, digits, PV_DOWN).text))
        return pv_interval_to_string(size, digits);
    const int length = (int)strcspn(lo.text, "e");
    return g_strdup_printf("%.*s…%s", length, lo.text, lo.text + length);
}

static void
append_term(GString *text, PvInterval coefficient, const char *variable, guint power, guint digits)
{
    const bool is_leading_interval =
        text->len == 0 && pv_interval_width(coefficient) > pow(0.1, digits) * -coefficient.lo;
    const bool is_negative = coefficient.hi <= 0 && !is_leading_interval;
    g_autofree char *size =
        dup_coefficient(is_negative ? pv_interval_abs(coefficient) : coefficient, digits);
    g_string_append(text, text->len > 0 ? (is_negative ? " − " : " + ") : is_negative ? "−" : "");
    if (power == 0 || !g_str_equal(size, "1"))
        g_string_append_printf(text, "%s%s", size, power > 0 ? " " : "");
    append_power(text, variable, power);
}

char *
pv_polynomial_dup_text(const PvPolynomial *p, const char *variable, guint digits, guint most_terms,
                       PvInterval domain)
{
    guint last = 0;
    for (guint terms = 0; last < p->degree; last++)
        if (!pv_interval_is_zero(p->coefficients[last]) && ++terms == most_terms)
            break;
    const PvPolynomial shown =
        pv_polynomial_make(p->coefficients, p->degree + 1, (PvPolynomialSpace){domain, last});

    GString *text = g_string_new(NULL);
    for (guint k = 0; k <= shown.degree; k++)
        if (!pv_interval_is_zero(shown.coefficients[k]))
            append_term(text, shown.coefficients[k], variable, k, digits);
    return g_string_free(text->len > 0 ? text : g_string_append_c(text, '0'), false);
}
