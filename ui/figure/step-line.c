/* The rows under the graph of a step in one variable: X, its image, and what is left of the line.
 */

#include <float.h>
#include <glib/gi18n.h>

#include "ui/figure/labels.h"
#include "ui/figure/layout.h"
#include "ui/figure/standing.h"
#include "ui/figure/step.h"
#include "ui/figure/text.h"

#define BAR_HEIGHT 0.74 /* of a row's */
#define TINT_ALPHA 0.16

/* In ems. */
#define TEXT_GAP 0.4
#define ARROW_LENGTH 0.5

typedef struct {
    const PvSheet *sheet;
    const PvStep *step;
    PvInterval bar; /* its y */
} Row;

static bool
has_image_row(const PvFigure *figure)
{
    return pv_figure_count_layers(figure) == 0 &&
           (figure->result->problem->options.method != PV_METHOD_BISECTION ||
            figure->result->problem->options.start != NULL);
}

guint
pv_step_line_count_rows(const PvFigure *figure)
{
    return has_image_row(figure) ? 3 : 2;
}

static Row
make_row(const PvSheet *sheet, guint index)
{
    const double height = sheet->height / pv_step_line_count_rows(sheet->part);
    const double middle = (index + 0.5) * height;

    return (Row){sheet,
                 pv_figure_find_step(sheet->part),
                 {pv_figure_snap(sheet->part, middle - BAR_HEIGHT * height / 2),
                  pv_figure_snap(sheet->part, middle + BAR_HEIGHT * height / 2)}};
}

static void
write_name(const Row *row, const char *markup, PvColor color)
{
    const PvSheet *sheet = row->sheet;
    const cairo_rectangle_t plot = sheet->part->plot;
    g_autoptr(PangoLayout) text = pv_label_new(sheet, markup);

    pv_pen_write(sheet->pen, text,
                 (PvPlacement){plot.x - PV_TICK_LABEL_GAP * sheet->em,
                               plot.y + pv_interval_middle(row->bar),
                               {1, 0.5},
                               0},
                 color);
}

/* In the middle of the stretch if there is room; or else, if it may, on the roomier side of it. */
static void
write_on(const Row *row, PvInterval stretch, const char *markup, PvColor color, bool may_go_beside)
{
    const PvSheet *sheet = row->sheet;
    const PvInterval seen = pv_interval_intersect(stretch, (PvInterval){0, sheet->width});
    const double gap = TEXT_GAP * sheet->em;
    g_autoptr(PangoLayout) text = pv_label_new(sheet, markup);
    const double width = pv_text_get_extents(text).width + 2 * gap;
    const double overhang =
        seen.lo > stretch.lo || seen.hi < stretch.hi ? 2 * ARROW_LENGTH * sheet->em : 0;
    PvPlacement placement = {0, pv_interval_middle(row->bar), {0.5, 0.5}, 0};

    if (pv_interval_is_empty(seen))
        return;
    if (width + overhang <= pv_interval_width(seen))
        placement.x = pv_interval_middle(seen);
    else if (may_go_beside && width <= fmax(seen.lo, sheet->width - seen.hi))
        placement.x = seen.lo > sheet->width - seen.hi ? seen.lo - width / 2 : seen.hi + width / 2;
    else
        return;
    pv_pen_write(sheet->pen, text, placement, color);
}

/* At the edge of the plot, pointing out of it: to the left for a `sign` of -1. */
static void
draw_arrow(const Row *row, int sign, PvColor color)
{
    const PvSheet *sheet = row->sheet;
    const double length = ARROW_LENGTH * sheet->em;
    const double tip = (sign < 0 ? 0 : sheet->width) - sign * length / 3;
    const double y = pv_interval_middle(row->bar);

    pv_pen_move_to(sheet->pen, tip, y);
    pv_pen_line_to(sheet->pen, tip - sign * length, y - 0.6 * length);
    pv_pen_line_to(sheet->pen, tip - sign * length, y + 0.6 * length);
    pv_pen_close(sheet->pen);
    pv_pen_fill(sheet->pen, color);
}

