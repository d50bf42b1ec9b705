#include "ui/figure/cage.h"

#include "ui/figure/axis.h"
#include "ui/figure/layout.h"
#include "ui/figure/palette.h"

/* In ems. */
#define LABEL_SIZE 0.9
#define LABEL_GAP 0.6
#define NAME_GAP 0.3
#define TICK_SPACING 4.2
#define LEAST_SPACING 1.7
#define SHORTEST_AXIS 2.5
#define WIDEST_UPRIGHT_NAME 1.4

#define FEWEST_STEPS 5
#define MOST_STEPS 10
#define WALL_ALPHA 0.035
#define WALL_EDGE_ALPHA 0.3

typedef struct {
    const PvFigure *part;
    PvPen *pen;
    PvSpace space;
    PvBrick box;
    double em;
    GArray *taken; /* cairo_rectangle_t: where there is text already */
} Cage;

/* An axis, on an edge of the box. */
typedef struct {
    PvSpot start;
    PvSpot along; /* to its end */
    PvSpot out;   /* of length 1, away from the box */
    PvSpot tick;  /* of length 1, the way that the ticks go */
    PvTicks ticks;
} Rail;

static double
dot(PvSpot a, PvSpot b)
{
    return a.x * b.x + a.y * b.y;
}

static PvSpot
advance(PvSpot spot, PvSpot direction, double times)
{
    return (PvSpot){spot.x + times * direction.x, spot.y + times * direction.y};
}

/* Keeps the part that goes at most `limit` in a direction: a step of Sutherland and Hodgman's. */
static void
cut(GArray *polygon, PvSpot direction, double limit)
{
    const guint count = polygon->len;

    for (guint i = 0; i < count; i++) {
        const PvSpot from = g_array_index(polygon, PvSpot, i);
        const PvSpot step = advance(g_array_index(polygon, PvSpot, (i + 1) % count), from, -1);
        const double room = limit - dot(from, direction);

        if (room >= 0)
            g_array_append_val(polygon, from);
        if ((room >= 0) != (room >= dot(step, direction))) {
            const PvSpot crossing = advance(from, step, room / dot(step, direction));
            g_array_append_val(polygon, crossing);
        }
    }
    g_array_remove_range(polygon, 0, count);
}

/* Zooming in takes the corners further away than a pen can go. */
void
pv_cage_trace_polygon(const PvFigure *part, const PvSpot *corners, guint count, PvPen *pen)
{
    const double margin = pv_figure_get_em(part);
    g_autoptr(GArray) polygon =
        g_array_append_vals(g_array_new(false, false, sizeof(PvSpot)), corners, count);

    cut(polygon, (PvSpot){-1, 0}, margin);
    cut(polygon, (PvSpot){0, -1}, margin);
    cut(polygon, (PvSpot){1, 0}, part->plot.width + margin);
    cut(polygon, (PvSpot){0, 1}, part->plot.height + margin);
    for (guint i = 0; i < polygon->len; i++) {
        const PvSpot corner = g_array_index(polygon, PvSpot, i);
        (i == 0 ? pv_pen_move_to : pv_pen_line_to)(pen, corner.x, corner.y);
    }
    if (polygon->len > 2)
        pv_pen_close(pen);
}

void
pv_cage_trace_face(const PvFigure *part, const PvSpace *space, const PvBrick *brick, guint corner,
                   guint axis, PvPen *pen)
{
    const guint first = 1U << (axis + 1) % 3;
    const guint second = 1U << (axis + 2) % 3;
    const guint corners[] = {corner, corner ^ first, corner ^ first ^ second, corner ^ second};
    PvSpot face[4];

    for (guint i = 0; i < 4; i++)
        face[i] = pv_space_project(space, pv_brick_get_corner(brick, space, corners[i]));
    pv_cage_trace_polygon(part, face, 4, pen);
}

static Cage
make_cage(const PvFigure *part, PvPen *pen)
{
    const PvSpace space = pv_space_make(part, 1);
    return (Cage){part, pen, space, {.hi = space.size}, pv_figure_get_em(part), NULL};
}

/* Ticks lie in the floor, along its other axis, unless they would be seen too aslant. */
static PvSpot
get_tick_direction(const PvSpace *space, guint other, PvSpot out)
{
    const PvSpot along = {space->right.at[other], space->down.at[other]};
    const double length = hypot(along.x, along.y);

    if (fabs(dot(along, out)) <= 0.5 * length)
        return out;
    return advance((PvSpot){0, 0}, along, copysign(1 / length, dot(along, out)));
}

