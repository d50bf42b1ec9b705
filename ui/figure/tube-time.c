/* Tubes against time. */
#include "core/expr/dynamics.h"
#include "ui/figure/tube-parts.h"

enum {
    MOST_COLUMNS = 8000,
    SPIKE_PARTS = 24,
    MOST_NAMED = 6,
    LABEL_SAMPLES = 96,
    FEWEST_LABEL_SAMPLES = 12,
};

#define STRAIGHTNESS 0.1 /* in dots: how far an edge may stray to spare a corner */
#define ITERATE_ALPHA 0.13
#define LEAST_RIM 0.3 /* in ems */

/* The edges of one state's tube, as PvPhasePoint from left to right. */
typedef struct {
    const PvSheet *sheet;
    GArray *edges[2]; /* the upper and the lower */
    double thickness;
} Band;

/* Values beyond the view stay just beyond the plot. */
static PvInterval
place_values(const PvSheet *sheet, PvInterval values)
{
    const double top = pv_sheet_map(sheet, 0, values.hi).y;
    const double bottom = pv_sheet_map(sheet, 0, values.lo).y;
    return (PvInterval){fmin(fmax(top, -sheet->em), sheet->height + sheet->em),
                        fmax(fmin(bottom, sheet->height + sheet->em), -sheet->em)};
}

static void
add_corners(Band *band, double x, PvInterval y)
{
    g_array_append_vals(band->edges[0], &(PvPhasePoint){x, y.lo}, 1);
    g_array_append_vals(band->edges[1], &(PvPhasePoint){x, y.hi}, 1);
    band->thickness = fmax(band->thickness, y.hi - y.lo);
}

/* In parts, since a column may be as long as a step, over which an enclosure is coarse. */
static PvInterval
enclose_closely(const PvBundle *bundle, guint state, PvInterval time)
{
    PvInterval hull = PV_EMPTY;
    double from = time.lo;

    for (int i = 1; i <= SPIKE_PARTS; i++) {
        const double share = (double)i / SPIKE_PARTS;
        const double to =
            i < SPIKE_PARTS ? fmin(time.lo + share * (time.hi - time.lo), time.hi) : time.hi;
        hull = pv_interval_hull(hull, pv_bundle_enclose(bundle, state, (PvInterval){from, to}));
        from = to;
    }
    return hull;
}

/* The edges join the enclosures at the columns' borders. Where the enclosure of a whole column
 * reaches beyond those, as at a spike or a fast oscillation, they go out to it. */
static void
trace_band(Band *band, const PvBundle *bundle, guint state, double scale, GCancellable *cancellable)
{
    const PvSheet *sheet = band->sheet;
    const PvInterval seen = pv_interval_intersect(bundle->span, sheet->part->view.x);
    const PvInterval across = pv_sheet_place_x(sheet, seen);
    const int columns = (int)CLAMP(ceil(pv_interval_width(across) * scale), 1, MOST_COLUMNS);
    double before = seen.lo;
    PvInterval left = place_values(sheet, pv_bundle_enclose(bundle, state, pv_point(before)));

    add_corners(band, across.lo, left);
    for (int i = 1; i <= columns && !g_cancellable_is_cancelled(cancellable); i++) {
        const double time = i < columns ? seen.lo + (seen.hi - seen.lo) * i / columns : seen.hi;
        const double x = pv_mapping_apply(&sheet->x, time);
        const PvInterval right =
            place_values(sheet, pv_bundle_enclose(bundle, state, pv_point(time)));
        const PvInterval column = {before, time};
        const PvInterval ends = pv_interval_hull(left, right);
        const double slack = PV_TUBE_EDGE_WIDTH * sheet->em / 2;
        const PvInterval inked = {ends.lo - slack, ends.hi + slack};
        PvInterval whole = place_values(sheet, pv_bundle_enclose(bundle, state, column));

        if (!pv_interval_is_subset(whole, inked))
            whole = place_values(sheet, enclose_closely(bundle, state, column));
        if (!pv_interval_is_subset(whole, inked))
            add_corners(band, (pv_mapping_apply(&sheet->x, before) + x) / 2, whole);
        add_corners(band, x, right);
        before = time;
        left = right;
    }
}

