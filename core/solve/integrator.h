/* Integration: the domain is cut into equal pieces, or the piece with the widest enclosure is split
 * until the sum is within `tol`. It works in turns on the caller's thread, and has a true answer
 * after any of them. */
#pragma once

#include "core/result/integral.h"

/* Of the pieces that splitting makes. */
#define PV_MOST_ADAPTIVE_PIECES 65536

typedef struct PvIntegrator PvIntegrator;

/* It borrows its arguments. `steps` may be NULL. */
PvIntegrator *pv_integrator_new(const PvProblem *problem, PvBudget *budget, PvSteps *steps);
void pv_integrator_free(PvIntegrator *integrator);

/* Returns whether there is another turn. */
bool pv_integrator_advance(PvIntegrator *integrator);

PvIntegral *pv_integrator_dup_integral(const PvIntegrator *integrator);
PvStats pv_integrator_get_stats(const PvIntegrator *integrator);
