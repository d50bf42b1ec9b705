/* The polygons that picture a solution set: pv_cells_dup_shadows() and pv_cells_dup_faces(). */
#include "core/result/solution-set.h"

static void
facet_clear(gpointer facet)
{
    g_array_unref(((PvFacet *)facet)->corners);
}

static GArray *
facets_new(void)
{
    GArray *facets = g_array_new(false, false, sizeof(PvFacet));
    g_array_set_clear_func(facets, facet_clear);
    return facets;
}

/* One for each generator. A ray, which runs along an axis that is not shown, repeats a vertex. */
static GArray *
dup_places(const PvPolytope *cell, const PvInterval *box, const guint *axes, guint axis_count)
{
    const guint count = pv_polytope_count_generators(cell);
    GArray *places = g_array_set_size(g_array_new(false, true, sizeof(PvShares)), count);
    guint vertex = 0;
    mpq_t start;
    mpq_t length;
    mpq_t value;

    mpq_inits(start, length, value, NULL);
    while (pv_polytope_is_on_plane(cell, vertex, 0))
        vertex++;
    for (guint axis = 0; axis < axis_count; axis++) {
        mpq_set_d(start, box[axes[axis]].lo);
        mpq_set_d(length, box[axes[axis]].hi);
        mpq_sub(length, length, start);
        for (guint i = 0; i < count; i++) {
            pv_polytope_get_vertex(cell, pv_polytope_is_on_plane(cell, i, 0) ? vertex : i,
                                   axes[axis], value);
            mpq_sub(value, value, start);
            mpq_div(value, value, length);
            g_array_index(places, PvShares, i).at[axis] = mpq_get_d(value);
        }
    }
    mpq_clears(start, length, value, NULL);
    return places;
}

/* The two axes on which points are seen. */
typedef struct {
    guint across;
    guint up;
} Aspect;

static int
compare_places(gconstpointer first, gconstpointer second, gpointer data)
{
    const Aspect *aspect = data;
    const double *a = ((const PvShares *)first)->at;
    const double *b = ((const PvShares *)second)->at;
    const guint axis = a[aspect->across] != b[aspect->across] ? aspect->across : aspect->up;

    return (a[axis] > b[axis]) - (a[axis] < b[axis]);
}

static bool
turns_left(const GArray *path, const PvShares *to, Aspect aspect)
{
    const double *a = g_array_index(path, PvShares, path->len - 2).at;
    const double *b = g_array_index(path, PvShares, path->len - 1).at;

    return (b[aspect.across] - a[aspect.across]) * (to->at[aspect.up] - a[aspect.up]) >
           (b[aspect.up] - a[aspect.up]) * (to->at[aspect.across] - a[aspect.across]);
}

/* By Andrew's monotone chain, which sorts the places. There is at least one. */
static GArray *
dup_convex_hull(GArray *places, Aspect aspect)
{
    GArray *hull = g_array_new(false, false, sizeof(PvShares));

    g_array_sort_with_data(places, compare_places, &aspect);
    for (guint half = 0; half < 2; half++) {
        const guint kept = hull->len;
        for (guint i = 0; i < places->len; i++) {
            const PvShares *next = &g_array_index(places, PvShares, half ? places->len - 1 - i : i);
            while (hull->len >= kept + 2 && !turns_left(hull, next, aspect))
                g_array_set_size(hull, hull->len - 1);
            g_array_append_vals(hull, next, 1);
        }
        g_array_set_size(hull, MAX(hull->len - 1, 1));
    }
    return hull;
}

GArray *
pv_cells_dup_shadows(const GPtrArray *cells, const PvInterval *box, const guint *axes,
                     GCancellable *cancellable)
{
    GArray *shadows = facets_new();

    for (guint i = 0; i < cells->len && !g_cancellable_is_cancelled(cancellable); i++) {
        g_autoptr(PvPolytope) part = pv_polytope_dup_in_box(g_ptr_array_index(cells, i), box);
        if (part == NULL)
            continue;

        g_autoptr(GArray) places = dup_places(part, box, axes, 2);
        const PvFacet shadow = {.corners = dup_convex_hull(places, (Aspect){0, 1})};
        g_array_append_val(shadows, shadow);
    }
    return shadows;
}

typedef struct {
    const PvInterval *box;
    const guint *axes;
    PvShares eye;
} Sight;

