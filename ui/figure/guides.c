#include "ui/figure/guides.h"

#include <glib/gi18n.h>

#include "core/run/sketch.h"
#include "ui/figure/chart.h"
#include "ui/figure/contour.h"
#include "ui/figure/keys.h"

#define CURVE_WIDTH 0.105 /* in ems */
#define CELLS_ACROSS_CURVE 1.5
#define UNPROVED_ALPHA 0.6
#define VEIL_ALPHA 0.62
#define HATCH_SPACING 0.5 /* in ems */

/* With fewer cells an em, the steps along a curve could be seen. */
#define SMOOTH_CELLS 32.0
#define MOST_CELLS 6e6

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

/* Each cell takes the greater of its own rank and that of the cell `offset` further on. */
static void
smear(guint8 *cells, gsize count, gsize offset, bool is_backward, guint8 *scratch)
{
    memcpy(scratch, cells, count);
    const guint8 *restrict from = is_backward ? scratch : scratch + offset;
    guint8 *restrict to = is_backward ? cells + offset : cells;

    for (gsize i = 0; i + offset < count; i++)
        to[i] = MAX(to[i], from[i]);
}

/* By so many cells across and up, on each side in turn. */
static void
thicken(PvRaster *raster, int cells)
{
    const gsize columns = raster->x.count;
    g_autofree guint8 *scratch = g_malloc(columns * raster->y.count);

    for (int i = 0; i < cells; i++) {
        for (int row = 0; row < raster->y.count; row++)
            smear(pv_raster_get_row(raster, row), columns, 1, i % 2, scratch);
        smear(raster->shades, columns * raster->y.count, columns, i % 2, scratch);
    }
}

static void
fill_region(const PvSheet *sheet, const PvRaster *raster, guint8 least, PvColor color)
{
    g_autoptr(GArray) corners = pv_contour_trace(raster, (PvShade)least);

    pv_contour_add_to_path(raster, corners, sheet->pen, sheet->width, sheet->height);
    pv_pen_fill(sheet->pen, color);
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
    static const guint8 rest[PV_N_SHADES] = {[UNPROVED] = UNPROVED};
    const double cells = CURVE_WIDTH * sheet->em * raster->x.count / sheet->width;

    reorder(raster, ranks);
    thicken(raster, (int)round(cells - CELLS_ACROSS_CURVE));
    fill_region(sheet, raster, PROVED, color);
    reorder(raster, rest);
    fill_region(sheet, raster, UNPROVED, pv_color_fade(color, UNPROVED_ALPHA));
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

/* Only what is proved to break an inequality has a shade. NULL where nothing can. */
static PvRaster *
excluded_raster_new(const PvSheet *sheet, double scale, GCancellable *cancellable)
{
    static const guint8 ranks[PV_N_SHADES] = {[PV_SHADE_OUTSIDE] = PV_SHADE_OUTSIDE};
    g_auto(PvGuides) guides = pv_guides_make(sheet->problem);
    PvRaster *raster =
        guides.conditions != NULL ? raster_new(sheet, guides.conditions, scale, cancellable) : NULL;

    if (raster != NULL)
        reorder(raster, ranks);
    return raster;
}

void
pv_guides_draw_excluded(const PvSheet *sheet, double scale, GCancellable *cancellable)
{
    g_autoptr(PvRaster) raster = excluded_raster_new(sheet, scale, cancellable);
    if (raster == NULL)
        return;

    pv_pen_begin_group(sheet->pen, "excluded");
    fill_region(sheet, raster, PV_SHADE_OUTSIDE, sheet->accents.excluded);
    pv_pen_end_group(sheet->pen);
}

static bool
is_shaded(const PvSheet *sheet, const PvRaster *raster, int column, double y)
{
    if (column == raster->x.count || y <= 0 || y >= sheet->height)
        return false;
    const int row = (int)((1 - y / sheet->height) * raster->y.count);
    return pv_raster_get_row(raster, MIN(row, raster->y.count - 1))[column] != PV_SHADE_NONE;
}

/* The lines fall to the right, against those over what a step discards. */
static void
hatch_region(const PvSheet *sheet, const PvRaster *raster)
{
    const double spacing = fmax(HATCH_SPACING * sheet->em, sheet->width / 400);
    const double cell = sheet->width / raster->x.count;

    for (int line = (int)(-sheet->width / spacing); line * spacing < sheet->height; line++) {
        bool is_down = false;
        for (int column = 0; column <= raster->x.count; column++) {
            const double y = line * spacing + column * cell;
            if (is_shaded(sheet, raster, column, y + cell / 2) == is_down)
                continue;
            (is_down ? pv_pen_line_to : pv_pen_move_to)(sheet->pen, column * cell, y);
            is_down = !is_down;
        }
    }
    pv_pen_stroke(sheet->pen, (PvStroke){.color = pv_color_fade(sheet->accents.discarded, 0.4),
                                         .width = 0.7 * sheet->line});
}

void
pv_guides_veil_infeasible(const PvSheet *sheet, double scale, GCancellable *cancellable)
{
    g_autoptr(PvRaster) raster = excluded_raster_new(sheet, scale, cancellable);
    if (raster == NULL)
        return;

    pv_sheet_begin_clipped(sheet, "not feasible");
    fill_region(sheet, raster, PV_SHADE_OUTSIDE, pv_color_fade(sheet->inks.paper, VEIL_ALPHA));
    hatch_region(sheet, raster);
    pv_pen_end_group(sheet->pen);
}

void
pv_keys_add_infeasible(GArray *keys, const PvFigure *figure)
{
    g_auto(PvGuides) guides = pv_guides_make(figure->result->problem);

    if (guides.conditions != NULL)
        pv_keys_add(keys, _("breaks a constraint"),
                    (PvKey){.look = PV_KEY_BACK_HATCHED,
                            .is_listed = true,
                            .rim = pv_figure_get_accents(figure).excluded});
}

void
pv_keys_add_guide_curves(GArray *keys, const PvFigure *figure)
{
    g_auto(PvGuides) guides = pv_guides_make(figure->result->problem);

    for (guint i = 0; i < guides.curves->len; i++) {
        g_autofree char *typed =
            dup_equation(figure->result->problem, g_ptr_array_index(guides.curves, i));
        g_autofree char *text = pv_text_dup_formula(typed);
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
        pv_keys_add(keys, _("excluded"),
                    (PvKey){.is_listed = true, .colors = {pv_figure_get_accents(figure).excluded}});
}