/* Of the four edges along an axis, the lowest; for the third axis, the leftmost. */
static Rail
make_rail(const Cage *cage, guint axis)
{
    const PvSpace *space = &cage->space;
    const PvInterval range = space->mappings[axis].range;
    Rail rail = {.along = {space->size.at[axis] * space->right.at[axis],
                           space->size.at[axis] * space->down.at[axis]}};
    const double length = hypot(rail.along.x, rail.along.y);
    const PvSpot wanted = axis == PV_AXIS_Z ? (PvSpot){-1, 0} : (PvSpot){-1e-3, 1};

    if (length < SHORTEST_AXIS * cage->em)
        return rail;
    rail.out = (PvSpot){-rail.along.y / length, rail.along.x / length};
    rail.out = advance((PvSpot){0, 0}, rail.out, copysign(1, dot(rail.out, wanted)));

    for (guint corner = 0; corner < 8; corner++) {
        PvVector point = pv_brick_get_corner(&cage->box, space, corner);

        point.at[axis] = 0;
        if (corner == 0 ||
            dot(pv_space_project(space, point), rail.out) > dot(rail.start, rail.out))
            rail.start = pv_space_project(space, point);
    }

    rail.tick = axis == PV_AXIS_Z ? rail.out : get_tick_direction(space, 1 - axis, rail.out);

    const double spacing = TICK_SPACING * cage->em;
    const double steps =
        CLAMP(fmax(length / spacing, fmin(length / (LEAST_SPACING * cage->em), FEWEST_STEPS)), 1,
              MOST_STEPS);
    rail.ticks = pv_ticks_choose(range, pv_figure_limit_steps(cage->part, axis, range, steps));
    return rail;
}

/* The lines on two walls at each tick of an axis. */
static void
trace_grid(const Cage *cage, guint axis)
{
    const PvSpace *space = &cage->space;
    const Rail rail = make_rail(cage, axis);

    for (guint i = 0; i < 2 * rail.ticks.count; i++) {
        const guint corners[] = {0, 1U << (axis + 1 + i % 2) % 3};
        PvSpot line[2];

        for (guint end = 0; end < 2; end++) {
            PvVector point = pv_brick_get_corner(&cage->box, space, corners[end]);

            point.at[axis] = rail.ticks.ticks[i / 2].position * space->size.at[axis];
            line[end] = pv_space_project(space, point);
        }
        pv_cage_trace_polygon(cage->part, line, 2, cage->pen);
    }
}

void
pv_cage_draw_walls(const PvFigure *part, PvPen *pen)
{
    const Cage cage = make_cage(part, pen);
    const PvInks inks = pv_figure_get_inks(part);
    PvStroke stroke = {inks.axes, pv_figure_get_line_width(part), true, 0};
    PvColor wall = inks.text;

    pv_pen_begin_group(pen, "walls");
    for (guint axis = 0; axis < 3; axis++) {
        wall.alpha = WALL_ALPHA * (1 + 0.5 * axis);
        pv_cage_trace_face(part, &cage.space, &cage.box, 0, axis, pen);
        pv_pen_fill(pen, wall);
    }
    for (guint axis = 0; part->result->problem->options.grid && axis < 3; axis++)
        trace_grid(&cage, axis);
    pv_pen_stroke(pen, (PvStroke){.color = inks.grid, .width = stroke.width});

    stroke.color = pv_color_mix(inks.paper, inks.axes, WALL_EDGE_ALPHA);
    for (guint axis = 0; axis < 3; axis++)
        pv_cage_trace_face(part, &cage.space, &cage.box, 0, axis, pen);
    pv_pen_stroke(pen, stroke);
    pv_pen_end_group(pen);
}

/* Takes the room for a text, if it is in the panel and free. */
static bool
take_room(const Cage *cage, cairo_rectangle_t room)
{
    const cairo_rectangle_t plot = cage->part->plot;

    if (room.x < 0 || room.y < 0 || room.x + room.width > plot.width ||
        room.y + room.height > plot.height)
        return false;
    for (guint i = 0; i < cage->taken->len; i++) {
        const cairo_rectangle_t other = g_array_index(cage->taken, cairo_rectangle_t, i);
        const double gap = NAME_GAP * cage->em;

        if (room.x < other.x + other.width + gap && other.x < room.x + room.width + gap &&
            room.y < other.y + other.height && other.y < room.y + room.height)
            return false;
    }
    g_array_append_val(cage->taken, room);
    return true;
}