/* Outward and in shares. Plane 0 has none. */
static PvShares
get_normal(const Sight *sight, const PvPolytope *cell, guint plane)
{
    PvShares normal;

    for (guint i = 0; i < 3; i++)
        normal.at[i] = -pv_polytope_get_normal(cell, plane)[sight->axes[i]] *
                       pv_interval_width(sight->box[sight->axes[i]]);

    const double length = hypot(hypot(normal.at[0], normal.at[1]), normal.at[2]);
    for (guint i = 0; length > 0 && i < 3; i++)
        normal.at[i] /= length;
    return normal;
}

static bool
faces_eye(const Sight *sight, PvShares normal)
{
    const double *eye = sight->eye.at;
    return normal.at[0] * eye[0] + normal.at[1] * eye[1] + normal.at[2] * eye[2] > 0;
}

/* The cells are the leaves of a binary space partition. Of two, the one behind the plane that parts
 * them comes first (Fuchs, Kedem and Naylor). */
static int
compare_depths(gconstpointer first, gconstpointer second, gpointer sight)
{
    const PvPolytope *a = *(const PvPolytope *const *)first;
    const PvPolytope *b = *(const PvPolytope *const *)second;
    const guint count = MIN(pv_polytope_count_planes(a), pv_polytope_count_planes(b));

    for (guint plane = 1; plane < count; plane++) {
        const double *of_a = pv_polytope_get_normal(a, plane);
        const double *of_b = pv_polytope_get_normal(b, plane);

        for (guint i = 0; i < 3; i++) {
            if (of_a[i] == of_b[i])
                continue;
            const int order = faces_eye(sight, get_normal(sight, b, plane)) -
                              faces_eye(sight, get_normal(sight, a, plane));
            return order != 0 ? order : of_a[i] < of_b[i] ? -1 : 1;
        }
    }
    return 0;
}

static GArray *
dup_places_on_plane(const PvPolytope *cell, const GArray *places, guint plane)
{
    GArray *own = g_array_new(false, false, sizeof(PvShares));

    for (guint i = 0; i < places->len; i++)
        if (pv_polytope_is_on_plane(cell, i, plane))
            g_array_append_val(own, g_array_index(places, PvShares, i));
    return own;
}

static Aspect
get_fullest_aspect(PvShares normal)
{
    guint steepest = 0;

    for (guint i = 1; i < 3; i++)
        steepest = fabs(normal.at[i]) > fabs(normal.at[steepest]) ? i : steepest;
    return (Aspect){(steepest + 1) % 3, (steepest + 2) % 3};
}

static void
add_faces(GArray *faces, const Sight *sight, const PvPolytope *cell, const PvPolytope *part)
{
    g_autoptr(GArray) places = dup_places(part, sight->box, sight->axes, 3);
    const bool is_flat = pv_polytope_is_flat(part);

    for (guint plane = 1; plane < pv_polytope_count_planes(part); plane++) {
        g_autoptr(GArray) own = dup_places_on_plane(part, places, plane);
        const PvShares normal = get_normal(sight, part, plane);

        if (is_flat ? own->len < places->len : own->len < 3 || !faces_eye(sight, normal))
            continue;

        const PvFacet face = {dup_convex_hull(own, get_fullest_aspect(normal)), normal,
                              plane >= pv_polytope_count_planes(cell)};
        g_array_append_val(faces, face);
        if (is_flat)
            return;
    }
}

GArray *
pv_cells_dup_faces(GPtrArray *cells, const PvInterval *box, const PvInterval *part,
                   const guint *axes, PvShares eye, GCancellable *cancellable)
{
    g_autoptr(GPtrArray) sorted = g_ptr_array_new();
    Sight sight = {box, axes, eye};
    GArray *faces = facets_new();

    g_ptr_array_extend(sorted, cells, NULL, NULL);
    g_ptr_array_sort_with_data(sorted, compare_depths, &sight);
    for (guint i = 0; i < sorted->len && !g_cancellable_is_cancelled(cancellable); i++) {
        PvPolytope *cell = g_ptr_array_index(sorted, i);
        g_autoptr(PvPolytope) shown = pv_polytope_dup_in_box(cell, part);
        if (shown != NULL)
            add_faces(faces, &sight, cell, shown);
    }
    return faces;
}
