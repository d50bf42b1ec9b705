#include "ui/figure/space.h"

#include "ui/figure/layout.h"

#define MOST_EQUAL_ASPECT 5
#define FLATTEST 1e-3

/* In ems: room for the ticks' labels and the names, but for above the box. */
#define SIDE_MARGIN 3.6
#define BOTTOM_MARGIN 2.4
#define TOP_MARGIN 0.6

/* Lines of sight are divided by the parts of the eye. This moves nothing by a visible amount. */
#define LEAST_EYE 1e-7

/* The cutaway's corner is this near to the middle of the set, as a share of its size. */
#define CUT_TOLERANCE 0.08

static PvCamera
get_camera(const PvFigure *figure)
{
    return figure->camera.zoom > 0 ? figure->camera : figure->result->problem->options.camera;
}

static void
aim(PvSpace *space, PvCamera camera)
{
    const double turn = camera.azimuth * G_PI / 180;
    const double tilt = camera.elevation * G_PI / 180;

    space->right = (PvVector){{-sin(turn), cos(turn), 0}};
    space->down = (PvVector){{sin(tilt) * cos(turn), sin(tilt) * sin(turn), -cos(tilt)}};
    space->eye = (PvVector){{cos(tilt) * cos(turn), cos(tilt) * sin(turn), sin(tilt)}};
    for (guint i = 0; i < 3; i++) {
        space->eye.at[i] = fabs(space->eye.at[i]) < LEAST_EYE ? LEAST_EYE : space->eye.at[i];
        space->slope.at[i] = 1 / space->eye.at[i];
        space->reach.at[i] = (fabs(space->right.at[i]) + fabs(space->down.at[i])) / 2;
    }
}

/* The sides of the box, the longest being 1. */
static PvVector
get_proportions(const PvInterval ranges[3], PvScale scale)
{
    PvVector sides;
    double longest = 0;
    double shortest = INFINITY;

    for (guint i = 0; i < 3; i++) {
        sides.at[i] = ranges[i].hi - ranges[i].lo;
        longest = fmax(longest, sides.at[i]);
        shortest = fmin(shortest, sides.at[i]);
    }

    const bool is_equal = scale == PV_SCALE_EQUAL ||
                          (scale == PV_SCALE_AUTO && longest / MOST_EQUAL_ASPECT <= shortest);
    for (guint i = 0; i < 3; i++)
        sides.at[i] = is_equal ? fmax(sides.at[i] / longest, FLATTEST) : 1;
    return sides;
}

static double
measure_along(PvVector sides, PvVector direction)
{
    return fabs(sides.at[0] * direction.at[0]) + fabs(sides.at[1] * direction.at[1]) +
           fabs(sides.at[2] * direction.at[2]);
}

/* The length of the longest side, in units, at which the box fits. On the canvas it has to fit from
 * every side, so that it keeps its size as it turns. */
static double
fit(const PvSpace *space, const PvFigure *part, PvVector sides)
{
    const double em = pv_figure_get_em(part);
    const double width = fmax(part->plot.width - 2 * SIDE_MARGIN * em, part->plot.width / 2);
    const double height =
        fmax(part->plot.height - (TOP_MARGIN + BOTTOM_MARGIN) * em, part->plot.height / 2);

    if (part->lattice == 0)
        return fmin(width / hypot(sides.at[0], sides.at[1]),
                    height / sqrt(pv_vector_dot(sides, sides)));
    return fmin(width / measure_along(sides, space->right),
                height / measure_along(sides, space->down));
}

static void
find_hull(PvSpace *space, const PvFigure *part)
{
    for (guint layer = 0; layer < pv_figure_count_layers(part); layer++) {
        const PvInterval *box = pv_paving_get_hull(pv_result_get_paving(part->result, layer));
        PvBrick brick;

        if (box == NULL || !pv_figure_shows_layer(part, layer) ||
            !pv_space_place(space, box, &brick))
            continue;
        for (guint i = 0; space->has_hull && i < 3; i++) {
            brick.lo.at[i] = fmin(brick.lo.at[i], space->hull.lo.at[i]);
            brick.hi.at[i] = fmax(brick.hi.at[i], space->hull.hi.at[i]);
        }
        space->hull = brick;
        space->has_hull = true;
    }
}

/* The coarsest cut of a bisection that is near the middle of the set. Few boxes lie across it, and
 * it holds still as the paving sharpens. */
static double
choose_cut(const PvSpace *space, guint axis)
{
    const PvInterval hull = {space->hull.lo.at[axis], space->hull.hi.at[axis]};
    if (!(hull.lo < hull.hi))
        return space->size.at[axis] / 2;

    const double middle = (hull.lo + hull.hi) / 2;
    double step = space->size.at[axis] / 2;
    while (fabs(remainder(middle, step)) > CUT_TOLERANCE * (hull.hi - hull.lo))
        step /= 2;

    const double cut = round(middle / step) * step;
    const PvInterval range = space->mappings[axis].range;
    const double whole = space->size.at[axis] / (range.hi - range.lo);
    return space->margins[axis] > 0 ? round(cut / whole) * whole : cut;
}

