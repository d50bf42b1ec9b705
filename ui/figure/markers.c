#include "ui/figure/markers.h"

#include <glib/gi18n.h>

#include "ui/figure/layout.h"

/* In ems. */
#define HALO_WIDTH 0.09
#define PEN_WIDTH 0.12
#define DOT_CELL 0.085 /* a dot is three across */
#define RING_RADIUS 0.72

#define CIRCLE_SIDES 32

/* On a line, markers give way to ticks once this share of them would be half hidden. */
#define MOST_HIDDEN 0.3
#define FEW_HIDDEN 6

static void
trace_polygon(PvPen *pen, double x, double y, double radius, int sides, double turn)
{
    for (int i = 0; i < sides; i++) {
        const double angle = 2 * G_PI * (i + turn) / sides;
        pv_pen_line_to(pen, x + radius * cos(angle), y + radius * sin(angle));
    }
    pv_pen_close(pen);
}

static void
draw_disc(PvPen *pen, double x, double y, double size, PvColor color)
{
    pv_pen_move_to(pen, x, y);
    pv_pen_line_to(pen, x, y);
    pv_pen_stroke(pen, (PvStroke){color, size, true, 0});
}

/* Larger by `growth` all round. */
static void
draw_shape(PvPen *pen, PvMarker marker, double x, double y, double em, double growth, PvColor color)
{
    const double radius = PV_MARKER_SIZE * em / 2;

    if (marker == PV_MARKER_UNIQUE || marker == PV_MARKER_POINT) {
        draw_disc(pen, x, y, 2 * (radius * (marker == PV_MARKER_POINT ? 0.7 : 1) + growth), color);
    } else if (marker == PV_MARKER_START) {
        for (int sign = -1; sign <= 1; sign += 2) {
            pv_pen_move_to(pen, x - radius, y - sign * radius);
            pv_pen_line_to(pen, x + radius, y + sign * radius);
        }
        pv_pen_stroke(pen, (PvStroke){color, PEN_WIDTH * em + 2 * growth, true, 0});
    } else {
        trace_polygon(pen, x, y, (0.95 * radius + growth) * G_SQRT2, 4,
                      marker == PV_MARKER_EXISTS ? 0 : 0.5);
        pv_pen_fill(pen, color);
    }
}

void
pv_marker_draw(const PvFigure *figure, PvPen *pen, PvMarker marker, double x, double y)
{
    const double em = pv_figure_get_em(figure);
    const PvColor paper = pv_figure_get_inks(figure).paper;
    const PvAccents accents = pv_figure_get_accents(figure);

    draw_shape(pen, marker, x, y, em, HALO_WIDTH * em, paper);
    draw_shape(pen, marker, x, y, em, 0,
               marker < PV_MARKER_START ? accents.roots[marker] : accents.image);
    if (marker == PV_MARKER_POSSIBLE)
        draw_shape(pen, marker, x, y, em, -PEN_WIDTH * em, paper);
}

const char *
pv_marker_get_meaning(PvMarker marker)
{
    static const char *const meanings[] = {
        [PV_MARKER_POSSIBLE] = N_("possible root"),
        [PV_MARKER_EXISTS] = N_("at least one root"),
        [PV_MARKER_UNIQUE] = N_("exactly one root"),
        [PV_MARKER_START] = N_("start"),
        [PV_MARKER_POINT] = N_("point"),
    };
    return _(meanings[marker]);
}

bool
pv_sheet_is_small(const PvSheet *sheet, PvPatch patch)
{
    const double size = PV_MARKER_SIZE * sheet->em;

    return pv_interval_width(patch.x) <= size &&
           (sheet->problem->variables->len == 1 || pv_interval_width(patch.y) <= size);
}

static void
draw_boxes(const PvSheet *sheet, PvColor color, const GArray *patches)
{
    pv_sheet_begin_clipped(sheet, "boxes");
    if (patches->len > PV_FEW_PATCHES) {
        pv_sheet_trace_crowd(sheet, patches, sheet->line, true);
        pv_pen_fill(sheet->pen, pv_color_fade(color, 2 * PV_ROOT_BOX_ALPHA));
    } else {
        for (guint i = 0; i < patches->len; i++)
            pv_sheet_trace_patch(sheet,
                                 pv_patch_grow(g_array_index(patches, PvPatch, i), sheet->line));
        pv_pen_fill_and_stroke(sheet->pen, pv_color_fade(color, PV_ROOT_BOX_ALPHA),
                               (PvStroke){.color = color, .width = sheet->line});
    }
    pv_pen_end_group(sheet->pen);
}

