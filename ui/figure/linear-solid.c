/* The solution set of a linear system in three unknowns: its faces, lit, from back to front. The
 * walls behind it show its shadows within those of the enclosures. */
#include "ui/figure/cage.h"
#include "ui/figure/layout.h"
#include "ui/figure/light.h"
#include "ui/figure/linear.h"

#define SHADOW_SHARE 0.3 /* of the set's colour, on paper */
#define CUT_PALENESS 0.55
#define EDGE_SHARE 0.6 /* of the rim's colour, on that of the face */
#define AMBIENT 0.38
#define WALL_LINE 0.75 /* of the width in the plane */
#define MOST_JOINED_FACES 400

/* In ems. */
#define LEAST_SPECK 0.5
#define NUDGE 0.12
#define HAIR 1e-6

typedef struct {
    const PvFigure *part;
    PvPen *pen;
    GCancellable *cancellable;
    PvSpace space;
    double em;
    GPtrArray *faces; /* GArrays of PvFacets, as far as they are drawn */
} Scene;

static PvVector
place(const Scene *scene, PvShares shares)
{
    PvVector point;

    for (guint i = 0; i < 3; i++)
        point.at[i] = shares.at[i] * scene->space.size.at[i];
    return point;
}

static PvSpot
get_corner(const Scene *scene, const GArray *corners, guint index)
{
    const guint wrapped = index < corners->len ? index : 0;
    return pv_space_project(&scene->space, place(scene, g_array_index(corners, PvShares, wrapped)));
}

/* Returns how far it reaches from its first corner. */
static double
trace(const Scene *scene, const GArray *corners)
{
    const guint count = MAX(corners->len, 2);
    g_autofree PvSpot *spots = g_new(PvSpot, count);
    double reach = 0;

    for (guint i = 0; i < count; i++) {
        spots[i] = get_corner(scene, corners, i);
        reach = fmax(reach, hypot(spots[i].x - spots[0].x, spots[i].y - spots[0].y));
    }
    pv_cage_trace_polygon(scene->part, spots, count, scene->pen);
    return reach;
}

/* From a place on the two other axes to the far wall across `axis`. */
static PvShares
put_on_wall(const Scene *scene, guint axis, double first, double second)
{
    PvShares shares;

    shares.at[axis] = scene->space.eye.at[axis] < 0;
    shares.at[(axis + 1) % 3] = first;
    shares.at[(axis + 2) % 3] = second;
    return shares;
}

static void
draw_shadow(const Scene *scene, const PvSolutionSet *set, guint axis)
{
    const guint axes[] = {scene->space.axes[(axis + 1) % 3], scene->space.axes[(axis + 2) % 3]};
    PvInterval box[3];

    for (guint i = 0; i < 3; i++)
        box[i] = i == scene->space.axes[axis] ? PV_ENTIRE : scene->part->result->extent[i];

    g_autoptr(GArray) shadows = pv_cells_dup_shadows(set->outer, box, axes, scene->cancellable);
    for (guint i = 0; i < shadows->len; i++) {
        GArray *corners = g_array_index(shadows, PvFacet, i).corners;
        for (guint j = 0; j < corners->len; j++) {
            PvShares *corner = &g_array_index(corners, PvShares, j);
            *corner = put_on_wall(scene, axis, corner->at[0], corner->at[1]);
        }
        trace(scene, corners);
    }

    const PvInks inks = pv_figure_get_inks(scene->part);
    const PvColor color = pv_color_mix(pv_color_mix(inks.paper, inks.text, 0.12),
                                       pv_linear_get_fill(scene->part, true), SHADOW_SHARE);
    pv_pen_fill_and_stroke(scene->pen, color,
                           (PvStroke){color, pv_figure_get_line_width(scene->part), true, 0});
}

/* In shares, and wider by `growth` units. It may reach beyond the box. */
static PvInterval
place_side(const Scene *scene, guint axis, PvInterval side, double growth)
{
    const PvMapping *mapping = &scene->space.mappings[axis];
    const double size = scene->space.size.at[axis];

    return (PvInterval){(pv_mapping_extend(mapping, side.lo) - growth) / size,
                        (pv_mapping_extend(mapping, side.hi) + growth) / size};
}

