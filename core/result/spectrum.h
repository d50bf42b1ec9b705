/* What `eigen` proves about the symmetric members of a matrix. The k-th eigenvalue set holds the
 * k-th largest eigenvalue of each member. */
#pragma once

#include "core/result/reporter.h"

typedef struct {
    PvInterval weyl;  /* Weyl's bound alone */
    PvInterval outer; /* holds the set */
    PvInterval inner; /* lies in the set; it may be empty */
    /* These hold the set's least and greatest member. */
    PvInterval least;
    PvInterval greatest;
} PvEigenvalueSet;

typedef enum {
    PV_REPLY_UNKNOWN,
    PV_REPLY_YES,
    PV_REPLY_NO,
} PvReply;

typedef enum {
    PV_WARRANT_BOUNDS,     /* the enclosure of the smallest eigenvalue */
    PV_WARRANT_PIVOTS,     /* Cholesky's method in intervals, or Gershgorin's discs */
    PV_WARRANT_REGULARITY, /* no member is singular, and one is positive definite */
    PV_WARRANT_VERTICES,   /* Hertz's vertices */
    PV_WARRANT_FRACTIONS,  /* the same in exact arithmetic */
    PV_WARRANT_WITNESS,
} PvWarrant;

typedef struct {
    PvReply reply;
    PvWarrant warrant;
} PvJudgement;

typedef struct {
    PvAnswer base;
    guint order;
    PvEigenvalueSet *sets; /* largest first */

    PvJudgement definite; /* every member is positive definite */
    PvJudgement semidefinite;
    PvReply some_definite;
    /* NULL, or whole numbers x, not all 0, such that some member has x' A x <= 0; and < 0 if
     * `semidefinite` rests on it. */
    GStrv witness;

    /* Up to these sizes it tried every vertex, and solved the semidefinite programs; 0 where the
     * size was no obstacle. */
    guint vertex_limit;
    guint program_limit;
} PvSpectrum;

/* It knows nothing yet. */
PvSpectrum *pv_spectrum_new(guint order);
PvSpectrum *pv_spectrum_dup(const PvSpectrum *spectrum);

/* Whether an enclosure of an end is sharp, to about 7 digits of the largest eigenvalue. */
bool pv_spectrum_is_sharp(const PvSpectrum *spectrum, PvInterval end);

const char *pv_reply_get_name(PvReply reply);

static inline const PvSpectrum *
pv_result_get_spectrum(const PvResult *result)
{
    return (const PvSpectrum *)result->answer;
}

void pv_findings_add_spectrum(GPtrArray *findings, const PvResult *result);

extern const PvReporter pv_spectrum_reporter;