PvSpace
pv_space_make(const PvFigure *part, double scale)
{
    const PvProblem *problem = part->result->problem;
    const PvCamera camera = get_camera(part);
    PvSpace space = {.has_cutaway = camera.cutaway};
    PvInterval ranges[3];

    aim(&space, camera);
    for (guint i = 0; i < 3; i++) {
        const guint axis = problem->options.axes[i];
        const PvInterval extent = part->result->extent[axis];

        space.axes[i] = axis;
        space.margins[i] = pv_problem_get_variable(problem, axis)->is_integer ? 0.5 : 0;
        ranges[i] = (PvInterval){extent.lo - space.margins[i], extent.hi + space.margins[i]};
    }

    const PvVector sides = get_proportions(ranges, problem->options.scale);
    const double longest = fit(&space, part, sides) * camera.zoom * scale;
    for (guint i = 0; i < 3; i++) {
        space.size.at[i] = sides.at[i] * longest;
        space.mappings[i] = pv_mapping_make(ranges[i], space.size.at[i]);
    }

    const double lift = (BOTTOM_MARGIN - TOP_MARGIN) * pv_figure_get_em(part);
    space.origin = (PvSpot){
        (part->plot.width * scale - pv_vector_dot(space.size, space.right)) / 2,
        ((part->plot.height - lift) * scale - pv_vector_dot(space.size, space.down)) / 2,
    };
    find_hull(&space, part);
    for (guint i = 0; space.has_cutaway && i < 3; i++)
        space.cut.at[i] = choose_cut(&space, i);
    return space;
}

PvVector
pv_brick_get_corner(const PvBrick *brick, const PvSpace *space, guint corner)
{
    PvVector point;

    for (guint i = 0; i < 3; i++)
        point.at[i] = corner >> i & 1 ? pv_brick_get_front(brick, space, i)
                                      : pv_brick_get_back(brick, space, i);
    return point;
}

/* In cells: more than rounding moves a face, and less than can be seen. */
#define HAIR 1e-6

/* How far a coordinate lies on the eye's side of the cut. */
static double
get_beyond_cut(const PvSpace *space, double coordinate, guint axis)
{
    return (coordinate - space->cut.at[axis]) * (space->eye.at[axis] > 0 ? 1 : -1);
}

static bool
reaches_into_cutaway(const PvSpace *space, const PvBrick *brick, guint axis)
{
    return get_beyond_cut(space, pv_brick_get_front(brick, space, axis), axis) > HAIR;
}

guint
pv_space_cut(const PvSpace *space, const PvBrick *brick, PvBrick pieces[3])
{
    pieces[0] = *brick;
    for (guint i = 0; i < 3; i++)
        if (!space->has_cutaway || !reaches_into_cutaway(space, brick, i))
            return 1;

    PvBrick rest = *brick;
    guint count = 0;
    for (guint i = 0; i < 3; i++) {
        if (get_beyond_cut(space, pv_brick_get_back(&rest, space, i), i) > -HAIR)
            continue;

        PvBrick *piece = &pieces[count++];
        *piece = rest;
        (space->eye.at[i] > 0 ? &piece->hi : &piece->lo)->at[i] = space->cut.at[i];
        (space->eye.at[i] > 0 ? &rest.lo : &rest.hi)->at[i] = space->cut.at[i];
    }
    return count;
}

bool
pv_space_is_cut_at(const PvSpace *space, const PvBrick *brick, guint axis)
{
    const double front = pv_brick_get_front(brick, space, axis);

    if (fabs(front - (space->eye.at[axis] > 0 ? space->size.at[axis] : 0)) < HAIR)
        return true;
    return space->has_cutaway && fabs(front - space->cut.at[axis]) < HAIR &&
           reaches_into_cutaway(space, brick, (axis + 1) % 3) &&
           reaches_into_cutaway(space, brick, (axis + 2) % 3);
}

double
pv_space_hit(const PvSpace *space, const PvBrick *brick, double growth, PvSpot spot)
{
    double enters = INFINITY;
    double leaves = -INFINITY;

    for (guint i = 0; i < 3; i++) {
        const double start = pv_space_unproject(space, spot, 0, i);
        const double lo =
            (brick->lo.at[i] - growth * space->reach.at[i] - start) * space->slope.at[i];
        const double hi =
            (brick->hi.at[i] + growth * space->reach.at[i] - start) * space->slope.at[i];

        enters = MIN(enters, MAX(lo, hi));
        leaves = MAX(leaves, MIN(lo, hi));
    }
    return enters >= leaves ? enters : -INFINITY;
}
