/* The h and K of Picard's operator (see picard-operator.h), compiled to series. All but the slopes
 * are in the arithmetic of sheaths. One thread's workspace. */
#pragma once

#include "core/expr/dynamics.h"
#include "core/expr/series.h"

typedef struct {
    PvSeriesPlan *plan;
    PvSeries *series;
} PvTermSeries;

typedef struct {
    const PvDynamics *dynamics;
    const atomic_bool *stop;
    PvGraph *graph; /* extends the problem's */
    GArray *inputs; /* the states, the parameters, the time t and the time s */

    PvTermSeries forcings;
    PvTermSeries parts;   /* those of the kernels without t */
    PvTermSeries kernels; /* in their parts and t; its order is 0 where none depends on t */
    PvTermSeries edges;   /* of the tube that the problem gives, two for each state */
    PvTermSeries slopes;  /* the kernels, and then their derivatives by the states */
    GArray *rows;         /* guint: the kernel of each such derivative */
} PvPicardTerms;

/* It borrows its arguments. */
void pv_picard_terms_init(PvPicardTerms *self, const PvGraph *graph, const PvDynamics *dynamics,
                          guint degree, const atomic_bool *stop);
void pv_picard_terms_clear(PvPicardTerms *self);