/* Drops each corner that lies within `tolerance` of the line that takes its place. */
static void
straighten(GArray *edge, double tolerance)
{
    PvPhasePoint *corners = (PvPhasePoint *)edge->data;
    PvInterval slopes = PV_ENTIRE; /* from the last corner kept, that pass all dropped since */
    guint kept = 1;

    for (guint i = 1; i < edge->len; i++) {
        const PvPhasePoint from = corners[kept - 1];
        const PvPhasePoint here = corners[i];
        const PvPhasePoint next = corners[MIN(i + 1, edge->len - 1)];

        slopes.lo = fmax(slopes.lo, (here.y - tolerance - from.y) / (here.x - from.x));
        slopes.hi = fmin(slopes.hi, (here.y + tolerance - from.y) / (here.x - from.x));
        const double slope = (next.y - from.y) / (next.x - from.x);
        if (!(from.x < here.x && here.x < next.x && slopes.lo <= slope && slope <= slopes.hi)) {
            corners[kept++] = here;
            slopes = PV_ENTIRE;
        }
    }
    g_array_set_size(edge, kept);
}

static void
trace_edge(PvPen *pen, const GArray *edge, bool is_reversed)
{
    for (guint i = 0; i < edge->len; i++) {
        const PvPhasePoint corner =
            g_array_index(edge, PvPhasePoint, is_reversed ? edge->len - 1 - i : i);
        pv_pen_line_to(pen, corner.x, corner.y);
    }
}

typedef struct {
    PvColor color;
    double alpha;  /* of its inside */
    double weight; /* times the usual width of its lines */
} Look;

static void
draw_band(const PvSheet *sheet, const PvBundle *bundle, guint state, Look look, double scale,
          GCancellable *cancellable)
{
    const PvInterval seen = pv_interval_intersect(bundle->span, sheet->part->view.x);
    if (!(seen.lo < seen.hi))
        return;
    g_autoptr(GArray) upper = g_array_new(FALSE, FALSE, sizeof(PvPhasePoint));
    g_autoptr(GArray) lower = g_array_new(FALSE, FALSE, sizeof(PvPhasePoint));
    Band band = {sheet, {upper, lower}, 0};
    trace_band(&band, bundle, state, scale, cancellable);

    const bool is_line = band.thickness < STRAIGHTNESS / scale;
    const double width = band.thickness < 0.4 * sheet->em ? PV_THIN_TUBE_WIDTH : PV_TUBE_EDGE_WIDTH;
    straighten(upper, STRAIGHTNESS / scale);
    straighten(lower, STRAIGHTNESS / scale);
    if (!is_line) {
        trace_edge(sheet->pen, upper, false);
        trace_edge(sheet->pen, lower, true);
        pv_pen_close(sheet->pen);
        pv_pen_fill(sheet->pen, pv_color_fade(look.color, look.alpha));
    }
    for (guint side = 0; side < (is_line ? 1 : 2); side++) {
        trace_edge(sheet->pen, band.edges[side], false);
        pv_pen_stroke(
            sheet->pen,
            (PvStroke){look.color, look.weight * fmax(width * sheet->em, sheet->line), true, 0});
    }
}

static PvBundle
get_iterate(const PvFigure *figure, guint index)
{
    return pv_bundle_make(pv_result_get_tubes(figure->result)->iterates, index, 1);
}

/* Each is darker than the one around it. */
static void
draw_iterates(const PvSheet *sheet, guint state, double scale, GCancellable *cancellable)
{
    const PvIndices iterates = pv_figure_get_iterates(sheet->part);
    const PvColor color = pv_figure_get_tube_color(sheet->part, 0, state);

    for (guint i = iterates.first; i < iterates.end; i++) {
        const PvBundle iterate = get_iterate(sheet->part, i);
        const bool is_newest = i + 1 == iterates.end;
        const Look look = {is_newest ? color : pv_color_mix(color, sheet->inks.paper, 0.35),
                           is_newest ? PV_TUBE_ALPHA : ITERATE_ALPHA, is_newest ? 1 : 0.6};
        draw_band(sheet, &iterate, state, look, scale, cancellable);
    }
}

static void
hatch_unproved(const PvSheet *sheet)
{
    for (guint end = 0; end < 2; end++) {
        const PvInterval beyond = pv_figure_get_unproved_time(sheet->part, end);
        if (pv_interval_is_empty(beyond))
            continue;
        pv_pen_begin_group(sheet->pen, "not proved");
        pv_sheet_hatch(sheet, (PvPatch){pv_sheet_place_x(sheet, beyond), {0, sheet->height}});
        pv_pen_end_group(sheet->pen);
    }
}

