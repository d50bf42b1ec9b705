/* What is proved about an integral: the pieces of the domain, each with an enclosure, and their
 * sum.
 *
 * Every enclosure is of the integral over those points at which the integrand is defined, and holds
 * for all values of its uncertain constants. An unbounded one does not say that the integral
 * exists.
 */
#pragma once

#include "core/result/result.h"

typedef enum {
    PV_QUADRATURE_RIEMANN,
    PV_QUADRATURE_SIMPSON,
    PV_QUADRATURE_TAYLOR,
    PV_QUADRATURE_COMPARISON, /* with a power, at one end or towards infinity */
    PV_QUADRATURE_UNDEFINED,  /* the integrand has no value on the piece */
    PV_QUADRATURE_WAITING,    /* pieces still to be cut, under one rough bound */
    PV_N_QUADRATURES,
} PvQuadrature;

typedef struct {
    PvInterval x;     /* holds the piece, whose ends need not be binary64 numbers */
    PvInterval range; /* of the integrand */
    PvInterval value; /* of the integral */
    PvQuadrature rule;
    guint order;      /* of the derivative in the remainder */
    bool is_fallback; /* the derivatives that the method wants are not proved to exist */
    bool is_doubtful; /* the integrand may be undefined at more than its ends */
    bool diverges;    /* proved: to the infinite end of `value` */
} PvIntegralPiece;

typedef enum {
    PV_FINISH_NONE,      /* not yet */
    PV_FINISH_MET,       /* the enclosure is within `tol` */
    PV_FINISH_EQUAL,     /* the option `pieces` leaves nothing to refine */
    PV_FINISH_ROUNDING,  /* most of the width is rounding error */
    PV_FINISH_TAIL,      /* the widest piece is too far out, or too near 0, for binary64 to cut */
    PV_FINISH_UNCERTAIN, /* nearly all of it comes from uncertain constants */
    PV_FINISH_CROWDED,   /* there are as many pieces as there may be */
    PV_FINISH_UNBOUNDED,
} PvFinish;

/* The sum when there were so many pieces. */
typedef struct {
    guint pieces;
    guint step; /* the one that completed it, or 0 */
    PvInterval value;
} PvInterimSum;

typedef struct {
    PvAnswer base;
    PvInterval value; /* empty where the integrand is nowhere defined */
    PvFinish ending;
    bool has_uncertainty;
    GArray *pieces;     /* PvIntegralPiece, ascending */
    GArray *milestones; /* PvInterimSum, by rising pieces */
} PvIntegral;

/* Without pieces or milestones. */
PvIntegral *pv_integral_new(void);

static inline const PvIntegral *
pv_result_get_integral(const PvResult *result)
{
    return (const PvIntegral *)result->answer;
}

static inline const PvIntegralPiece *
pv_pieces_get(const GArray *pieces, guint index)
{
    return &g_array_index(pieces, PvIntegralPiece, index);
}

/* The word of the JSON and the CSV. */
const char *pv_quadrature_get_name(PvQuadrature rule);

/* Records PV_ACTION_ENCLOSE. `sum` is empty while other pieces wait for their enclosures. */
void pv_steps_add_enclosure(PvSteps *steps, const PvIntegralPiece *piece, PvInterval sum);

/* Of such a step. */
PvIntegralPiece pv_step_get_piece(const PvStep *step);
PvInterval pv_step_get_sum(const PvStep *step);

/* PvIntegralPiece, ascending: those that stand at a step, with the one that it splits. Halves that
 * have no enclosure yet are PV_QUADRATURE_WAITING. */
GArray *pv_steps_dup_pieces(const PvSteps *steps, guint number);

void pv_pieces_sort(GArray *pieces);
