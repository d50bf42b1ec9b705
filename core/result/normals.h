/* Which way the boundary of a set in three variables faces, for lighting a solid. These are
 * estimates by differences, and nothing that is claimed rests on them. It belongs to one thread. */
#pragma once

#include "core/interval/lanes.h"
#include "core/lang/problem.h"

typedef struct PvNormals PvNormals;

/* Of the part of the boundary that is nearest to each of some points. Lengths are in steps. */
typedef struct {
    double distance[PV_LANES];     /* to first order, and negative within the set; or NaN */
    double direction[3][PV_LANES]; /* of length 1, the way in which the distance grows */
} PvFacings;

/* `steps` has a short length for each variable. NULL where the formula tells nothing, or not
 * quickly: with more variables, a quantifier or very many terms. It borrows the problem. */
PvNormals *pv_normals_new(const PvProblem *problem, guint layer, const double steps[3]);
void pv_normals_free(PvNormals *normals);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PvNormals, pv_normals_free)

/* The PV_LANES values of a variable, for the caller to set. */
double *pv_normals_get_points(PvNormals *normals, guint variable);

/* At the first `count` points. It is valid until the next call. */
const PvFacings *pv_normals_estimate(PvNormals *normals, guint count);
