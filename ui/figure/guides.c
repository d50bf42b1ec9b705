#include "ui/figure/guides.h"

#include "core/run/sketch.h"
#include "ui/figure/chart.h"
#include "ui/figure/contour.h"
#include "ui/figure/keys.h"

#define CURVE_WIDTH 0.105 /* in ems */
#define CELLS_ACROSS_CURVE 1.5
#define UNPROVED_ALPHA 0.55

/* With fewer cells an em, the steps along a curve could be seen. */
#define SMOOTH_CELLS 32.0
#define MOST_CELLS 6e6

/* Widening a curve with more corners would be slow, and would only blot it. */
#define MOST_STROKED_CORNERS 60000

static double
get_resolution(const PvSheet *sheet, double scale)
{
    return fmin(CLAMP(SMOOTH_CELLS / sheet->em, scale, 2 * scale),
                sqrt(MOST_CELLS / (sheet->width * sheet->height)));
}

/* NULL once cancelled, and with the domain out of view. */
static PvRaster *
raster_new(const PvSheet *sheet, PvFormula *formula, double scale, GCancellable *cancellable)
{
    const double resolution = get_resolution(sheet, scale);
    const int columns = (int)ceil(sheet->width * resolution);
    const int rows = sheet->problem->variables->len > 1 ? (int)ceil(sheet->height * resolution) : 1;
    g_autoptr(PvSketch) sketch =
        pv_sketch_new(sheet->problem, formula, sheet->part->view, columns, rows, cancellable);
    if (sketch == NULL)
        return NULL;

    const PvFigure own = {.result = pv_sketch_get_result(sketch), .view = sheet->part->view};
    const PvScene scene = pv_figure_get_scene(&own, 0, cancellable);
    return pv_raster_new(&scene, columns, rows, PV_SPACING_EVEN);
}

/* A region takes in the later shades, so the shades are put in the order that is wanted. */
static void
reorder(PvRaster *raster, const guint8 ranks[PV_N_SHADES])
{
    const gsize cells = (gsize)raster->x.count * raster->y.count;

    for (gsize i = 0; i < cells; i++)
        raster->shades[i] = ranks[raster->shades[i]];
}

/* Returns the number of corners. */
static guint
trace_region(const PvSheet *sheet, const PvRaster *raster, PvShade least)
{
    g_autoptr(GArray) corners = pv_contour_trace(raster, least);

    pv_contour_add_to_path(raster, corners, sheet->pen, sheet->width, sheet->height);
    return corners->len;
}

static PvColor
get_curve_color(const PvFigure *figure, guint curve)
{
    /* The first of a graph is black, which the boxes and the roots need; but grey has few to spare.
     */
    const guint skipped = figure->result->problem->options.palette != PV_PALETTE_GREY;
    return pv_chart_get_curve_stroke(figure, (curve + skipped) % PV_MOST_CURVES).color;
}

static void
draw_curve(const PvSheet *sheet, PvRaster *raster, PvColor color)
{
    enum {
        UNPROVED = 1,
        PROVED
    };
    static const guint8 ranks[PV_N_SHADES] = {
        [PV_SHADE_UNDECIDED] = UNPROVED, [PV_SHADE_CROSSED] = PROVED, [PV_SHADE_INSIDE] = PROVED};
    const double growth =
        fdim(CURVE_WIDTH * sheet->em, CELLS_ACROSS_CURVE * sheet->width / raster->x.count);

    reorder(raster, ranks);
    for (int rank = UNPROVED; rank <= PROVED; rank++) {
        const PvColor ink =
            pv_color_mix(sheet->inks.paper, color, rank == PROVED ? 1 : UNPROVED_ALPHA);
        const guint corners = trace_region(sheet, raster, (PvShade)rank);
        const bool is_widened = growth > 0 && corners < MOST_STROKED_CORNERS;

        pv_pen_fill_and_stroke(sheet->pen, ink,
                               (PvStroke){.color = pv_color_fade(ink, is_widened),
                                          .width = rank == PROVED ? growth : growth / 2});
    }
}

static char *
dup_equation(const PvProblem *problem, const PvFormula *equation)
{
    const bool is_swapped = equation->right_span.start < equation->left_span.start;
    g_autofree char *left = pv_span_dup_line(equation->left_span, problem->text);
    g_autofree char *right = pv_span_dup_line(equation->right_span, problem->text);

    return g_strdup_printf("%s = %s", is_swapped ? right : left, is_swapped ? left : right);
}

void
pv_guides_draw_curves(const PvSheet *sheet, double scale, GCancellable *cancellable)
{
    g_auto(PvGuides) guides = pv_guides_make(sheet->problem);

    for (guint i = 0; i < guides.curves->len && !g_cancellable_is_cancelled(cancellable); i++) {
        PvFormula *equation = g_ptr_array_index(guides.curves, i);
        g_autoptr(PvRaster) raster = raster_new(sheet, equation, scale, cancellable);
        g_autofree char *name = dup_equation(sheet->problem, equation);
        if (raster == NULL)
            continue;

        pv_pen_begin_group(sheet->pen, name);
        draw_curve(sheet, raster, get_curve_color(sheet->part, i));
        pv_pen_end_group(sheet->pen);
    }
}

void
pv_guides_draw_excluded(const PvSheet *sheet, double scale, GCancellable *cancellable)
{
    static const guint8 ranks[PV_N_SHADES] = {[PV_SHADE_OUTSIDE] = PV_SHADE_OUTSIDE};
    g_auto(PvGuides) guides = pv_guides_make(sheet->problem);
    g_autoptr(PvRaster) raster =
        guides.conditions != NULL ? raster_new(sheet, guides.conditions, scale, cancellable) : NULL;
    if (raster == NULL)
        return;

    reorder(raster, ranks);
    pv_pen_begin_group(sheet->pen, "excluded");
    trace_region(sheet, raster, PV_SHADE_OUTSIDE);
    pv_pen_fill(sheet->pen, sheet->accents.excluded);
    pv_pen_end_group(sheet->pen);
}

void
pv_keys_add_guide_curves(GArray *keys, const PvFigure *figure)
{
    g_auto(PvGuides) guides = pv_guides_make(figure->result->problem);

    for (guint i = 0; i < guides.curves->len; i++) {
        g_autofree char *text =
            dup_equation(figure->result->problem, g_ptr_array_index(guides.curves, i));
        pv_keys_add(keys, text,
                    (PvKey){.look = PV_KEY_LINE,
                            .is_listed = true,
                            .colors = {get_curve_color(figure, i)}});
    }
}

void
pv_keys_add_excluded(GArray *keys, const PvFigure *figure)
{
    g_auto(PvGuides) guides = pv_guides_make(figure->result->problem);

    if (guides.conditions != NULL)
        pv_keys_add(keys, "excluded",
                    (PvKey){.is_listed = true, .colors = {pv_figure_get_accents(figure).excluded}});
}
