/* What is proved about the values of one or two terms over the feasible points of the domain, for
 * all values of their uncertain constants. A union is a GArray of PvInterval, ascending and apart.
 */
#pragma once

#include "core/result/reporter.h"

#define PV_MOST_TERMS 2

/* Without the option `order`. */
#define PV_TAYLOR_FORM_ORDER 2

typedef enum {
    PV_FIT_OPEN,       /* it is running, or was stopped */
    PV_FIT_TOLERANCE,  /* every member of `outer` is within `tol` of a value */
    PV_FIT_EMPTY,      /* there is no value */
    PV_FIT_UNBOUNDED,  /* as for the tolerance, but for parts that reach to infinity */
    PV_FIT_RESOLUTION, /* binary64 can say no more */
    PV_FIT_EFFORT,     /* it took too many boxes */
} PvFit;

typedef struct {
    GArray *outer;       /* a union that holds every value */
    GArray *inner;       /* a union of which every member is a value */
    PvInterval least;    /* holds the infimum; empty where there is no value */
    PvInterval greatest; /* likewise */
    PvFit fit;
} PvTrueRange;

/* One form on equal pieces. */
typedef struct {
    PvMethod method;              /* auto is the intersection of all forms */
    guint order;                  /* of the method taylor, as far as it was affordable */
    bool is_too_large;            /* to write the form down, so it fell back everywhere */
    guint fallbacks;              /* the pieces on which the natural form stood in */
    GArray *total[PV_MOST_TERMS]; /* the union of the pieces' enclosures */
    GArray *values;               /* PvInterval: for each piece, one for each term */
} PvFormRange;

/* Equal pieces, but for those on which the relations are proved to fail. */
typedef struct {
    guint per_side; /* what the option `pieces` asks for, unless that makes too many */
    guint count;
    GArray *sides; /* PvInterval: for each piece, one for each variable */
    GArray *forms; /* PvFormRange, the method first */
} PvPieces;

/* By how much the forms are wider than the true range, on so many pieces a side. */
typedef struct {
    guint per_side;
    double
        excess[PV_METHOD_TAYLOR + 1]; /* by PvMethod; roughly; NaN where it is too small to tell */
} PvExcess;

typedef struct {
    PvView box;
    bool is_inner;
} PvImagePatch;

/* The image of two terms: the patches hold it, and each point of an inner one belongs to it. */
typedef struct {
    GArray *patches; /* PvImagePatch, which do not overlap */
    PvInterval area;
} PvRangeImage;

typedef struct {
    PvAnswer base;
    PvTrueRange truths[PV_MOST_TERMS];
    PvPieces pieces;    /* all zeros until they are done, and without forms to show */
    GPtrArray *bands;   /* PvTubePiece: the polynomials of the Taylor form; or NULL */
    GArray *excesses;   /* PvExcess, by rising pieces */
    PvRangeImage image; /* all zeros until it is done, and for one term */
} PvRange;

/* All zeros but for its base. Freeing it lets go of its arrays. */
PvRange *pv_range_new(void);

/* Both share the arrays, which must not change from then on. */
PvPieces pv_pieces_share(const PvPieces *pieces);
void pv_pieces_clear(PvPieces *pieces);

/* An empty array of PvFormRange that owns theirs. */
GArray *pv_form_ranges_new(void);

static inline const PvRange *
pv_result_get_range(const PvResult *result)
{
    return (const PvRange *)result->answer;
}

static inline guint
pv_range_count_forms(const PvRange *range)
{
    return range->pieces.forms != NULL ? range->pieces.forms->len : 0;
}

static inline const PvFormRange *
pv_range_get_form(const PvRange *range, guint index)
{
    return &g_array_index(range->pieces.forms, PvFormRange, index);
}

/* Whether the answer is a form on equal pieces, and not the true range. */
static inline bool
pv_problem_asks_for_form(const PvProblem *problem)
{
    return problem->options.method != PV_METHOD_AUTO || problem->options.pieces > 0;
}

/* PvMethod: the forms that a problem shows, its method first. */
GArray *pv_problem_list_forms(const PvProblem *problem);

/* The answer for a term, as a union: the form that was asked for, or else the outer range. */
const GArray *pv_result_get_range_value(const PvResult *result, guint term);

PvInterval pv_parts_get_hull(const GArray *parts);

/* "mean-value", or "all forms" for auto. */
const char *pv_form_get_label(PvMethod method);

/* "f", or the term as it was typed if that is short. */
char *pv_problem_dup_term_name(const PvProblem *problem, guint term);

void pv_findings_add_range(GPtrArray *findings, const PvResult *result);

extern const PvReporter pv_range_reporter;
extern const PvReporter pv_image_reporter; /* of two terms */