static void
draw_interval(const Row *row, PvInterval side, PvColor color, PvColor fill, bool is_alone)
{
    const PvSheet *sheet = row->sheet;
    const PvInterval view = sheet->part->view.x;
    const double end = 2 * ARROW_LENGTH * sheet->em;
    PvPatch patch = {pv_sheet_place_x(sheet, side), row->bar};
    if (pv_interval_is_empty(side))
        return;

    g_autofree char *bounds = pv_side_dup_label(side, DBL_DECIMAL_DIG);
    pv_sheet_trace_patch(sheet, pv_patch_grow(patch, sheet->line));
    pv_pen_fill_and_stroke(sheet->pen, fill, (PvStroke){.color = color, .width = sheet->line});
    if (side.lo < view.lo)
        draw_arrow(row, -1, color);
    if (side.hi > view.hi)
        draw_arrow(row, 1, color);
    if (pv_patch_is_absent(patch))
        patch.x = pv_point(side.hi < view.lo ? end : sheet->width - end);
    write_on(row, patch.x, bounds, color, is_alone);
}

static void
draw_discarded(const Row *row, PvInterval side)
{
    const PvSheet *sheet = row->sheet;
    const PvInterval x =
        pv_interval_intersect(pv_sheet_place_x(sheet, side), (PvInterval){0, sheet->width});
    g_autoptr(PangoLayout) text = pv_label_new(sheet, pv_text_to_markup(_("discarded")));
    const double half = pv_text_get_extents(text).width / 2 + TEXT_GAP * sheet->em;

    if (pv_interval_width(x) < 2 * (half + sheet->em) || pv_figure_count_layers(sheet->part) > 0) {
        pv_sheet_hatch(sheet, (PvPatch){x, row->bar});
        return;
    }

    const double middle = pv_interval_middle(x);
    pv_sheet_hatch(sheet, (PvPatch){{x.lo, middle - half}, row->bar});
    pv_sheet_hatch(sheet, (PvPatch){{middle + half, x.hi}, row->bar});
    pv_pen_write(sheet->pen, text,
                 (PvPlacement){middle, pv_interval_middle(row->bar), {0.5, 0.5}, 0},
                 sheet->inks.axes);
}

static void
draw_outcome(const Row *row)
{
    const PvSheet *sheet = row->sheet;
    g_auto(PvStanding) standing = pv_standing_collect(sheet, row->bar);
    g_autoptr(GArray) discarded = pv_step_dup_discarded(row->step);

    pv_standing_draw_ground(&standing, sheet);
    pv_standing_draw_boxes(&standing, sheet);
    for (guint i = 0; i < discarded->len; i++)
        draw_discarded(row, g_array_index(discarded, PvInterval, i));
    pv_standing_draw_roots(&standing, sheet);
}

static void
draw_rows(const PvSheet *sheet)
{
    const PvFigure *part = sheet->part;
    const Row first = make_row(sheet, 0);
    const Row second = make_row(sheet, 1);
    const Row last = make_row(sheet, pv_step_line_count_rows(part) - 1);
    const PvStep *step = first.step;
    const bool has_image = has_image_row(part) && pv_step_get_image_markup(step) != NULL;

    pv_pen_begin_group(sheet->pen, "intervals");
    if (step->action != PV_ACTION_GUESS)
        write_name(&first, PV_BOX_MARKUP, sheet->inks.text);
    if (has_image)
        write_name(&second, pv_step_get_image_markup(step), sheet->accents.image);
    write_name(&last,
               pv_figure_count_layers(part) > 0 ? pv_text_to_markup(_("paving"))
                                                : pv_text_to_markup(_("kept")),
               sheet->inks.text);

    pv_part_begin_group(part, sheet->pen, "rows");
    if (step->action != PV_ACTION_GUESS)
        draw_interval(&first, step->box[0], sheet->inks.text, sheet->inks.paper, true);
    for (guint i = 0; has_image && i < step->image_count; i++)
        draw_interval(&second, step->images[i], sheet->accents.image,
                      pv_color_fade(sheet->accents.image, TINT_ALPHA),
                      step->image_count == 1 && step->action != PV_ACTION_GUESS);
    draw_outcome(&last);
    pv_pen_end_group(sheet->pen);
    pv_pen_end_group(sheet->pen);
}

void
pv_step_line_draw_marks(const PvFigure *part, PvPen *pen)
{
    PvFigure strip = *part;
    strip.plot = pv_figure_get_strip(part);

    const PvSheet sheet = pv_sheet_make(&strip, pen);
    if (strip.plot.y > part->plot.y)
        pv_step_graph_draw_marks(part, pen);
    draw_rows(&sheet);
}
