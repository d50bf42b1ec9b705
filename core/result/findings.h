/* A Result in sentences that a student understands. All of it is plain text, never markup. */
#pragma once

#include "core/result/result.h"

typedef enum {
    PV_FINDING_HEADING, /* a layer or a compared paving; the findings after it belong to it */
    PV_FINDING_PROVED,  /* what is proved about the set */
    PV_FINDING_COUNT,   /* the boxes of one class */
    PV_FINDING_WARNING, /* why it stopped early, and what to try */
    PV_FINDING_NOTE,    /* the effort, or why no more is proved */
    PV_FINDING_STATUS,  /* the roots of one status */
} PvFindingKind;

typedef struct {
    PvFindingKind kind;
    PvClass class;       /* of a count */
    guint layer;         /* of a heading, a count or what is proved */
    char *statement;     /* short: "The area is in [21.9, 22.1]." */
    char *explanation;   /* what it means, or NULL */
    PvRootStatus status; /* of PV_FINDING_STATUS */
    bool is_of_guess;    /* it says what came of the option `start` */
} PvFinding;

/* PvFinding, owned by the array, in the order in which to show them. They sum roots up, and do not
 * list them. */
GPtrArray *pv_result_dup_findings(const PvResult *result);

/* What tells compared pavings apart: "hc4", or "natural, eps = 0.1". */
char *pv_result_dup_label(const PvResult *result);

/* "x in [0.5, 0.625], y in [1, 2]", rounded outward; with very many variables, only the first. */
char *pv_problem_dup_bounds(const PvProblem *problem, const PvInterval *box);

/* "x in [1.4142, 1.4143], y = 2", rounded outward to the digits that tell. It is for a row or a
 * sentence: a long number loses its middle to "…", and of very many variables the first are kept.
 */
char *pv_result_dup_root_text(const PvResult *result, PvRoot root);

/* The same with nothing left out. */
char *pv_result_dup_full_root_text(const PvResult *result, PvRoot root);

/* The status in one word, for people: "unique". */
const char *pv_root_status_get_label(PvRootStatus status);

/* What a status means, in a sentence or two. */
const char *pv_root_status_get_explanation(PvRootStatus status);

/* Why no more is proved, and what to try. NULL for PV_DOUBT_NONE. */
const char *pv_doubt_get_explanation(PvDoubt doubt);

/* The word of the JSON: "edge", "flat". NULL for PV_DOUBT_NONE. */
const char *pv_doubt_get_name(PvDoubt doubt);