static int
compare_patches(gconstpointer first, gconstpointer second)
{
    const double a = ((const PvPatch *)first)->x.lo;
    const double b = ((const PvPatch *)second)->x.lo;
    return (a > b) - (a < b);
}

/* On a line, it sorts them. */
static bool
is_crowded(const PvSheet *sheet, GArray *patches)
{
    guint hidden = 0;

    if (patches->len > PV_FEW_PATCHES || !pv_figure_is_band(sheet->part))
        return patches->len > PV_FEW_PATCHES;
    g_array_sort(patches, compare_patches);
    for (guint i = 1; i < patches->len; i++) {
        const PvPatch *patch = &g_array_index(patches, PvPatch, i);
        hidden += patch->x.lo - patch[-1].x.lo < PV_MARKER_SIZE * sheet->em / 2;
    }

    return hidden > fmax(FEW_HIDDEN, MOST_HIDDEN * patches->len);
}

static void
draw_crowd(const PvSheet *sheet, PvRootStatus status, GArray *patches)
{
    const bool is_band = pv_figure_is_band(sheet->part);

    const double cell = is_band ? sheet->line
                                : fmax(pv_figure_snap(sheet->part, DOT_CELL * sheet->em),
                                       pv_figure_get_step(sheet->part));

    for (guint i = 0; !is_band && i < patches->len; i++) {
        PvPatch *patch = &g_array_index(patches, PvPatch, i);
        *patch = (PvPatch){{patch->x.lo - cell, patch->x.hi + cell},
                           {patch->y.lo - cell, patch->y.hi + cell}};
    }
    /* Less is proved of the shorter ticks, which come last: so none hides another. */
    for (guint i = 0; is_band && i < patches->len; i++) {
        PvInterval *y = &g_array_index(patches, PvPatch, i).y;
        y->lo += pv_interval_width(*y) * (PV_ROOT_UNIQUE - status) / PV_N_ROOT_STATUSES;
    }
    pv_sheet_trace_crowd(sheet, patches, cell, true);
    pv_pen_fill(sheet->pen, sheet->accents.roots[status]);
}

void
pv_markers_draw(const PvSheet *sheet, PvRootStatus status, const GArray *patches)
{
    g_autoptr(GArray) small = g_array_sized_new(false, false, sizeof(PvPatch), patches->len);
    g_autoptr(GArray) large = g_array_new(false, false, sizeof(PvPatch));

    if (patches->len == 0)
        return;
    for (guint i = 0; i < patches->len; i++) {
        const PvPatch patch = g_array_index(patches, PvPatch, i);
        g_array_append_val(pv_sheet_is_small(sheet, patch) ? small : large, patch);
    }

    pv_pen_begin_group(sheet->pen, pv_root_status_get_name(status));
    if (large->len > 0)
        draw_boxes(sheet, sheet->accents.roots[status], large);
    if (is_crowded(sheet, small)) {
        draw_crowd(sheet, status, small);
    } else {
        for (guint i = 0; i < small->len; i++) {
            const PvPatch patch = g_array_index(small, PvPatch, i);
            pv_marker_draw(sheet->part, sheet->pen, (PvMarker)status, pv_interval_middle(patch.x),
                           pv_interval_middle(patch.y));
        }
    }
    pv_pen_end_group(sheet->pen);
}

void
pv_sheet_encircle(const PvSheet *sheet, PvPatch patch, PvColor color)
{
    const double em = sheet->em;
    const PvStroke strokes[] = {{sheet->inks.paper, (PEN_WIDTH + 2 * HALO_WIDTH) * em, true, 0},
                                {color, PEN_WIDTH * em, true, 0}};

    for (gsize i = 0; i < G_N_ELEMENTS(strokes) && !pv_patch_is_absent(patch); i++) {
        if (pv_sheet_is_small(sheet, patch))
            trace_polygon(sheet->pen, pv_interval_middle(patch.x), pv_interval_middle(patch.y),
                          RING_RADIUS * em, CIRCLE_SIDES, 0);
        else
            pv_sheet_trace_patch(sheet, pv_patch_grow(patch, PV_MARKER_SIZE * em));
        pv_pen_stroke(sheet->pen, strokes[i]);
    }
}

void
pv_markers_begin_group(const PvSheet *sheet, const char *name)
{
    const cairo_rectangle_t plot = sheet->part->plot;
    const double beyond = (RING_RADIUS + PEN_WIDTH) * sheet->em;

    pv_pen_begin_group(sheet->pen, name);
    pv_pen_clip(sheet->pen, (cairo_rectangle_t){plot.x - beyond, plot.y - beyond,
                                                plot.width + 2 * beyond, plot.height + 2 * beyond});
    pv_pen_translate(sheet->pen, plot.x, plot.y);
}
