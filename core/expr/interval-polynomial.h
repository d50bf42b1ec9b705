/* Polynomials with interval coefficients, as enclosures of functions (Moore).
 *
 * A polynomial encloses f on a domain if, at each x of it, f(x) is the sum of c[k] x^k for some
 * numbers c[k] in its coefficients. These numbers may differ from one x to the next. Every
 * operation here keeps that true. No coefficient is empty.
 */
#pragma once

#include <glib.h>

#include "core/interval/interval.h"

#define PV_MOST_DEGREE 40

typedef struct {
    guint degree;
    PvInterval coefficients[PV_MOST_DEGREE + 1]; /* the constant one first; 0 beyond the degree */
} PvPolynomial;

/* Where polynomials hold, and the degree to which results are reduced. */
typedef struct {
    PvInterval domain; /* bounded, and holds 0 */
    guint degree;
} PvPolynomialSpace;

PvPolynomial pv_polynomial_constant(PvInterval value);

/* value + x */
PvPolynomial pv_polynomial_line(PvInterval value);

/* From so many coefficients, at least one. It may be more than a polynomial has room for. */
PvPolynomial pv_polynomial_make(const PvInterval *coefficients, guint count,
                                PvPolynomialSpace space);

PvPolynomial pv_polynomial_add(const PvPolynomial *a, const PvPolynomial *b);
PvPolynomial pv_polynomial_sub(const PvPolynomial *a, const PvPolynomial *b);
PvPolynomial pv_polynomial_scale(const PvPolynomial *p, PvInterval factor);
PvPolynomial pv_polynomial_mul(const PvPolynomial *a, const PvPolynomial *b,
                               PvPolynomialSpace space);
PvPolynomial pv_polynomial_sqr(const PvPolynomial *p, PvPolynomialSpace space);

/* p times x^power, for a power of at most PV_MOST_DEGREE. */
PvPolynomial pv_polynomial_raise(const PvPolynomial *p, guint power, PvPolynomialSpace space);

/* It holds both, and all that lies between them. */
PvPolynomial pv_polynomial_hull(const PvPolynomial *a, const PvPolynomial *b);

/* p(offset + x) */
PvPolynomial pv_polynomial_translate(const PvPolynomial *p, PvInterval offset);

/* Both hold all values at all members of `x`. The second is quicker, and may be wider. */
PvInterval pv_polynomial_evaluate(const PvPolynomial *p, PvInterval x);
PvInterval pv_polynomial_bound(const PvPolynomial *p, PvInterval x);

/* Encloses the integral from 0 to x, on either side of 0. */
PvPolynomial pv_polynomial_antiderivative(const PvPolynomial *p, PvPolynomialSpace space);

/* Holds the integral from any member of `from` to any of `to`. */
PvInterval pv_polynomial_integrate(const PvPolynomial *p, PvInterval from, PvInterval to);

/* True only if at each x of `domain`, which holds 0, all values of `a` are values of `b`; or, for
 * the second, none is greater than any of `b`. */
bool pv_polynomial_is_within(const PvPolynomial *a, const PvPolynomial *b, PvInterval domain);
bool pv_polynomial_is_below(const PvPolynomial *a, const PvPolynomial *b, PvInterval domain);

bool pv_polynomial_is_bounded(const PvPolynomial *p);

/* "[0, 0.2887] t + 0.3333… t³", rounded outward to `digits`. A coefficient whose members all begin
 * with the same digits is written as those and "…". With more than `most_terms` terms, it is
 * reduced to that many on `domain` first. */
char *pv_polynomial_dup_text(const PvPolynomial *p, const char *variable, guint digits,
                             guint most_terms, PvInterval domain);
