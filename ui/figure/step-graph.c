/* A step in one variable, as a construction on the graph of f. */

#include <glib/gi18n.h>

#include "ui/figure/chart.h"
#include "ui/figure/cone.h"
#include "ui/figure/standing.h"
#include "ui/figure/step.h"
#include "ui/figure/text.h"

/* In ems. */
#define BAR_WIDTH 0.36
#define DASH 0.22
#define BRACKET_TOP 0.95
#define BRACKET_END 0.3

#define KEPT_ALPHA 0.13
#define RANGE_ALPHA 0.16
#define RANGE_DIGITS 4
#define CURVE_SAMPLES 80

typedef struct {
    const PvSheet *sheet;
    const PvStep *step;
    PvLabels *labels;
    PvInterval axis; /* the y of the level at which roots lie; empty out of view */
} Graph;

static bool
has_range(const PvSheet *sheet, const PvStep *step)
{
    return step->ranges != NULL && step->equation_count == 1 &&
           !pv_interval_is_empty(*step->ranges) &&
           (step->action == PV_ACTION_TEST || step->action == PV_ACTION_SPLIT) &&
           !pv_step_has_cone(step) && pv_figure_count_layers(sheet->part) == 0;
}

static bool
has_band(const PvStep *step)
{
    return step->slope != NULL && step->target.lo < step->target.hi;
}

static PvPatch
place_range(const PvSheet *sheet, const PvStep *step)
{
    return (PvPatch){pv_sheet_place_x(sheet, *step->box), pv_sheet_place_y(sheet, *step->ranges)};
}

static PvPatch
place_band(const PvSheet *sheet, PvInterval x)
{
    return (PvPatch){pv_sheet_place_x(sheet, x), {0, sheet->height}};
}

/* What the step keeps and discards reaches up through the graph. */
static void
draw_bands(const PvSheet *sheet, const PvStep *step)
{
    g_autoptr(GArray) discarded = pv_step_dup_discarded(step);

    pv_pen_begin_group(sheet->pen, "tint");
    for (guint i = 0; i < discarded->len; i++)
        pv_sheet_trace_patch(sheet, place_band(sheet, g_array_index(discarded, PvInterval, i)));
    pv_pen_fill(sheet->pen, sheet->accents.cleared);
    /* Under an enclosure of the graph, another tint would only muddy it. */
    for (guint i = 0; !pv_step_has_cone(step) && !has_range(sheet, step) && i < step->part_count;
         i++) {
        const PvFate fate = step->parts[i].fate;
        const PvPatch band = place_band(sheet, *step->parts[i].box);
        const double strength =
            (fate == PV_FATE_WAITING ? 4 : 1) * (pv_sheet_is_small(sheet, band) ? 1.9 : 1);

        if (fate != PV_FATE_OUTSIDE)
            pv_sheet_trace_patch(sheet, pv_patch_grow(band, 2 * sheet->line));
        pv_pen_fill(sheet->pen, pv_color_fade(pv_figure_get_fate_color(sheet->part, fate),
                                              strength * KEPT_ALPHA));
    }
    pv_pen_end_group(sheet->pen);
}

void
pv_step_graph_draw_set(const PvFigure *part, PvPen *pen, double scale, GCancellable *cancellable)
{
    const PvSheet sheet = pv_sheet_make(part, pen);
    const PvStep *step = pv_figure_find_step(part);
    g_autoptr(PvCurves) curves = pv_chart_dup_curves(part);
    if (curves == NULL)
        return;

    draw_bands(&sheet, step);
    pv_pen_begin_group(pen, "enclosure");
    if (has_band(step)) {
        pv_sheet_trace_patch(&sheet,
                             (PvPatch){{0, sheet.width}, pv_sheet_place_y(&sheet, step->target)});
        pv_pen_fill(pen, pv_color_fade(sheet.inks.text, KEPT_ALPHA));
    }
    if (pv_step_has_cone(step))
        pv_cone_draw(&sheet, step);
    if (has_range(&sheet, step)) {
        pv_sheet_trace_patch(&sheet, pv_patch_grow(place_range(&sheet, step), sheet.line));
        pv_pen_fill_and_stroke(pen, pv_color_fade(sheet.accents.image, RANGE_ALPHA),
                               (PvStroke){.color = sheet.accents.image, .width = sheet.line});
    }
    pv_pen_end_group(pen);
    pv_chart_draw(part, pen, scale, cancellable);
}