/* Writes a text just beyond a spot, going in a direction. Returns how far it reaches out from the
 * rail. A slanting one runs along the rail, and only needs room for its middle. */
static double
write_beyond(const Cage *cage, const Rail *rail, PvSpot spot, PvSpot direction, PangoLayout *text,
             double angle)
{
    const cairo_rectangle_t extents = pv_text_get_extents(text);
    const PvSpot half = {angle == 0 ? extents.width / 2 : 0, 0.38 * extents.height};
    const double depth =
        angle == 0 ? fabs(rail->out.x) * half.x + fabs(rail->out.y) * half.y : half.y;
    const PvSpot middle = advance(spot, direction, depth / dot(direction, rail->out));

    if (take_room(cage, (cairo_rectangle_t){middle.x - half.x, middle.y - half.y, 2 * half.x,
                                            2 * half.y}))
        pv_pen_write(cage->pen, text, (PvPlacement){middle.x, middle.y, {0.5, 0.5}, angle},
                     pv_figure_get_inks(cage->part).text);
    return 2 * depth;
}

/* A long name runs along its axis. */
static void
write_name(const Cage *cage, const Rail *rail, guint axis, double distance)
{
    g_autofree char *markup = pv_figure_dup_axis_name(cage->part, axis, &rail->ticks);
    PangoLayout *text = pv_text_new(cage->part, 1, "");
    const double slant =
        rail->along.x == 0 ? 90 : -atan(rail->along.y / rail->along.x) * 180 / G_PI;

    pango_layout_set_markup(text, markup, -1);
    write_beyond(cage, rail, advance(advance(rail->start, rail->along, 0.5), rail->out, distance),
                 rail->out, text,
                 pv_text_get_extents(text).width > WIDEST_UPRIGHT_NAME * cage->em ? slant : 0);
    g_object_unref(text);
}

static void
draw_rail(const Cage *cage, guint axis)
{
    const Rail rail = make_rail(cage, axis);
    if (rail.ticks.count == 0)
        return;

    PangoLayout *text = pv_text_new(cage->part, LABEL_SIZE, "");
    double depth = 0;

    pv_cage_trace_polygon(cage->part, (PvSpot[]){rail.start, advance(rail.start, rail.along, 1)}, 2,
                          cage->pen);
    for (guint i = 0; i < rail.ticks.count; i++) {
        const PvSpot spot = advance(rail.start, rail.along, rail.ticks.ticks[i].position);
        const PvSpot end = advance(spot, rail.tick, PV_TICK_LENGTH * cage->em);
        pv_cage_trace_polygon(cage->part, (PvSpot[]){spot, end}, 2, cage->pen);
    }
    pv_pen_stroke(cage->pen, (PvStroke){pv_figure_get_inks(cage->part).axes,
                                        pv_figure_get_line_width(cage->part), true, 0});

    for (guint i = 0; i < rail.ticks.count; i++) {
        const PvSpot spot = advance(rail.start, rail.along, rail.ticks.ticks[i].position);

        pango_layout_set_text(text, rail.ticks.ticks[i].label, -1);
        depth =
            fmax(depth, write_beyond(cage, &rail, advance(spot, rail.tick, LABEL_GAP * cage->em),
                                     rail.tick, text, 0));
    }
    g_object_unref(text);
    write_name(cage, &rail, axis, depth + (LABEL_GAP + NAME_GAP) * cage->em);
}

void
pv_cage_draw_axes(const PvFigure *part, PvPen *pen)
{
    static const char *const names[] = {"x", "y", "z"};
    g_autoptr(GArray) taken = g_array_new(false, false, sizeof(cairo_rectangle_t));
    Cage cage = make_cage(part, pen);

    cage.taken = taken;
    /* Where labels meet at a corner, that of the upright axis is the one that nobody misreads. */
    for (guint axis = 3; axis-- > 0;) {
        pv_pen_begin_group(pen, names[axis]);
        draw_rail(&cage, axis);
        pv_pen_end_group(pen);
    }
}
