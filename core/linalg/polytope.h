/* Convex polytopes in exact arithmetic, by the double description method (Motzkin).
 *
 * A polytope starts as an orthant and is cut by half-spaces. It knows its generators, the vertices
 * and rays, and on which of its planes each lies. It may be unbounded or flat, but is never empty:
 * NULL stands for that. The generators are those of its closure, for a plane may be left out of it.
 * Once made it never changes, so threads may share it.
 *
 * A half-space is h[0] x[0] + ... + h[d - 1] x[d - 1] + h[d] >= 0, for d + 1 integers h.
 */
#pragma once

#include <glib.h>
#include <gmp.h>
#include <stdatomic.h>

#include "core/interval/interval.h"

typedef struct PvPolytope PvPolytope;

/* The work that is left, in about nanoseconds but the same on every machine. Once it is used up or
 * `stop` is set, a cut returns at once, with a result that means nothing. NULL is no limit. */
typedef struct {
    gint64 left;
    const atomic_bool *stop;
} PvRation;

static inline bool
pv_ration_spend(PvRation *ration, guint64 work)
{
    if (ration == NULL)
        return true;
    ration->left -= (gint64)work;
    return ration->left >= 0 && !atomic_load_explicit(ration->stop, memory_order_relaxed);
}

/* x[i] < 0 where bit i of `negative` is set, and else x[i] >= 0. */
PvPolytope *pv_polytope_new_orthant(guint dimension, guint negative);
PvPolytope *pv_polytope_ref(PvPolytope *polytope);
void pv_polytope_unref(PvPolytope *polytope);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PvPolytope, pv_polytope_unref)

typedef enum {
    PV_LIES_BEYOND,
    PV_LIES_ACROSS,
    PV_LIES_WITHIN,
} PvLie;

PvLie pv_polytope_locate(const PvPolytope *polytope, mpz_srcptr half_space, PvRation *ration);

/* The part within the half-space, or else the part beyond it, which lacks its plane. */
PvPolytope *pv_polytope_dup_within(PvPolytope *polytope, mpz_srcptr half_space, PvRation *ration);
PvPolytope *pv_polytope_dup_beyond(PvPolytope *polytope, mpz_srcptr half_space, PvRation *ration);

/* The part in a box, whose sides may be unbounded. */
PvPolytope *pv_polytope_dup_in_box(PvPolytope *polytope, const PvInterval *box);

/* Its projection on an axis, rounded outward. */
PvInterval pv_polytope_get_side(const PvPolytope *polytope, guint axis);

/* The same of its vertices alone. */
PvInterval pv_polytope_get_vertex_side(const PvPolytope *polytope, guint axis);

/* Whether it has no interior. */
bool pv_polytope_is_flat(const PvPolytope *polytope);

/* In the plane. Returns false, and adds nothing, where the area is infinite. */
bool pv_polytope_add_area(const PvPolytope *polytope, mpq_ptr sum);

guint pv_polytope_count_generators(const PvPolytope *polytope);

/* False for a ray. */
bool pv_polytope_get_vertex(const PvPolytope *polytope, guint generator, guint axis,
                            mpq_ptr coordinate);

/* Its planes come in the order of the cuts, so two parts of one polytope have the same ones up to
 * that which parts them. Plane 0 lies at infinity. */
guint pv_polytope_count_planes(const PvPolytope *polytope);
bool pv_polytope_is_on_plane(const PvPolytope *polytope, guint generator, guint plane);

/* Roughly the first three parts of a plane's inward normal, the largest being about 1. */
const double *pv_polytope_get_normal(const PvPolytope *polytope, guint plane);