static void
avoid_curves(const Graph *graph)
{
    const PvSheet *sheet = graph->sheet;
    const PvInterval x = pv_interval_intersect(
        sheet->part->view.x, pv_variable_get_hull(pv_problem_get_variable(sheet->problem, 0)));
    g_autoptr(PvCurves) curves = pv_chart_dup_curves(sheet->part);

    for (guint curve = 0; curve < pv_curves_get_count(curves) && x.lo < x.hi; curve++) {
        PvPatch last = {PV_EMPTY, PV_EMPTY};

        for (int i = 0; i <= CURVE_SAMPLES; i++) {
            const double share = (double)i / CURVE_SAMPLES;
            const PvInterval at = pv_point(CLAMP(x.lo * (1 - share) + x.hi * share, x.lo, x.hi));
            const PvUnion values = pv_curves_enclose(curves, curve, at);
            const PvPatch next = {pv_sheet_place_x(sheet, at),
                                  pv_sheet_place_y(sheet, pv_union_get_hull(&values))};

            if (!pv_interval_is_empty(last.y) && !pv_interval_is_empty(next.y))
                pv_labels_avoid_line(graph->labels, last.x.lo, last.y.lo, next.x.lo, next.y.lo);
            last = next;
        }
    }
    pv_labels_avoid_outline(graph->labels, (PvPatch){{0, sheet->width}, graph->axis});
}

static void
draw_upright(const Graph *graph, double x, PvInterval y, PvStroke stroke)
{
    const PvInterval across = pv_sheet_place_x(graph->sheet, pv_point(x));

    if (pv_interval_is_empty(across) || pv_interval_is_empty(y))
        return;
    pv_sheet_trace_line(graph->sheet, across.lo, y.lo, across.lo, y.hi);
    pv_pen_stroke(graph->sheet->pen, stroke);
    pv_labels_avoid_line(graph->labels, across.lo, y.lo, across.lo, y.hi);
}

/* A measuring line along the top, broken for the name; and a line down each end and each cut. */
static void
draw_box(const Graph *graph)
{
    const PvSheet *sheet = graph->sheet;
    const PvStep *step = graph->step;
    const PvStroke thin = {.color = sheet->inks.axes, .width = sheet->line};
    const PvInterval x =
        pv_interval_intersect(pv_sheet_place_x(sheet, *step->box), (PvInterval){0, sheet->width});
    const double y = BRACKET_TOP * sheet->em;
    if (pv_interval_is_empty(x))
        return;

    draw_upright(graph, step->box->lo, (PvInterval){0, sheet->height}, thin);
    draw_upright(graph, step->box->hi, (PvInterval){0, sheet->height}, thin);
    for (guint i = 1; step->action == PV_ACTION_SPLIT && i < step->part_count; i++)
        draw_upright(graph, fmax(step->parts[i - 1].box->lo, step->parts[i].box->lo),
                     (PvInterval){2 * y, sheet->height},
                     (PvStroke){thin.color, thin.width, false, DASH * sheet->em});
    if (pv_interval_width(x) < 3 * sheet->em) {
        pv_labels_write(graph->labels, PV_BOX_MARKUP, x.lo, y, 180, sheet->inks.text);
        return;
    }

    const double middle = pv_interval_middle(x);
    g_autoptr(PangoLayout) text = pv_label_new(sheet, PV_BOX_MARKUP);
    for (int sign = -1; sign <= 1; sign += 2) {
        const double end = sign < 0 ? x.lo : x.hi;
        const double head = BRACKET_END * sheet->em;

        pv_sheet_trace_line(sheet, middle + sign * 0.7 * sheet->em, y, end, y);
        pv_sheet_trace_line(sheet, end - sign * 1.5 * head, y - 0.8 * head, end, y);
        pv_pen_line_to(sheet->pen, end - sign * 1.5 * head, y + 0.8 * head);
    }
    pv_pen_stroke(sheet->pen, (PvStroke){thin.color, thin.width, true, 0});
    pv_pen_write(sheet->pen, text, (PvPlacement){middle, y, {0.5, 0.5}, 0}, sheet->inks.text);
    pv_labels_keep_clear(graph->labels, (PvPatch){x, {0, y + 0.5 * sheet->em}});
}

static PvPatch
place_image(const Graph *graph, guint index)
{
    const PvSheet *sheet = graph->sheet;
    const PvInterval x = pv_sheet_place_x(sheet, graph->step->images[index]);

    if (pv_interval_is_empty(graph->axis))
        return (PvPatch){PV_EMPTY, PV_EMPTY};
    return (PvPatch){pv_patch_grow((PvPatch){x, x}, 2 * sheet->line).x,
                     pv_patch_grow((PvPatch){x, pv_point(pv_interval_middle(graph->axis))},
                                   BAR_WIDTH * sheet->em)
                         .y};
}

