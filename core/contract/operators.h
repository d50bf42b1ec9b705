/* The classical operators on a square linear form that is sound: Newton's, Krawczyk's and
 * Gauss-Seidel's.
 *
 * Each gives an image, by column, that holds every zero of f in X, and says whether its theorem
 * proves that X holds exactly one. A preconditioner C is any square matrix of finite numbers.
 */
#pragma once

#include "core/contract/equations.h"
#include "core/interval/long-union.h"

/* The pieces that Gauss-Seidel keeps of one sum or quotient. */
#define PV_SWEEP_LIMIT 64

typedef enum {
    PV_IMAGE_NONE, /* the Jacobian on X may be singular */
    PV_IMAGE_HOLDS_ZEROS,
    PV_IMAGE_PROVES_ONE,
} PvImageKind;

/* One thread's workspace for forms of one order. `stop` may be NULL. */
typedef struct PvOperators PvOperators;

PvOperators *pv_operators_new(guint order, const atomic_bool *stop);
void pv_operators_free(PvOperators *operators);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PvOperators, pv_operators_free)

/* Roughly the bytes that one takes. */
gsize pv_operators_get_size(guint order);

/* An approximate inverse of the midpoint of J(X), valid until the next call, or NULL. */
const double *pv_operators_invert_middle(PvOperators *operators, const PvLinearForm *form);

/* Whether J(X) is proved regular, so that X holds at most one zero. */
bool pv_operators_prove_regular(PvOperators *operators, const PvLinearForm *form);

/* In one variable: m + (target - f(m)) / F'(X) by extended division, which holds every x of X with
 * f(x) in the target. */
PvPair pv_newton_divide(const PvLinearForm *form, PvInterval target);

/* N = m - J(X)^-1 f(m). Of order 2 the inverse is enclosed by cofactors; otherwise the system is
 * preconditioned and solved by Gaussian elimination. */
PvImageKind pv_operators_apply_newton(PvOperators *operators, const PvLinearForm *form,
                                      PvInterval *image);

/* K = m - C f(m) + (I - C J(X)) (X - m). Sets `norm` to a bound on the row-sum norm of
 * I - C J(X). */
PvImageKind pv_operators_apply_krawczyk(PvOperators *operators, const PvLinearForm *form,
                                        const double *c, PvInterval *image, double *norm);

/* One sweep of C J(X) (x - m) = -C f(m) over `sides`, which lie in X; C may be NULL. Each side is
 * cut to its image before the next is worked out. After an empty one, the sides are their own
 * images. */
PvImageKind pv_operators_sweep(PvOperators *operators, const PvLinearForm *form, const double *c,
                               PvLongUnion *sides, PvLongUnion *images);
