/* The phase plane: the region that the enclosing sets sweep, and the sets at the steps. */
#include "core/expr/dynamics.h"
#include "core/interval/decimal.h"
#include "ui/figure/polygon.h"
#include "ui/figure/tube-parts.h"

enum {
    MOST_HALVINGS = 100000, /* of all stretches of time together; then their boxes are drawn */
    MOST_SETS = 300,
    MOST_UNIONS = 12,
    MOST_DOTS = 60,
    LABEL_SAMPLES = 240,
    FEWEST_LABEL_SAMPLES = 12,
    LONGEST_PATH = 2000, /* in corners: TeX has no room for more, and Cairo slows down */
};

#define STRAIGHTNESS 0.25 /* in dots */
#define FARTHEST 1e12     /* in units: up to here, clipping errs by far less than a dot */

/* In ems. */
#define SMALLEST_SET 0.3
#define LONGEST_STROKE 12.0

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

static double
get_size(PvPatch patch)
{
    return fmax(patch.x.hi - patch.x.lo, patch.y.hi - patch.y.lo);
}

static PvPhasePoint
get_middle(PvPatch patch)
{
    return (PvPhasePoint){(patch.x.lo + patch.x.hi) / 2, (patch.y.lo + patch.y.hi) / 2};
}

static bool
is_seen(const PvSheet *sheet, PvPatch patch)
{
    return patch.x.hi >= -sheet->em && patch.x.lo <= sheet->width + sheet->em &&
           patch.y.hi >= -sheet->em && patch.y.lo <= sheet->height + sheet->em;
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

/* A set that reaches too far to be clipped truly gives way to its box. */
static void
append_set(GArray *corners, const PvSheet *sheet, const PvTubePiece *piece, double time)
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
    const double size = fmax(get_size(first), get_size(last));
    if (size < SMALLEST_SET * sweep->sheet->em && !sweep->is_part)
        extend_line(sweep, get_middle(first), get_middle(last));
    if (size < sweep->width / 2 && !sweep->is_part)
        return;
    g_autoptr(GArray) corners = g_array_new(FALSE, FALSE, sizeof(PvPhasePoint));
    append_set(corners, sweep->sheet, sweep->piece, time.lo);
    append_set(corners, sweep->sheet, sweep->piece, time.hi);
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
    const PvPhasePoint from = get_middle(first);
    const PvPhasePoint to = get_middle(last);
    const double size = fmin(get_size(first), get_size(last));
    return fmax(across, up) < sweep->tolerance * (sweep->is_part ? 2 : 1) + size / 2000 &&
           hypot(to.x - from.x, to.y - from.y) < LONGEST_STROKE * sheet->em + size;
}