/* On the axis, with lines from its ends down to its row. */
static void
draw_images(const Graph *graph)
{
    const PvSheet *sheet = graph->sheet;
    const PvStroke dashed = {sheet->accents.image, 0.8 * sheet->line, false, DASH * sheet->em};

    for (guint i = 0; i < graph->step->image_count; i++) {
        const PvPatch bar = place_image(graph, i);
        if (pv_patch_is_absent(bar))
            continue;

        draw_upright(graph, graph->step->images[i].lo, (PvInterval){bar.y.hi, sheet->height},
                     dashed);
        if (pv_interval_width(bar.x) > 3 * sheet->line)
            draw_upright(graph, graph->step->images[i].hi, (PvInterval){bar.y.hi, sheet->height},
                         dashed);
        pv_sheet_trace_patch(sheet, bar);
        pv_pen_fill(sheet->pen, sheet->accents.image);
        pv_labels_keep_clear(graph->labels, bar);
    }
}

static char *
dup_image_words(const Graph *graph, guint named)
{
    const PvStep *step = graph->step;
    const char *name = pv_step_get_image_markup(step);

    if (!pv_step_has_cone(step) || step->action == PV_ACTION_KRAWCZYK ||
        !pv_sheet_is_roomy(graph->sheet))
        return g_strdup(name);
    if (named > 0)
        return g_strdup(pv_text_to_markup(_("and here")));
    /* Translators: %s is N(X), the interval that Newton's method gives. Keep to two short lines. */
    return g_strdup_printf(pv_text_to_markup(has_band(step)
                                                 ? _("%s: the cone meets\nthe band only here")
                                                 : _("%s: the cone meets\nthe axis only here")),
                           name);
}

static void
name_images(const Graph *graph)
{
    const PvSheet *sheet = graph->sheet;

    for (guint i = 0, named = 0; i < graph->step->image_count; i++) {
        const PvPatch bar = place_image(graph, i);
        if (pv_patch_is_absent(bar))
            continue;

        const PvInterval seen = pv_interval_intersect(bar.x, (PvInterval){0, sheet->width});
        const double middle = pv_interval_middle(seen);
        const double quarter = pv_interval_width(seen) / 4;
        const double y = pv_interval_middle(bar.y);
        const PvPeg pegs[] = {
            {middle, y, 90},           {middle, y, 270},           {middle - quarter, y, 135},
            {middle + quarter, y, 45}, {middle - quarter, y, 225}, {middle + quarter, y, 315}};
        g_autofree char *words = dup_image_words(graph, named++);

        pv_labels_write_at_best(graph->labels, words, pegs, G_N_ELEMENTS(pegs),
                                sheet->accents.image);
    }
}

/* Marks (x, f(x)), and returns where. A value that rounding has made wide is a bar. */
static PvPatch
draw_value(const Graph *graph, double x, PvInterval value)
{
    const PvSheet *sheet = graph->sheet;
    const PvPatch spot = {pv_sheet_place_x(sheet, pv_point(x)), pv_sheet_place_y(sheet, value)};
    if (pv_patch_is_absent(spot) || pv_interval_is_empty(spot.y))
        return (PvPatch){PV_EMPTY, PV_EMPTY};

    const PvPatch middle = {spot.x, pv_point(pv_interval_middle(spot.y))};
    if (pv_interval_width(spot.y) > PV_MARKER_SIZE * sheet->em)
        draw_upright(graph, x, spot.y, (PvStroke){sheet->accents.image, 3 * sheet->line, true, 0});
    else
        pv_marker_draw(sheet->part, sheet->pen, PV_MARKER_POINT, middle.x.lo, middle.y.lo);
    pv_labels_keep_clear(graph->labels, pv_patch_grow(middle, 0.7 * PV_MARKER_SIZE * sheet->em));
    return middle;
}

static void
draw_signs(const Graph *graph)
{
    const PvStep *step = graph->step;

    for (int end = 0; end < 2; end++) {
        const PvInterval value = step->values[end];
        const PvPatch spot = draw_value(graph, end == 0 ? step->box->lo : step->box->hi, value);
        const char *sign = value.lo > 0           ? "<i>f</i> &gt; 0"
                           : value.hi < 0         ? "<i>f</i> &lt; 0"
                           : value.lo == value.hi ? "<i>f</i> = 0"
                                                  : pv_text_to_markup(_("sign unknown"));

        pv_labels_write(graph->labels, sign, spot.x.lo, spot.y.lo, end == 0 ? 180 : 0,
                        graph->sheet->accents.image);
    }
}

/* Its line goes from the graph, across the axis, down to the foot of the plot, where its name is.
 */
