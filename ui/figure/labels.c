#include "ui/figure/labels.h"

/* In ems. */
#define TEXT_SIZE 0.88
#define OBSTACLE_SPACING 0.25
#define PADDING 0.25
#define LEAST_LEADER 1.0

#define DIRECTIONS 16

/* What a place costs: for each em from the point, for lying opposite the wanted direction, for each
 * obstacle that it covers, and for a leader that runs through another label. */
#define DISTANCE_COST 1.0
#define TURN_COST 2.5
#define OBSTACLE_COST 2.0
#define CROSSING_COST 8.0

#define PLATE_ALPHA 0.8

typedef struct {
    double x;
    double y;
} Point;

typedef struct {
    PvPatch patch;
    Point point;
    Point foot; /* where its leader ends */
    double distance;
    guint covered;
    double cost;
} Place;

PvLabels
pv_labels_make(const PvSheet *sheet)
{
    return (PvLabels){sheet, false, g_array_new(false, false, sizeof(PvPatch)),
                      g_array_new(false, false, sizeof(Point))};
}

void
pv_labels_clear(PvLabels *labels)
{
    g_array_unref(labels->taken);
    g_array_unref(labels->obstacles);
}

static Point
interpolate(Point from, Point to, double share)
{
    return (Point){from.x + (to.x - from.x) * share, from.y + (to.y - from.y) * share};
}

static int
count_samples(const PvLabels *labels, Point from, Point to)
{
    const double spacing = fmax(OBSTACLE_SPACING * labels->sheet->em, labels->sheet->width / 500);
    return 1 + (int)(hypot(to.x - from.x, to.y - from.y) / spacing);
}

void
pv_labels_avoid_line(PvLabels *labels, double x0, double y0, double x1, double y1)
{
    const Point from = {x0, y0};
    const Point to = {x1, y1};
    const int count = count_samples(labels, from, to);

    for (int i = 0; i < count; i++) {
        const Point point = interpolate(from, to, (i + 0.5) / count);
        g_array_append_val(labels->obstacles, point);
    }
}

void
pv_labels_avoid_outline(PvLabels *labels, PvPatch patch)
{
    if (pv_patch_is_absent(patch) || pv_interval_is_empty(patch.y))
        return;
    pv_labels_avoid_line(labels, patch.x.lo, patch.y.lo, patch.x.hi, patch.y.lo);
    pv_labels_avoid_line(labels, patch.x.lo, patch.y.hi, patch.x.hi, patch.y.hi);
    pv_labels_avoid_line(labels, patch.x.lo, patch.y.lo, patch.x.lo, patch.y.hi);
    pv_labels_avoid_line(labels, patch.x.hi, patch.y.lo, patch.x.hi, patch.y.hi);
}

void
pv_labels_keep_clear(PvLabels *labels, PvPatch patch)
{
    g_array_append_val(labels->taken, patch);
}

static bool
holds(PvPatch patch, Point point)
{
    return pv_interval_contains(patch.x, point.x) && pv_interval_contains(patch.y, point.y);
}

static bool
is_taken(const PvLabels *labels, PvPatch patch)
{
    for (guint i = 0; i < labels->taken->len; i++) {
        const PvPatch other = g_array_index(labels->taken, PvPatch, i);
        if (patch.x.lo < other.x.hi && other.x.lo < patch.x.hi && patch.y.lo < other.y.hi &&
            other.y.lo < patch.y.hi)
            return true;
    }
    return false;
}

/* What is kept clear around the point itself does not count. */
static bool
crosses_label(const PvLabels *labels, Point point, Point foot)
{
    const int count = count_samples(labels, point, foot);

    for (guint i = 0; i < labels->taken->len; i++) {
        const PvPatch other = g_array_index(labels->taken, PvPatch, i);
        for (int j = 1; j <= count && !holds(other, point); j++)
            if (holds(other, interpolate(point, foot, (double)j / count)))
                return true;
    }
    return false;
}

/* It lies beyond the foot, and is slid along until it is within the plot. */
static PvInterval
place_side(double foot, double heading, double size, double room)
{
    const double start = foot + (CLAMP(2 * heading, -1, 1) - 1) * size / 2;
    const double within = fmax(fmin(start, room - size), 0);

    return (PvInterval){within, within + size};
}

