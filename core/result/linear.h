/* What is proved about an interval linear system A x = b: what each method made of it, the best
 * enclosure of the solution set, and whether A is regular.
 *
 * Every enclosure holds the whole solution set, whatever its quantifiers. It has a union for each
 * unknown, and stands for their product. If one union is empty, all are: there is no solution.
 */
#pragma once

#include "core/interval/long-union.h"
#include "core/result/result.h"
#include "core/result/solution-set.h"

/* With more pieces than this, a union has its smallest gaps filled. */
#define PV_LINEAR_PIECES 16

/* The most unknowns for which `auto` finds the hull. */
#define PV_LINEAR_AUTO_HULL 16

typedef enum {
    PV_ENCLOSER_GAUSS,
    PV_ENCLOSER_GAUSS_SEIDEL,
    PV_ENCLOSER_KRAWCZYK,
    PV_ENCLOSER_INFLATION,
    PV_ENCLOSER_HANSEN_BLIEK_ROHN,
    PV_ENCLOSER_RESIDUAL, /* of point and thin systems, and of very large ones */
    PV_ENCLOSER_HULL,
    PV_N_ENCLOSERS,
} PvEncloser;

/* Why a method gave nothing. `index` and `culprit` are those of its PvAttempt. */
typedef enum {
    PV_BREAKDOWN_NONE,
    PV_BREAKDOWN_PIVOT,      /* pivot or diagonal entry `index`, the `culprit`, holds 0 */
    PV_BREAKDOWN_MIDPOINT,   /* the midpoint matrix could not be inverted */
    PV_BREAKDOWN_NORM,       /* the norm of I - C A, the `culprit`, is not below 1 */
    PV_BREAKDOWN_NO_INSIDE,  /* no inflated box was mapped into itself */
    PV_BREAKDOWN_NO_START,   /* there is no first box, and the whole space does not shrink */
    PV_BREAKDOWN_COMPARISON, /* the matrix is not proved to be an H-matrix */
    PV_BREAKDOWN_NOT_SQUARE,
    PV_BREAKDOWN_UNBOUNDED,  /* an entry is, or a bound overflowed */
    PV_BREAKDOWN_UNVERIFIED, /* A may be singular, or is too ill-conditioned */
    PV_BREAKDOWN_TOO_LARGE,
    PV_BREAKDOWN_STOPPED,
} PvBreakdown;

/* One method's go at the system. */
typedef struct {
    PvEncloser encloser;
    bool is_preconditioned;
    PvLongUnion *sides; /* NULL if it broke down */

    PvBreakdown breakdown;
    guint index;
    PvInterval culprit;

    bool has_zero_pivot; /* it divided by the `culprit` all the same, in union arithmetic */
    bool is_sharp;       /* each side's ends are proved to be the set's, but for rounding */
    bool is_by_orthants; /* the hull came from linear programs, not from sign accord */
    bool starts_from_elimination;
    guint rounds;   /* iterations, or the extreme solutions or orthants of the hull */
    guint bits;     /* of the arithmetic, where that is beyond binary64 */
    GArray *widths; /* double: the widest side after each iteration; may be NULL */
} PvAttempt;

typedef enum {
    PV_REGULARITY_OPEN,
    PV_REGULARITY_NOT_SQUARE,
    PV_REGULAR_BY_NORM,          /* the spectral radius of |I - C A| is below 1 */
    PV_REGULAR_BY_PIVOTS,        /* no pivot of the elimination holds 0 */
    PV_REGULAR_BY_VERTICES,      /* Rohn: each of the equations of sign accord has a solution */
    PV_SINGULAR_BY_RANK,         /* of a matrix of numbers, in exact arithmetic */
    PV_SINGULAR_BY_DETERMINANTS, /* those of two members, `determinants`, do not have one sign */
} PvRegularity;

static inline bool
pv_regularity_is_regular(PvRegularity regularity)
{
    return regularity >= PV_REGULAR_BY_NORM && regularity <= PV_REGULAR_BY_VERTICES;
}

/* Which of the wide entries are universal. */
typedef enum {
    PV_QUANTIFIED_NOWHERE, /* the united set */
    PV_QUANTIFIED_MATRIX,  /* the tolerable one */
    PV_QUANTIFIED_SIDE,    /* the controllable one */
    PV_QUANTIFIED_MIXED,
} PvQuantified;