void
pv_tube_time_draw_set(const PvFigure *part, PvPen *pen, double scale, GCancellable *cancellable)
{
    const PvSheet sheet = pv_sheet_make(part, pen);
    const PvIndices states = pv_problem_get_shown_states(sheet.problem, 1);

    hatch_unproved(&sheet);
    pv_sheet_draw_step_box(&sheet);
    for (guint state = states.end; state-- > states.first;) {
        pv_pen_begin_group(pen, pv_dynamics_get_state(sheet.problem->dynamics, state)->name);
        draw_iterates(&sheet, state, scale, cancellable);
        for (guint i = 0; i < pv_result_count_bundles(part->result); i++) {
            const PvBundle bundle = pv_figure_get_bundle(part, i);
            const Look look = {pv_figure_get_tube_color(part, i, state), PV_TUBE_ALPHA,
                               part->chosen_root == i + 1 ? 1.7 : 1};
            draw_band(&sheet, &bundle, state, look, scale, cancellable);
        }
        pv_pen_end_group(pen);
    }
}

/* The corner of the upper or lower edge at a share of the time that is in view. */
static PvPhasePoint
find_corner(const PvSheet *sheet, const PvBundle *bundle, guint state, double share, bool is_upper)
{
    const PvInterval seen = pv_interval_intersect(bundle->span, sheet->part->view.x);
    const double time = fmin(seen.lo + share * (seen.hi - seen.lo), seen.hi);
    const PvInterval y = place_values(sheet, pv_bundle_enclose(bundle, state, pv_point(time)));
    return (PvPhasePoint){pv_mapping_apply(&sheet->x, time), is_upper ? y.lo : y.hi};
}

static bool
is_in_view(const PvSheet *sheet, const PvBundle *bundle)
{
    const PvInterval seen = pv_interval_intersect(bundle->span, sheet->part->view.x);
    return seen.lo < seen.hi;
}

static void
avoid_band(PvLabels *labels, const PvBundle *bundle, guint state)
{
    const guint samples = MAX(LABEL_SAMPLES / bundle->count, FEWEST_LABEL_SAMPLES);

    for (guint side = 0; side < 2 && is_in_view(labels->sheet, bundle); side++) {
        PvPhasePoint from = find_corner(labels->sheet, bundle, state, 0, side == 0);
        for (guint i = 1; i <= samples; i++) {
            const PvPhasePoint to =
                find_corner(labels->sheet, bundle, state, (double)i / samples, side == 0);
            pv_labels_avoid_line(labels, from.x, from.y, to.x, to.y);
            from = to;
        }
    }
}

static void
name_band(PvLabels *labels, const PvBundle *bundle, guint state, const char *markup, PvColor color)
{
    static const double shares[] = {0.94, 0.8, 0.65, 0.5, 0.35, 0.2};
    PvPeg pegs[2 * G_N_ELEMENTS(shares)];

    if (!is_in_view(labels->sheet, bundle))
        return;
    for (guint i = 0; i < G_N_ELEMENTS(pegs); i++) {
        const bool is_upper = i % 2 == 0;
        const PvPhasePoint at = find_corner(labels->sheet, bundle, state, shares[i / 2], is_upper);
        pegs[i] = (PvPeg){at.x, at.y, is_upper ? 90 : 270};
    }
    pv_labels_write_at_best(labels, markup, pegs, G_N_ELEMENTS(pegs), color);
}

/* Where an iterate reaches furthest beyond the next one. False if nowhere far enough for a name. */
static bool
find_rim(const PvSheet *sheet, guint index, guint state, PvPeg *peg)
{
    static const double shares[] = {0.95, 0.7, 0.45, 0.2};
    const PvBundle own = get_iterate(sheet->part, index);
    const PvBundle next = get_iterate(sheet->part, index + 1);
    double widest = LEAST_RIM * sheet->em;
    bool is_found = false;

    for (guint i = 0; i < 2 * G_N_ELEMENTS(shares) && is_in_view(sheet, &own); i++) {
        const bool is_upper = i % 2 == 0;
        const PvPhasePoint outer = find_corner(sheet, &own, state, shares[i / 2], is_upper);
        const PvPhasePoint inner = find_corner(sheet, &next, state, shares[i / 2], is_upper);
        const double rim = is_upper ? inner.y - outer.y : outer.y - inner.y;
        if (rim <= widest)
            continue;
        *peg = rim > 2 * sheet->em ? (PvPeg){outer.x, (outer.y + inner.y) / 2, 180}
                                   : (PvPeg){outer.x, outer.y, is_upper ? 90 : 270};
        widest = 1.05 * rim;
        is_found = true;
    }
    return is_found;
}