static void
draw_centre(const Graph *graph)
{
    const PvSheet *sheet = graph->sheet;
    const PvStep *step = graph->step;
    const double centre = *step->centre;
    const PvInterval value =
        step->values != NULL && step->action != PV_ACTION_SIGNS ? step->values[0] : PV_EMPTY;
    const PvInterval reach = pv_interval_hull(pv_sheet_place_y(sheet, value), graph->axis);
    const bool is_midpoint =
        step->action != PV_ACTION_GUESS && centre == pv_interval_middle(*step->box);
    /* Translators: %s is its name, m. */
    g_autofree char *name = is_midpoint && pv_sheet_is_roomy(sheet)
                                ? g_strdup_printf(pv_text_to_markup(_("midpoint %s")), "<i>m</i>")
                                : g_strdup("<i>m</i>");

    draw_upright(graph, centre, pv_interval_hull(reach, pv_point(sheet->height)),
                 (PvStroke){.color = sheet->inks.axes, .width = 0.7 * sheet->line});

    const PvPatch spot = draw_value(graph, centre, value);
    const double x = pv_sheet_place_x(sheet, pv_point(centre)).lo;
    const PvPeg feet[] = {{x, sheet->height - 0.8 * sheet->em, 0},
                          {x, sheet->height - 0.8 * sheet->em, 180}};
    const PvPeg sides[] = {
        {spot.x.lo, spot.y.lo, 90}, {spot.x.lo, spot.y.lo, 135}, {spot.x.lo, spot.y.lo, 315}};

    pv_labels_write_at_best(graph->labels, "<i>f</i>(<i>m</i>)", sides, G_N_ELEMENTS(sides),
                            sheet->inks.text);
    pv_labels_write_at_best(graph->labels, name, feet, G_N_ELEMENTS(feet), sheet->inks.text);
}

static void
name_range(const Graph *graph)
{
    const PvSheet *sheet = graph->sheet;
    const PvPatch patch = place_range(sheet, graph->step);
    if (pv_patch_is_absent(patch) || pv_interval_is_empty(patch.y))
        return;

    g_autofree char *range = pv_side_dup_label(*graph->step->ranges, RANGE_DIGITS);
    g_autofree char *formula = g_strconcat("<i>F</i>(<i>X</i>) = ", range, NULL);
    /* Translators: %s is a formula such as "F(X) = [1, 2]". */
    g_autofree char *words =
        pv_sheet_is_roomy(sheet)
            ? g_strdup_printf(pv_text_to_markup(_("the graph stays in this box:\n%s")), formula)
            : g_strdup(formula);
    const PvInterval x = pv_interval_intersect(patch.x, (PvInterval){0, sheet->width});
    const double middle =
        pv_interval_middle(pv_interval_intersect(patch.y, (PvInterval){0, sheet->height}));
    const PvPeg pegs[] = {{pv_interval_middle(x), patch.y.lo, 90},
                          {pv_interval_middle(x), patch.y.hi, 270},
                          {x.lo, middle, 180},
                          {x.hi, middle, 0},
                          {x.lo, middle, 0},
                          {x.hi, middle, 180}};

    pv_labels_avoid_outline(graph->labels, patch);
    pv_labels_write_at_best(graph->labels, words, pegs, G_N_ELEMENTS(pegs), sheet->accents.image);
}

static void
name_band(const Graph *graph)
{
    const double width = graph->sheet->width;
    const PvInterval y = graph->axis;
    const PvPeg pegs[] = {{0.2 * width, y.lo, 90},  {0.5 * width, y.lo, 90},
                          {0.8 * width, y.lo, 90},  {0.2 * width, y.hi, 270},
                          {0.5 * width, y.hi, 270}, {0.8 * width, y.hi, 270}};

    /* Translators: %s is the name of a function, f. Keep to two short lines. */
    g_autofree char *words =
        g_strdup_printf(pv_text_to_markup(_("%s must lie\nin this band")), "<i>f</i>");

    pv_labels_write_at_best(graph->labels, words, pegs, G_N_ELEMENTS(pegs),
                            graph->sheet->inks.text);
}

void
pv_step_graph_draw_marks(const PvFigure *part, PvPen *pen)
{
    const PvSheet sheet = pv_sheet_make(part, pen);
    const PvStep *step = pv_figure_find_step(part);
    g_auto(PvLabels) labels = pv_labels_make(&sheet);
    const Graph graph = {&sheet, step, &labels, pv_sheet_place_y(&sheet, step->target)};

    pv_part_begin_group(part, pen, "construction");
    avoid_curves(&graph);
    if (pv_step_has_cone(step))
        pv_cone_keep_labels_off(&labels, step);
    if (step->action == PV_ACTION_GUESS)
        pv_cone_draw_tangent(&labels, step);
    else
        draw_box(&graph);
    draw_images(&graph);
    if (step->action == PV_ACTION_SIGNS && step->values != NULL)
        draw_signs(&graph);
    if (step->centre != NULL)
        draw_centre(&graph);
    name_images(&graph);
    if (pv_step_has_cone(step))
        pv_cone_write_labels(&labels, step);
    if (has_range(&sheet, step))
        name_range(&graph);
    if (has_band(step))
        name_band(&graph);
    pv_pen_end_group(pen);
}
