#include "ui/figure/tube-sweep.h"

#include "ui/figure/polygon.h"

enum {
    MOST_HALVINGS = 100000, /* of all stretches of time together; then their boxes are drawn */
    LONGEST_PATH = 2000,    /* in corners: TeX has no room for more, and Cairo slows down */
};

#define STRAIGHTNESS 0.25   /* in dots */
#define FARTHEST 1e12       /* in units: up to here, clipping errs by far less than a dot */
#define LONGEST_STROKE 12.0 /* in ems */

typedef struct {
    const PvSheet *sheet;
    PvColor color;
    double width;
    double tolerance;
    int halvings; /* that are left */
    const PvTubePiece *piece;
    bool is_part; /* of a set that is large enough for a shape */
    GArray *line; /* PvPhasePoint where the sets are too small for a shape; a NaN parts its runs */
} Sweep;

static guint
get_state(const PvSheet *sheet, guint axis)
{
    return sheet->problem->options.axes[axis] - 1;
}

static PvPhasePoint
map_point(const PvSheet *sheet, double x, double y)
{
    const PvPhasePoint point = pv_sheet_map(sheet, x, y);
    return (PvPhasePoint){CLAMP(point.x, -FARTHEST, FARTHEST), CLAMP(point.y, -FARTHEST, FARTHEST)};
}

static PvPatch
map_box(const PvSheet *sheet, PvInterval x, PvInterval y)
{
    const PvPhasePoint first = map_point(sheet, x.lo, y.hi);
    const PvPhasePoint last = map_point(sheet, x.hi, y.lo);
    return (PvPatch){{first.x, last.x}, {first.y, last.y}};
}

static PvPatch
map_piece(const PvSheet *sheet, const PvTubePiece *piece, PvInterval time)
{
    return map_box(sheet, pv_tube_piece_enclose(piece, get_state(sheet, 0), time),
                   pv_tube_piece_enclose(piece, get_state(sheet, 1), time));
}

PvPatch
pv_sheet_map_moment(const PvSheet *sheet, const PvBundle *bundle, double time)
{
    return map_box(sheet, pv_bundle_enclose(bundle, get_state(sheet, 0), pv_point(time)),
                   pv_bundle_enclose(bundle, get_state(sheet, 1), pv_point(time)));
}

static bool
is_near(PvPatch patch)
{
    return fmax(pv_interval_abs(patch.x).hi, pv_interval_abs(patch.y).hi) < FARTHEST;
}

static void
append_box(GArray *corners, PvPatch box)
{
    const PvPhasePoint four[] = {
        {box.x.lo, box.y.lo}, {box.x.hi, box.y.lo}, {box.x.hi, box.y.hi}, {box.x.lo, box.y.hi}};
    g_array_append_vals(corners, four, G_N_ELEMENTS(four));
}

void
pv_corners_add_set(GArray *corners, const PvSheet *sheet, const PvTubePiece *piece, double time)
{
    const PvPatch box = map_piece(sheet, piece, pv_point(time));
    if (!is_near(box)) {
        append_box(corners, box);
        return;
    }
    g_autoptr(GArray) outline =
        pv_tube_piece_dup_outline(piece, get_state(sheet, 0), get_state(sheet, 1), time);
    for (guint i = 0; i < outline->len; i++) {
        const PvPhasePoint corner = g_array_index(outline, PvPhasePoint, i);
        const PvPhasePoint mapped = map_point(sheet, corner.x, corner.y);
        g_array_append_val(corners, mapped);
    }
}

/* Opaque, so that neighbours leave no seam, and with a rim, so that a flat one shows. */
static void
fill_swept(const Sweep *sweep, const GArray *corners)
{
    const PvSheet *sheet = sweep->sheet;
    const PvColor pale = pv_figure_get_swept_color(sheet->part, sweep->color);
    pv_sheet_trace_polygon(sheet, corners);
    pv_pen_fill_and_stroke(sheet->pen, pale, (PvStroke){pale, sheet->line / 2, true, 0});
}

static void
extend_line(Sweep *sweep, PvPhasePoint from, PvPhasePoint to)
{
    GArray *line = sweep->line;
    const PvPhasePoint last =
        line->len > 0 ? g_array_index(line, PvPhasePoint, line->len - 1) : (PvPhasePoint){NAN, NAN};
    if (!(hypot(last.x - from.x, last.y - from.y) < sweep->tolerance))
        g_array_append_vals(line, (PvPhasePoint[]){{NAN, NAN}, from}, 2);
    g_array_append_val(line, to);
}

static void
draw_stretch(Sweep *sweep, PvInterval time, PvPatch first, PvPatch last)
{
    const double size = fmax(pv_patch_get_size(first), pv_patch_get_size(last));
    if (size < PV_SMALLEST_SET * sweep->sheet->em && !sweep->is_part)
        extend_line(sweep, pv_patch_get_middle(first), pv_patch_get_middle(last));
    if (size < sweep->width / 2 && !sweep->is_part)
        return;
    g_autoptr(GArray) corners = g_array_new(FALSE, FALSE, sizeof(PvPhasePoint));
    pv_corners_add_set(corners, sweep->sheet, sweep->piece, time.lo);
    pv_corners_add_set(corners, sweep->sheet, sweep->piece, time.hi);
    pv_polygon_wrap(corners);
    fill_swept(sweep, corners);
}