/* The newest, and those that can be told from the next. */
static void
name_iterates(PvLabels *labels, guint state)
{
    const PvFigure *part = labels->sheet->part;
    const PvIndices iterates = pv_figure_get_iterates(part);
    const PvColor color = pv_figure_get_tube_color(part, 0, state);

    for (guint i = iterates.first; i < MIN(iterates.end, iterates.first + MOST_NAMED); i++) {
        const PvBundle iterate = get_iterate(part, i);
        avoid_band(labels, &iterate, state);
    }
    for (guint i = iterates.first; i < iterates.end; i++) {
        const PvBundle iterate = get_iterate(part, i);
        g_autofree char *name = g_strdup_printf("<i>Y</i><sub>%u</sub>", i - iterates.first);
        PvPeg peg;
        if (i + 1 == iterates.end)
            name_band(labels, &iterate, state, name, color);
        else if (find_rim(labels->sheet, i, state, &peg))
            pv_labels_write_at_best(labels, name, &peg, 1, color);
    }
}

/* Names at the tubes themselves tell them apart where colours do not. */
static void
name_tubes(PvLabels *labels, PvIndices states)
{
    const PvSheet *sheet = labels->sheet;
    const guint each = states.end - states.first;
    const guint count = pv_result_count_bundles(sheet->part->result) * each;

    for (guint i = 0; count <= MOST_NAMED && i < count; i++) {
        const PvBundle bundle = pv_figure_get_bundle(sheet->part, i / each);
        avoid_band(labels, &bundle, states.first + i % each);
    }
    for (guint i = 0; count > 1 && count <= MOST_NAMED && i < count; i++) {
        const PvBundle bundle = pv_figure_get_bundle(sheet->part, i / each);
        const guint state = states.first + i % each;
        g_autofree char *name =
            each > 1 ? pv_text_mark_up_variable(
                           pv_dynamics_get_state(sheet->problem->dynamics, state)->name)
                     : g_strdup_printf("%u", i + 1);
        name_band(labels, &bundle, state, name,
                  pv_figure_get_tube_color(sheet->part, i / each, state));
    }
}

static void
mark_halt(PvLabels *labels, guint end)
{
    const PvSheet *sheet = labels->sheet;
    const PvTubeEnd *halt = pv_figure_find_halt(sheet->part, end);
    const PvInterval x = halt != NULL ? pv_sheet_place_x(sheet, halt->time) : PV_EMPTY;
    if (pv_interval_is_empty(x))
        return;
    const PvColor color = sheet->inks.text;
    const PvPeg pegs[] = {{x.lo, sheet->height / 2, end == 0 ? 180 : 0},
                          {x.lo, sheet->height / 2, end == 0 ? 0 : 180},
                          {x.lo, 1.2 * sheet->em, end == 0 ? 0 : 180},
                          {x.lo, sheet->height - 1.2 * sheet->em, end == 0 ? 0 : 180}};
    g_autofree char *label = pv_halt_dup_label(sheet->problem, halt, end);

    pv_sheet_trace_line(sheet, x.lo, 0, x.lo, sheet->height);
    pv_pen_stroke(sheet->pen, (PvStroke){color, sheet->line, false, 0.35 * sheet->em});
    pv_labels_avoid_line(labels, x.lo, 0, x.lo, sheet->height);
    labels->has_plates = true;
    pv_labels_write_at_best(labels, label, pegs, G_N_ELEMENTS(pegs), color);
}

void
pv_tube_time_draw_marks(const PvFigure *part, PvPen *pen)
{
    const PvSheet sheet = pv_sheet_make(part, pen);
    const PvIndices states = pv_problem_get_shown_states(sheet.problem, 1);
    g_auto(PvLabels) labels = pv_labels_make(&sheet);

    pv_part_begin_group(part, pen, "marks");
    name_iterates(&labels, states.first);
    name_tubes(&labels, states);
    mark_halt(&labels, 0);
    mark_halt(&labels, 1);
    pv_pen_end_group(pen);
}
