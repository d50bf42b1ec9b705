/* What the sentences for the optimiser's steps share. */
#pragma once

#include "core/result/optimum-words.h"

/* A step, with the phrases that most sentences need. */
typedef struct {
    PvTeller *teller;
    const PvStep *step;
    const PvProblem *problem;
    bool is_maximum, is_constrained;
    const char *box;       /* "X = [1, 2]" */
    const char *values;    /* of f on X */
    const char *bound;     /* their best end, rounded outward */
    const char *threshold; /* "t = 1" or "t ≈ 0.3334"; NULL while there is none */
} PvStory;

/* What the step leaves of X, if it leaves anything. */
static inline const char *
pv_phrase_rest(const PvStory *story)
{
    return pv_phrase_changes(story->teller, story->step->parts[0].box);
}

/* narrate-derivatives.c */
void pv_tell_monotonicity(const PvStory *story);
void pv_tell_concavity(const PvStory *story);
void pv_tell_stationarity(const PvStory *story);