/* Points of the solution set. Each is within rounding errors of a true solution. */
typedef struct {
    GArray *extremes; /* double, a run for each point: Rohn's, which span the convex hull */
    GArray *corners;  /* the same: of systems whose entries are all at an end */
} PvLinearPoints;

typedef struct {
    PvAnswer base;
    guint rows;
    guint unknowns;
    PvLongUnion *sides;   /* the answer: a named method's alone, else the best that is known */
    bool is_sharp;        /* as of a PvAttempt */
    bool is_hull_skipped; /* `auto` found the system too large for the exact hull */
    PvQuantified quantified;
    bool is_thin;      /* every entry is a number */
    PvLongUnion *best; /* what the excess of an enclosure is measured by: often the exact hull */
    bool is_best_sharp;
    GArray *attempts; /* PvAttempt, in the order of the legend */

    PvRegularity regularity;
    PvInterval *members; /* the two matrices of `determinants`, one after the other; or NULL */
    PvInterval determinants[2];

    PvSolutionSet *set;    /* NULL where it is not wanted, or takes too long */
    PvInterval volume;     /* of the set, for two unknowns; else empty */
    PvLinearPoints points; /* they are empty without the option `points` */
    GPtrArray *moves;      /* PvLinearMove: step k of the Result is at k - 1 */
} PvLinear;

/* What a step did. Its PvStep has the action, and the hulls of `before` and `after`. */
typedef struct {
    PvAction action;
    guint attempt;       /* an index into `attempts` */
    PvLongUnion *before; /* the method's enclosure, a union for each unknown; NULL for none yet */
    PvLongUnion *after;  /* likewise. The hull's is that of the extreme solutions so far,
                          * and inflation's is only a candidate until its last step */
    PvInterval *image;   /* of Krawczyk's operator, before it is cut to `before`; or NULL */
    double *point;       /* the solution that sign accord is at, or NULL */
    bool is_extreme;     /* the point's signs accord, and it is verified */
    guint round;         /* of an iteration, else 0 */
    char *sentence;
    guint unknowns;
} PvLinearMove;

static inline const PvLinear *
pv_result_get_linear(const PvResult *result)
{
    return (const PvLinear *)result->answer;
}

static inline const PvAttempt *
pv_linear_get_attempt(const PvLinear *linear, guint index)
{
    return &g_array_index(linear->attempts, PvAttempt, index);
}

static inline const PvLinearMove *
pv_linear_get_move(const PvLinear *linear, guint step)
{
    return g_ptr_array_index(linear->moves, step - 1);
}

/* With nothing known: the whole space, and no attempts. */
PvLinear *pv_linear_new(guint rows, guint unknowns);

/* A copy for a Result, which shares only what never changes. */
PvLinear *pv_linear_dup(const PvLinear *linear);

/* A copy of all that it points to, with one reference. */
PvLinearMove *pv_linear_move_dup(const PvLinearMove *move);
void pv_linear_move_unref(PvLinearMove *move);

void pv_attempt_clear(PvAttempt *attempt, guint unknowns);

/* Drops its sides, if it has any. */
void pv_attempt_break_down(PvAttempt *attempt, guint unknowns, PvBreakdown breakdown);

/* A union for each unknown: the sides of `box`, or for NULL the whole line. */
PvLongUnion *pv_sides_new(guint unknowns, const PvInterval *box);

/* These two take NULL. */
PvLongUnion *pv_sides_dup(const PvLongUnion *sides, guint unknowns);
void pv_sides_free(PvLongUnion *sides, guint unknowns);

void pv_sides_make_empty(PvLongUnion *sides, guint unknowns);
void pv_sides_narrow(PvLongUnion *sides, const PvLongUnion *to, guint unknowns);
bool pv_sides_are_entire(const PvLongUnion *sides, guint unknowns);

/* The greatest length of a side, without its gaps; rounded to nearest. */
double pv_sides_get_width(const PvLongUnion *sides, guint unknowns);

/* How much longer the sides are together than those of `best`, as a share of these. NaN where
 * those are unbounded or without length. It illustrates, and proves nothing. */
double pv_linear_get_excess(const PvLinear *linear, const PvAttempt *attempt);

/* For a legend or a table: "Gauss–Seidel, preconditioned". It is static. */
const char *pv_attempt_get_label(const PvAttempt *attempt);
