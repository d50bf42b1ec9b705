/* The phase plane: the sets at the steps, over the region that they sweep, and their times. */
#include "core/expr/dynamics.h"
#include "core/interval/decimal.h"
#include "ui/figure/polygon.h"
#include "ui/figure/tube-sweep.h"

enum {
    MOST_SETS = 300,
    MOST_UNIONS = 12,
    MOST_DOTS = 60,
    LABEL_SAMPLES = 240,
    FEWEST_LABEL_SAMPLES = 12,
};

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
        pv_corners_add_set(corners, sheet,
                           pv_tube_get_piece(tube, MIN(index, tube->pieces->len - 1)), time);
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
    if (!pv_interval_contains(bundle->span, time) || !pv_sheet_sees(sheet, box))
        return;
    if (pv_patch_get_size(box) < PV_SMALLEST_SET * sheet->em) {
        if (dot > 0)
            draw_dot(sheet, pv_patch_get_middle(box), dot, color);
        return;
    }
    trace_sets(sheet, bundle, time, takes_later);
    if (bundle->count == 1) {
        /* Large sets overlap, and would hide the small ones. */
        const double veil =
            PV_TUBE_ALPHA / fmax(1, pow(pv_patch_get_size(box) / (8 * sheet->em), 2));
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
                 count <= MOST_DOTS ? PV_SMALLEST_SET : 0);
    }
    if (bundle->span.lo < origin)
        draw_set(sheet, bundle, bundle->span.lo, color, PV_SMALLEST_SET);
    if (origin < bundle->span.hi)
        draw_set(sheet, bundle, bundle->span.hi, color, PV_SMALLEST_SET);
}

void
pv_tube_phase_draw_set(const PvFigure *part, PvPen *pen, double scale, GCancellable *cancellable)
{
    const PvSheet sheet = pv_sheet_make(part, pen);

    for (guint i = 0; i < pv_result_count_bundles(part->result); i++) {
        const PvBundle bundle = pv_figure_get_bundle(part, i);
        const PvColor color = pv_figure_get_tube_color(part, i, 0);
        const bool is_long = bundle.tubes[0]->pieces->len > MOST_DOTS;
        const double width =
            fmax((is_long ? PV_TUBE_EDGE_WIDTH : PV_THIN_TUBE_WIDTH) * sheet.em, sheet.line) *
            (part->chosen_root == i + 1 ? 1.7 : 1);

        pv_sheet_sweep_bundle(&sheet, &bundle, (PvStroke){color, width, true, 0}, scale,
                              cancellable);
        pv_pen_begin_group(pen, "steps");
        if (sheet.problem->task == PV_TASK_ODE)
            draw_steps(&sheet, &bundle, color);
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
    const PvPhasePoint middle = pv_patch_get_middle(box);
    if (!pv_sheet_sees(sheet, box) || pv_patch_get_size(box) > sheet->width)
        return false;
    const PvPeg pegs[] = {{box.x.hi, middle.y, 0},
                          {middle.x, box.y.lo, 90},
                          {box.x.lo, middle.y, 180},
                          {middle.x, box.y.hi, 270}};
    if (pv_patch_get_size(box) < PV_SMALLEST_SET * sheet->em) {
        draw_dot(sheet, middle, 0.62, sheet->inks.paper);
        draw_dot(sheet, middle, 0.44, sheet->inks.text);
    } else if (pv_patch_get_size(box) < 4 * sheet->em) {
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
        if (pv_sheet_sees(sheet, box) && pv_patch_get_size(box) < 4 * sheet->em)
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