/* Those edges of a rectangle on a wall that are within the box. */
static void
trace_frame(const Scene *scene, guint axis, const PvInterval sides[2])
{
    const PvInterval whole = {0, 1};

    for (guint edge = 0; edge < 4; edge++) {
        const guint fixed = edge / 2;
        const double level = edge % 2 == 0 ? sides[fixed].lo : sides[fixed].hi;
        const PvInterval run = pv_interval_intersect(sides[!fixed], whole);
        PvSpot ends[2];

        if (!pv_interval_contains(whole, level) || pv_interval_is_empty(run))
            continue;
        for (guint end = 0; end < 2; end++) {
            const double along = end == 0 ? run.lo : run.hi;
            ends[end] = pv_space_project(
                &scene->space, place(scene, put_on_wall(scene, axis, fixed ? along : level,
                                                        fixed ? level : along)));
        }
        pv_cage_trace_polygon(scene->part, ends, 2, scene->pen);
    }
}

/* Each lies a little further out than the next, so that equal ones all show. */
static void
draw_enclosure(const Scene *scene, const PvEnclosure *enclosure, double growth)
{
    PvStroke stroke = enclosure->stroke;

    for (guint axis = 0; enclosure->sides != NULL && axis < 3; axis++) {
        const guint others[] = {(axis + 1) % 3, (axis + 2) % 3};
        const PvLongUnion *first = &enclosure->sides[scene->space.axes[others[0]]];
        const PvLongUnion *second = &enclosure->sides[scene->space.axes[others[1]]];

        for (guint i = 0; i < pv_long_union_get_length(first); i++) {
            for (guint j = 0; j < pv_long_union_get_length(second); j++) {
                const PvInterval sides[] = {
                    place_side(scene, others[0], pv_long_union_get(first, i), growth),
                    place_side(scene, others[1], pv_long_union_get(second, j), growth)};
                trace_frame(scene, axis, sides);
            }
        }
    }
    stroke.width *= WALL_LINE;
    pv_pen_stroke(scene->pen, stroke);
}

/* From the upper left, and near the eye. A flat cell is lit on both sides. */
static PvColor
light(const Scene *scene, const PvFacet *face, PvColor color)
{
    const PvSpace *space = &scene->space;
    PvVector normal;
    PvVector lamp;

    for (guint i = 0; i < 3; i++) {
        normal.at[i] = face->normal.at[i] / space->size.at[i];
        lamp.at[i] = 0.66 * space->eye.at[i] - 0.42 * space->right.at[i] - 0.62 * space->down.at[i];
    }

    const double length =
        copysign(sqrt(pv_vector_dot(normal, normal)), pv_vector_dot(normal, space->eye));
    const double facing = length != 0 ? pv_vector_dot(normal, lamp) / length : 1;
    const double brightness = AMBIENT + (0.84 - AMBIENT) * facing;
    return pv_light_apply(face->is_cut ? pv_color_mix(color, (PvColor){1, 1, 1, 1}, CUT_PALENESS)
                                       : color,
                          CLAMP(brightness, 0.04, 1) * (PV_N_TONES - 1));
}

static bool
are_parallel(PvShares a, PvShares b)
{
    const PvVector u = {{a.at[0], a.at[1], a.at[2]}};
    const PvVector v = {{b.at[0], b.at[1], b.at[2]}};
    const double dot = pv_vector_dot(u, v);

    return dot * dot > (1 - HAIR) * pv_vector_dot(u, u) * pv_vector_dot(v, v);
}

static bool
has_corner(const PvFacet *face, PvShares point)
{
    for (guint i = 0; i < face->corners->len; i++) {
        const PvShares corner = g_array_index(face->corners, PvShares, i);
        if (hypot(hypot(corner.at[0] - point.at[0], corner.at[1] - point.at[1]),
                  corner.at[2] - point.at[2]) < HAIR)
            return true;
    }
    return false;
}

