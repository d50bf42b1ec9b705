/* The raw search of a named method, without the job and the harvest around it. */
#pragma once

#include "core/solve/hunt.h"

typedef struct {
    PvProblem *problem;
    GPtrArray *cases;
    PvEquations *equations; /* of the first case */
    PvOptions options;
    PvBudget budget;
    PvStats stats;
    PvHunt hunt;
    PvRoots *roots; /* once it has run */
} Hunt;

/* The method need not be one that the language would allow for the text. */
Hunt *hunt_new(const char *text, PvMethod method);
void hunt_free(Hunt *hunt);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Hunt, hunt_free)

/* To its end, or for so many turns. Returns whether it would go on. */
bool hunt_run(Hunt *hunt, guint turns);

/* A new hunt, run to its end. */
Hunt *hunt_finish(const char *text, PvMethod method);