/* How far a side is from halfway between those before and after it. Far out of view, nothing. */
static double
get_bend(double before, double middle, double after, double length)
{
    const double bend = fabs(middle - (before + after) / 2);
    const double distance = fdim(-middle, 0) + fdim(middle, length);
    return distance > length + fabs(after - before) + 4 * bend ? 0 : bend;
}

static bool
is_straight(const Sweep *sweep, PvPatch first, PvPatch middle, PvPatch last)
{
    const PvSheet *sheet = sweep->sheet;
    const double across = fmax(get_bend(first.x.lo, middle.x.lo, last.x.lo, sheet->width),
                               get_bend(first.x.hi, middle.x.hi, last.x.hi, sheet->width));
    const double up = fmax(get_bend(first.y.lo, middle.y.lo, last.y.lo, sheet->height),
                           get_bend(first.y.hi, middle.y.hi, last.y.hi, sheet->height));
    const PvPhasePoint from = pv_patch_get_middle(first);
    const PvPhasePoint to = pv_patch_get_middle(last);
    const double size = fmin(pv_patch_get_size(first), pv_patch_get_size(last));
    return fmax(across, up) < sweep->tolerance * (sweep->is_part ? 2 : 1) + size / 2000 &&
           hypot(to.x - from.x, to.y - from.y) < LONGEST_STROKE * sheet->em + size;
}

/* Halves the time until the sets move straight, and leaves out what is proved to be out of view. */
static void
sweep_time(Sweep *sweep, PvInterval time, PvPatch first, PvPatch last, guint depth)
{
    const PvPatch whole = map_piece(sweep->sheet, sweep->piece, time);
    const double half = pv_interval_middle(time);
    if (!pv_sheet_sees(sweep->sheet, whole))
        return;
    if (pv_patch_get_size(whole) < sweep->width / 2) {
        draw_stretch(sweep, time, first, last);
        return;
    }
    const PvPatch middle = map_piece(sweep->sheet, sweep->piece, pv_point(half));
    if ((depth > 0 || sweep->is_part) && is_straight(sweep, first, middle, last)) {
        draw_stretch(sweep, time, first, last);
    } else if (sweep->halvings-- > 0 && time.lo < half && half < time.hi && depth < 64) {
        sweep_time(sweep, (PvInterval){time.lo, half}, first, middle, depth + 1);
        sweep_time(sweep, (PvInterval){half, time.hi}, middle, last, depth + 1);
    } else {
        g_autoptr(GArray) corners = g_array_new(FALSE, FALSE, sizeof(PvPhasePoint));
        append_box(corners, whole);
        fill_swept(sweep, corners);
    }
}

static void
draw_line(const Sweep *sweep)
{
    PvPen *pen = sweep->sheet->pen;
    const PvStroke stroke = {sweep->color, sweep->width, true, 0};
    bool is_down = false;

    for (guint i = 0; i < sweep->line->len; i++) {
        const PvPhasePoint point = g_array_index(sweep->line, PvPhasePoint, i);
        if (!isnan(point.x))
            (is_down ? pv_pen_line_to : pv_pen_move_to)(pen, point.x, point.y);
        is_down = !isnan(point.x);
        if (is_down && i % LONGEST_PATH == LONGEST_PATH - 1) {
            pv_pen_stroke(pen, stroke);
            pv_pen_move_to(pen, point.x, point.y);
        }
    }
    pv_pen_stroke(pen, stroke);
}

/* By its first, middle and last part, which is enough to choose a look. */
static bool
is_large(const PvSheet *sheet, const PvBundle *bundle, double time)
{
    const PvTube *const some[] = {bundle->tubes[0], bundle->tubes[bundle->count / 2],
                                  bundle->tubes[bundle->count - 1]};
    const PvBundle sample = {some, G_N_ELEMENTS(some), bundle->span};
    return pv_patch_get_size(pv_sheet_map_moment(sheet, &sample, time)) >=
           PV_SMALLEST_SET * sheet->em;
}

static void
sweep_bundle(Sweep *sweep, const PvBundle *bundle, GCancellable *cancellable)
{
    for (guint i = 0; i < bundle->count; i++) {
        const PvTube *tube = bundle->tubes[i];
        for (guint j = 0; j < tube->pieces->len && !g_cancellable_is_cancelled(cancellable); j++) {
            sweep->piece = pv_tube_get_piece(tube, j);
            const PvInterval time = pv_interval_intersect(sweep->piece->time, bundle->span);
            if (!(time.lo < time.hi))
                continue;
            sweep->is_part = bundle->count > 1 && is_large(sweep->sheet, bundle, time.lo);
            sweep_time(sweep, time, map_piece(sweep->sheet, sweep->piece, pv_point(time.lo)),
                       map_piece(sweep->sheet, sweep->piece, pv_point(time.hi)), 0);
        }
    }
}

void
pv_sheet_sweep_bundle(const PvSheet *sheet, const PvBundle *bundle, PvStroke stroke, double scale,
                      GCancellable *cancellable)
{
    g_autoptr(GArray) line = g_array_new(FALSE, FALSE, sizeof(PvPhasePoint));
    Sweep sweep = {
        .sheet = sheet,
        .color = stroke.color,
        .width = stroke.width,
        .tolerance = STRAIGHTNESS / scale,
        .halvings = MOST_HALVINGS,
        .line = line,
    };

    pv_pen_begin_group(sheet->pen, "solutions");
    sweep_bundle(&sweep, bundle, cancellable);
    draw_line(&sweep);
    pv_pen_end_group(sheet->pen);
}