/* Whether a flat side of the set goes on beyond an edge, where only the orthant ends. */
static bool
is_seam(const GArray *faces, const PvFacet *face, guint edge)
{
    const PvShares from = g_array_index(face->corners, PvShares, edge);
    const PvShares to = g_array_index(face->corners, PvShares, (edge + 1) % face->corners->len);

    for (guint i = 0; i < faces->len && faces->len <= MOST_JOINED_FACES; i++) {
        const PvFacet *other = &g_array_index(faces, PvFacet, i);
        if (other != face && other->corners->len >= 3 &&
            are_parallel(other->normal, face->normal) && has_corner(other, from) &&
            has_corner(other, to))
            return true;
    }
    return false;
}

static void
trace_edges(const Scene *scene, const GArray *faces, const PvFacet *face)
{
    for (guint i = 0; !face->is_cut && i < face->corners->len; i++)
        if (!is_seam(faces, face, i))
            pv_cage_trace_polygon(scene->part,
                                  (PvSpot[]){get_corner(scene, face->corners, i),
                                             get_corner(scene, face->corners, i + 1)},
                                  2, scene->pen);
}

static void
draw_faces(Scene *scene, const PvSolutionSet *set, const PvInterval *part)
{
    const bool is_proved = set->is_sharp;
    const PvColor color = pv_linear_get_fill(scene->part, is_proved);
    const PvColor rim = pv_linear_get_rim(scene->part, is_proved);
    const double line = pv_figure_get_line_width(scene->part);
    PvShares eye;

    for (guint i = 0; i < 3; i++)
        eye.at[i] = scene->space.eye.at[i] / scene->space.size.at[i];

    GArray *faces = pv_cells_dup_faces(set->outer, scene->part->result->extent, part,
                                       scene->space.axes, eye, scene->cancellable);
    for (guint i = 0; i < faces->len && !g_cancellable_is_cancelled(scene->cancellable); i++) {
        const PvFacet *face = &g_array_index(faces, PvFacet, i);
        const PvColor lit = light(scene, face, color);
        const bool is_speck = trace(scene, face->corners) < line && faces->len <= 6;

        if (is_speck || face->corners->len < 3) {
            pv_pen_stroke(
                scene->pen,
                (PvStroke){rim, (is_speck ? LEAST_SPECK : 2 * PV_SET_RIM) * scene->em, true, 0});
            continue;
        }
        pv_pen_fill_and_stroke(scene->pen, lit, (PvStroke){lit, line, true, 0});
        trace_edges(scene, faces, face);
        pv_pen_stroke(scene->pen, (PvStroke){pv_color_mix(lit, rim, EDGE_SHARE), line, true, 0});
    }
    g_ptr_array_add(scene->faces, faces);
}

/* What the cutaway leaves is three boxes. Each is behind a plane that the later ones are before. */
static void
draw_body(Scene *scene, const PvSolutionSet *set)
{
    PvInterval rest[3];

    memcpy(rest, scene->part->result->extent, sizeof rest);
    if (!scene->space.has_cutaway)
        draw_faces(scene, set, rest);
    for (guint i = 0; scene->space.has_cutaway && i < 3; i++) {
        const guint axis = scene->space.axes[i];
        const PvInterval landmarks = pv_interval_intersect(set->landmarks[axis], rest[axis]);
        const double cut =
            pv_interval_middle(pv_interval_is_empty(landmarks) ? rest[axis] : landmarks);
        const PvInterval halves[] = {{rest[axis].lo, cut}, {cut, rest[axis].hi}};
        const bool is_seen_from_above = scene->space.eye.at[i] > 0;

        rest[axis] = halves[!is_seen_from_above];
        draw_faces(scene, set, rest);
        rest[axis] = halves[is_seen_from_above];
    }
}

