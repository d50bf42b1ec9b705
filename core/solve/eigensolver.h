/* The solver of `eigen`. It works in turns, the cheapest first, and each narrows what is known. */
#pragma once

#include "core/result/spectrum.h"

/* The greatest orders at which the methods auto and hertz try every vertex. */
#define PV_AUTO_VERTEX_ORDER 22
#define PV_HERTZ_VERTEX_ORDER 32

typedef struct PvEigensolver PvEigensolver;

/* It borrows its arguments. */
PvEigensolver *pv_eigensolver_new(const PvProblem *problem, guint threads, PvBudget *budget);
void pv_eigensolver_free(PvEigensolver *solver);

/* Returns whether there is another turn. */
bool pv_eigensolver_advance(PvEigensolver *solver);

PvSpectrum *pv_eigensolver_dup_spectrum(const PvEigensolver *solver);
PvStats pv_eigensolver_get_stats(const PvEigensolver *solver);