/* It gives up on one that covers over `most` obstacles. */
static Place
try_place(const PvLabels *labels, Point point, Point size, double angle, double distance,
          double most)
{
    const PvSheet *sheet = labels->sheet;
    const Point heading = {cos(angle), -sin(angle)};
    const Point foot = {point.x + distance * heading.x, point.y + distance * heading.y};
    Place place = {
        .patch = {place_side(foot.x, heading.x, size.x, sheet->width),
                  place_side(foot.y, heading.y, size.y, sheet->height)},
        .point = point,
        .cost = INFINITY,
    };

    place.foot = (Point){CLAMP(foot.x, place.patch.x.lo, place.patch.x.hi),
                         CLAMP(foot.y, place.patch.y.lo, place.patch.y.hi)};
    place.distance = hypot(place.foot.x - point.x, place.foot.y - point.y) / sheet->em;
    if (size.x > sheet->width || size.y > sheet->height || holds(place.patch, point) ||
        is_taken(labels, place.patch))
        return place;
    for (guint i = 0; i < labels->obstacles->len && place.covered <= most; i++)
        place.covered += holds(place.patch, g_array_index(labels->obstacles, Point, i));
    place.cost = DISTANCE_COST * distance / sheet->em + OBSTACLE_COST * place.covered +
                 CROSSING_COST * crosses_label(labels, point, place.foot);
    return place;
}

static void
improve_place(const PvLabels *labels, PvPeg peg, Point size, Place *best)
{
    static const double distances[] = {0.4, 1.3, 2.2, 3.3, 4.6, 6.5};
    const PvSheet *sheet = labels->sheet;
    const Point point = {peg.x, peg.y};
    const PvPatch plot = {{-sheet->line, sheet->width + sheet->line},
                          {-sheet->line, sheet->height + sheet->line}};

    for (gsize i = 0; i < G_N_ELEMENTS(distances) && holds(plot, point) &&
                      DISTANCE_COST * distances[i] < best->cost;
         i++) {
        for (int j = 0; j < DIRECTIONS; j++) {
            const double turn = 2 * G_PI * j / DIRECTIONS;
            if (DISTANCE_COST * distances[i] + TURN_COST * sin(turn / 2) >= best->cost)
                continue;

            Place place = try_place(labels, point, size, peg.direction * G_PI / 180 + turn,
                                    distances[i] * sheet->em, best->cost / OBSTACLE_COST);

            place.cost += TURN_COST * sin(turn / 2);
            if (place.cost < best->cost)
                *best = place;
        }
    }
}

PangoLayout *
pv_label_new(const PvSheet *sheet, const char *markup)
{
    PangoLayout *text = pv_text_new(sheet->part, TEXT_SIZE, "");

    pango_layout_set_markup(text, markup, -1);
    return text;
}

void
pv_labels_write_at_best(PvLabels *labels, const char *markup, const PvPeg *pegs, guint count,
                        PvColor color)
{
    const PvSheet *sheet = labels->sheet;
    const double padding = PADDING * sheet->em;
    g_autoptr(PangoLayout) text = pv_label_new(sheet, markup);
    const cairo_rectangle_t extents = pv_text_get_extents(text);
    Place place = {.cost = INFINITY};

    for (guint i = 0; i < count; i++)
        improve_place(labels, pegs[i], (Point){extents.width + 2 * padding, extents.height},
                      &place);
    if (place.cost == INFINITY)
        return;

    if (place.distance > LEAST_LEADER) {
        pv_sheet_trace_line(sheet, place.point.x, place.point.y, place.foot.x, place.foot.y);
        pv_pen_stroke(sheet->pen, (PvStroke){.color = color, .width = 0.7 * sheet->line});
        pv_labels_avoid_line(labels, place.point.x, place.point.y, place.foot.x, place.foot.y);
    }
    if (place.covered > 0 || labels->has_plates) {
        pv_sheet_trace_patch(sheet, place.patch);
        pv_pen_fill(sheet->pen, pv_color_fade(sheet->inks.paper, PLATE_ALPHA));
    }
    pv_pen_write(sheet->pen, text,
                 (PvPlacement){place.patch.x.lo + padding, place.patch.y.lo, {0, 0}, 0}, color);
    pv_labels_keep_clear(labels, place.patch);
}