/* Whether the line from a point to the eye goes through the interior of the face. */
static bool
hides(const Scene *scene, const PvFacet *face, PvVector point)
{
    const PvSpot spot = pv_space_project(&scene->space, point);
    const PvVector corner = place(scene, g_array_index(face->corners, PvShares, 0));
    PvInterval turns = PV_EMPTY;
    double height = 0;
    double slope = 0;

    for (guint i = 0; i < 3; i++) {
        height += face->normal.at[i] * (corner.at[i] - point.at[i]) / scene->space.size.at[i];
        slope += face->normal.at[i] * scene->space.eye.at[i] / scene->space.size.at[i];
    }
    if (!(height / slope > HAIR * scene->em) || face->corners->len < 3)
        return false;
    for (guint i = 0; i < face->corners->len; i++) {
        const PvSpot from = get_corner(scene, face->corners, i);
        const PvSpot to = get_corner(scene, face->corners, i + 1);
        turns = pv_interval_hull(turns, pv_point((to.x - from.x) * (spot.y - from.y) -
                                                 (to.y - from.y) * (spot.x - from.x)));
    }
    return turns.lo > -HAIR || turns.hi < HAIR;
}

static bool
is_hidden(const Scene *scene, PvVector point)
{
    for (guint i = 0; i < scene->faces->len; i++) {
        const GArray *faces = g_ptr_array_index(scene->faces, i);
        for (guint j = 0; j < faces->len; j++)
            if (hides(scene, &g_array_index(faces, PvFacet, j), point))
                return true;
    }
    return false;
}

static void
draw_points(const Scene *scene, const GArray *points, PvMarker marker)
{
    const cairo_rectangle_t plot = scene->part->plot;

    for (guint i = 0; i < points->len && !g_cancellable_is_cancelled(scene->cancellable); i += 3) {
        PvInterval box[3];
        PvBrick brick;

        for (guint j = 0; j < 3; j++)
            box[j] = pv_point(g_array_index(points, double, i + j));
        if (!pv_space_place(&scene->space, box, &brick) || is_hidden(scene, brick.lo))
            continue;

        const PvSpot spot = pv_space_project(&scene->space, brick.lo);
        if (spot.x < 0 || spot.y < 0 || spot.x > plot.width || spot.y > plot.height)
            continue;
        if (points->len / 3 <= PV_FEW_CORNERS)
            pv_marker_draw(scene->part, scene->pen, marker, spot.x, spot.y);
        else
            pv_cage_trace_polygon(scene->part, (PvSpot[]){spot, spot}, 2, scene->pen);
    }
    pv_pen_stroke(scene->pen, (PvStroke){pv_figure_get_accents(scene->part).image,
                                         PV_CROWDED_DOT * scene->em, true, 0});
}

void
pv_linear_solid_draw(const PvFigure *part, PvPen *pen, double scale G_GNUC_UNUSED,
                     GCancellable *cancellable)
{
    const PvLinear *linear = pv_figure_get_linear(part);
    g_autoptr(GArray) enclosures = pv_figure_list_enclosures(part);
    g_autoptr(GPtrArray) faces = g_ptr_array_new_with_free_func((GDestroyNotify)g_array_unref);
    Scene scene = {part, pen, cancellable, pv_space_make(part, 1), pv_figure_get_em(part), faces};

    pv_cage_draw_walls(part, pen);
    pv_pen_begin_group(pen, "shadows");
    for (guint axis = 0; linear->set != NULL && axis < 3; axis++)
        draw_shadow(&scene, linear->set, axis);
    for (guint i = 0; i < enclosures->len; i++)
        draw_enclosure(&scene, &g_array_index(enclosures, PvEnclosure, i),
                       (enclosures->len - 1 - i) * NUDGE * scene.em);
    pv_pen_end_group(pen);

    pv_pen_begin_group(pen, "faces");
    if (linear->set != NULL)
        draw_body(&scene, linear->set);
    pv_pen_end_group(pen);

    pv_pen_begin_group(pen, "points");
    draw_points(&scene, linear->points.corners, PV_MARKER_POINT);
    draw_points(&scene, linear->points.extremes, PV_MARKER_UNIQUE);
    pv_pen_end_group(pen);
}
