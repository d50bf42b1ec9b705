/* Encloses the Hessian of a problem's function on boxes, and its eigenvalues. For one thread. */
#pragma once

#include "core/expr/evaluator.h"
#include "core/lang/problem.h"

typedef struct PvCurvature PvCurvature;

/* It borrows its arguments. NULL if it was stopped. */
PvCurvature *pv_curvature_new(const PvProblem *problem, const PvKernels *kernels,
                              const atomic_bool *stop);
void pv_curvature_free(PvCurvature *curvature);

/* Of one box, roughly in additions. */
double pv_curvature_estimate_cost(const PvCurvature *curvature);

bool pv_curvature_depends_on(const PvCurvature *curvature, guint variable);

/* `holds` where the function is twice differentiable on the box, and `fails` where it has no value
 * at all. `boxes` has one side after another, for at most PV_LANES boxes. */
PvVerdict pv_curvature_enclose(PvCurvature *curvature, const PvInterval *boxes, guint count);

/* Row by row, for a box in which the last call found it. */
const PvInterval *pv_curvature_get_hessian(const PvCurvature *curvature, guint lane);

/* Encloses the eigenvalues of the symmetric members, largest first. */
void pv_hessian_enclose_eigenvalues(guint order, const PvInterval *hessian, PvMethod method,
                                    const atomic_bool *stop, PvInterval *values);