/* Halves the time until the sets move straight, and leaves out what is proved to be out of view. */
static void
sweep_time(Sweep *sweep, PvInterval time, PvPatch first, PvPatch last, guint depth)
{
    const PvPatch whole = map_piece(sweep->sheet, sweep->piece, time);
    const double half = pv_interval_middle(time);
    if (!is_seen(sweep->sheet, whole))
        return;
    if (get_size(whole) < sweep->width / 2) {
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
    return get_size(pv_sheet_map_moment(sheet, &sample, time)) >= SMALLEST_SET * sheet->em;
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

static void
draw_dot(const PvSheet *sheet, PvPhasePoint at, double size, PvColor color)
{
    pv_sheet_trace_line(sheet, at.x, at.y, at.x, at.y);
    pv_pen_stroke(sheet->pen, (PvStroke){color, size * sheet->em, true, 0});
}

static void
trace_sets(const PvSheet *sheet, const PvBundle *bundle, double time, bool takes_later)
{
    for (guint i = 0; i < bundle->count; i++) {
        const PvTube *tube = bundle->tubes[i];
        const guint index =
            pv_tube_find_piece(tube, takes_later ? nextafter(time, INFINITY) : time);
        g_autoptr(GArray) corners = g_array_new(FALSE, FALSE, sizeof(PvPhasePoint));
        append_set(corners, sheet, pv_tube_get_piece(tube, MIN(index, tube->pieces->len - 1)),
                   time);
        pv_sheet_trace_polygon(sheet, corners);
    }
}

/* That with which a step begins. `dot` is the size of what stands for a small one, in ems; 0 for
 * nothing. */
static void
draw_set(const PvSheet *sheet, const PvBundle *bundle, double time, PvColor color, double dot)
{
    const PvPatch box = pv_sheet_map_moment(sheet, bundle, time);
    const bool takes_later = time >= pv_problem_get_origin(sheet->problem);
    PvStroke edge = {color, PV_TUBE_EDGE_WIDTH * sheet->em, true, 0};
    if (!pv_interval_contains(bundle->span, time) || !is_seen(sheet, box))
        return;
    if (get_size(box) < SMALLEST_SET * sheet->em) {
        if (dot > 0)
            draw_dot(sheet, get_middle(box), dot, color);
        return;
    }
    trace_sets(sheet, bundle, time, takes_later);
    if (bundle->count == 1) {
        /* Large sets overlap, and would hide the small ones. */
        const double veil = PV_TUBE_ALPHA / fmax(1, pow(get_size(box) / (8 * sheet->em), 2));
        pv_pen_fill_and_stroke(sheet->pen, pv_color_fade(color, veil), edge);
        return;
    }
    /* The fill covers the edges between the parts, and leaves that of their union. */
    edge.width *= 2;
    pv_pen_stroke(sheet->pen, edge);
    trace_sets(sheet, bundle, time, takes_later);
    pv_pen_fill(sheet->pen, pv_color_mix(sheet->inks.paper, color, 1.4 * PV_TUBE_ALPHA));
}

void
pv_sheet_draw_sets(const PvSheet *sheet, const PvBundle *bundle, double time, PvColor color)
{
    draw_set(sheet, bundle, time, color, 0.5);
}

/* The parts of a start set each take their own steps, and are shown at some of the first one's. */
static void
draw_steps(const PvSheet *sheet, const PvBundle *bundle, PvColor color)
{
    const double origin = pv_problem_get_origin(sheet->problem);
    const guint count = bundle->tubes[0]->pieces->len;
    const guint stride = 1 + count / (bundle->count > 1 ? MOST_UNIONS : MOST_SETS);

    for (guint i = 0; i < count; i += stride) {
        const PvInterval time = pv_tube_get_piece(bundle->tubes[0], i)->time;
        draw_set(sheet, bundle, CLAMP(origin, time.lo, time.hi), color,
                 count <= MOST_DOTS ? SMALLEST_SET : 0);
    }
    if (bundle->span.lo < origin)
        draw_set(sheet, bundle, bundle->span.lo, color, SMALLEST_SET);
    if (origin < bundle->span.hi)
        draw_set(sheet, bundle, bundle->span.hi, color, SMALLEST_SET);
}

void
pv_tube_phase_draw_set(const PvFigure *part, PvPen *pen, double scale, GCancellable *cancellable)
{
    const PvSheet sheet = pv_sheet_make(part, pen);

    for (guint i = 0; i < pv_result_count_bundles(part->result); i++) {
        const PvBundle bundle = pv_figure_get_bundle(part, i);
        const bool is_long = bundle.tubes[0]->pieces->len > MOST_DOTS;
        g_autoptr(GArray) line = g_array_new(FALSE, FALSE, sizeof(PvPhasePoint));
        Sweep sweep = {
            .sheet = &sheet,
            .color = pv_figure_get_tube_color(part, i, 0),
            .width =
                fmax((is_long ? PV_TUBE_EDGE_WIDTH : PV_THIN_TUBE_WIDTH) * sheet.em, sheet.line) *
                (part->chosen_root == i + 1 ? 1.7 : 1),
            .tolerance = STRAIGHTNESS / scale,
            .halvings = MOST_HALVINGS,
            .line = line,
        };
        pv_pen_begin_group(pen, "solutions");
        sweep_bundle(&sweep, &bundle, cancellable);
        draw_line(&sweep);
        pv_pen_end_group(pen);
        pv_pen_begin_group(pen, "steps");
        if (sheet.problem->task == PV_TASK_ODE)
            draw_steps(&sheet, &bundle, sweep.color);
        pv_pen_end_group(pen);
    }
    pv_sheet_draw_step_box(&sheet);
}

/* False if the set is out of view, or too large to be pointed at. */
static bool
name_moment(PvLabels *labels, const PvBundle *bundle, double time, const char *markup)
{
    const PvSheet *sheet = labels->sheet;
    const PvPatch box = pv_sheet_map_moment(sheet, bundle, time);
    const PvPhasePoint middle = get_middle(box);
    if (!is_seen(sheet, box) || get_size(box) > sheet->width)
        return false;
    const PvPeg pegs[] = {{box.x.hi, middle.y, 0},
                          {middle.x, box.y.lo, 90},
                          {box.x.lo, middle.y, 180},
                          {middle.x, box.y.hi, 270}};
    if (get_size(box) < SMALLEST_SET * sheet->em) {
        draw_dot(sheet, middle, 0.62, sheet->inks.paper);
        draw_dot(sheet, middle, 0.44, sheet->inks.text);
    } else if (get_size(box) < 4 * sheet->em) {
        pv_labels_keep_clear(labels, box);
    }
    pv_labels_write_at_best(labels, markup, pegs, G_N_ELEMENTS(pegs), sheet->inks.text);
    return true;
}

static void
name_time(PvLabels *labels, const PvBundle *bundle, double time)
{
    char digits[G_ASCII_DTOSTR_BUF_SIZE];
    g_autofree char *name = pv_text_mark_up_variable(labels->sheet->problem->dynamics->time_name);
    g_autofree char *value =
        pv_text_dup_with_signs(g_ascii_formatd(digits, sizeof digits, "%.4g", time));
    g_autofree char *markup = g_strdup_printf("%s = %s", name, value);
    name_moment(labels, bundle, time, markup);
}

static void
avoid_bundle(PvLabels *labels, const PvBundle *bundle)
{
    const PvSheet *sheet = labels->sheet;
    const guint samples = MAX(LABEL_SAMPLES / bundle->count, FEWEST_LABEL_SAMPLES);

    for (guint i = 0; i <= samples; i++) {
        const double time = bundle->span.lo + pv_interval_width(bundle->span) * i / samples;
        const PvPatch box = pv_sheet_map_moment(sheet, bundle, fmin(time, bundle->span.hi));
        if (is_seen(sheet, box) && get_size(box) < 4 * sheet->em)
            pv_labels_avoid_line(labels, box.x.lo, box.y.lo, box.x.hi, box.y.hi);
    }
}

/* The times of the start and the ends, which also tell which way the flow runs. */
void
pv_tube_phase_draw_marks(const PvFigure *part, PvPen *pen)
{
    const PvSheet sheet = pv_sheet_make(part, pen);
    g_auto(PvLabels) labels = pv_labels_make(&sheet);

    labels.has_plates = true;
    pv_part_begin_group(part, pen, "marks");
    for (guint i = 0; i < MIN(pv_result_count_bundles(part->result), 3); i++) {
        const PvBundle bundle = pv_figure_get_bundle(part, i);
        if (pv_interval_is_empty(bundle.span))
            continue;
        const double ends[] = {bundle.span.lo, bundle.span.hi};
        const double origin = CLAMP(pv_problem_get_origin(sheet.problem), ends[0], ends[1]);
        avoid_bundle(&labels, &bundle);
        name_time(&labels, &bundle, origin);
        for (guint end = 0; end < 2; end++) {
            const PvTubeEnd *halt = pv_figure_find_halt(part, end);
            g_autofree char *label =
                halt != NULL ? pv_halt_dup_label(sheet.problem, halt, end) : NULL;
            if (label != NULL && !name_moment(&labels, &bundle, ends[end], label))
                pv_labels_write(&labels, label, 0, sheet.height - (1 + 1.4 * end) * sheet.em, 0,
                                sheet.inks.text);
            else if (label == NULL &&
                     fabs(ends[end] - origin) > 1e-9 * pv_interval_width(bundle.span))
                name_time(&labels, &bundle, ends[end]);
        }
    }
    pv_pen_end_group(pen);
}
