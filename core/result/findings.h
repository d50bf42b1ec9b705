/* A Result in sentences that a student understands. All of it is plain text, never markup. */
#pragma once

#include "core/result/result.h"

typedef enum {
    PV_FINDING_HEADING, /* a layer or a compared paving; the findings after it belong to it */
    PV_FINDING_PROVED,  /* what is proved about the set */
    PV_FINDING_COUNT,   /* the boxes of one class */
    PV_FINDING_WARNING, /* why it stopped early, and what to try */
    PV_FINDING_NOTE,    /* the effort */
} PvFindingKind;

typedef struct {
    PvFindingKind kind;
    PvClass class;     /* of a count */
    guint layer;       /* of a heading, a count or what is proved */
    char *statement;   /* short: "The area is in [21.9, 22.1]." */
    char *explanation; /* what it means, or NULL */
} PvFinding;

/* PvFinding, owned by the array, in the order in which to show them. */
GPtrArray *pv_result_dup_findings(const PvResult *result);

/* What tells compared pavings apart: "hc4", or "natural, eps = 0.1". */
char *pv_result_dup_label(const PvResult *result);

/* "x in [0.5, 0.625], y in [1, 2]", rounded outward; with very many variables, only the first. */
char *pv_problem_dup_bounds(const PvProblem *problem, const PvInterval *box);
