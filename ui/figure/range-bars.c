/* The enclosures of a range as bars. */
#include <glib/gi18n.h>

#include "ui/figure/layout.h"
#include "ui/figure/range.h"
#include "ui/figure/track.h"

/* In ems. */
#define COLUMN_PITCH 0.95
#define FOOTER_PITCH 1.25
#define MOST_ROW_PITCH 3.6
#define THICKNESS 0.6
#define LEAST_LENGTH 0.14
#define GAP 0.5
#define LABEL_SIZE 0.85
#define NUMBERS_WIDTH 8.5

#define MOST_FOOTER_SHARE 0.35 /* of the figure's height */
#define LABEL_DIGITS 6
#define FORM_ALPHA 0.75
#define GREY_ALPHA 0.1

static const PvRange *
get_range(const PvFigure *figure)
{
    return pv_result_get_range(figure->result);
}

/* By the problem, so that the plot holds still while forms arrive. */
guint
pv_figure_count_bars(const PvFigure *figure)
{
    g_autoptr(GArray) methods = pv_problem_list_forms(figure->result->problem);
    return methods->len + 1;
}

static void
trace_union(const PvTrack *track, const GArray *parts, bool grows)
{
    for (guint i = 0; i < parts->len; i++)
        pv_track_trace_bar(track, g_array_index(parts, PvInterval, i),
                           grows ? LEAST_LENGTH * track->sheet->em : 0);
}

static void
draw_union(const PvTrack *track, const GArray *parts, PvColor color, bool grows)
{
    trace_union(track, parts, grows);
    pv_pen_fill(track->sheet->pen, color);
}

/* Returns its values, or NULL for a form that is still to come. */
static const GArray *
draw_bar(const PvTrack *track, guint bar)
{
    const PvFigure *part = track->sheet->part;
    const PvRange *range = get_range(part);
    if (bar + 1 == pv_figure_count_bars(part)) {
        const PvPalette palette = pv_figure_get_palette(part, 0);
        draw_union(track, range->truths[0].outer, palette.fill[PV_SHADE_UNDECIDED], true);
        PvTrack wider = *track; /* so that no fringe of the bar beneath shows */
        wider.thickness += track->sheet->line;
        /* Short inner parts grow only where they can hide no doubt. */
        draw_union(&wider, range->truths[0].inner, palette.fill[PV_SHADE_INSIDE],
                   range->truths[0].fit == PV_FIT_TOLERANCE);
        return range->truths[0].outer;
    }
    if (bar >= pv_range_count_forms(range))
        return NULL;
    const PvFormRange *form = pv_range_get_form(range, bar);
    const PvStroke stroke = pv_form_get_stroke(part, form->method);
    if (pv_figure_is_grey(part)) {
        /* Shades of grey would not tell which is which, as the line in the legend does. */
        trace_union(track, form->total[0], true);
        pv_pen_fill_and_stroke(track->sheet->pen, pv_color_fade(stroke.color, GREY_ALPHA), stroke);
    } else {
        draw_union(track, form->total[0], pv_color_fade(stroke.color, FORM_ALPHA), true);
    }
    return form->total[0];
}

PvMargins
pv_range_get_column_margins(const PvFigure *figure)
{
    return (PvMargins){.right = (COLUMN_PITCH * pv_figure_count_bars(figure) - GAP) *
                                pv_figure_get_em(figure)};
}

void
pv_range_draw_columns(const PvFigure *part, PvPen *pen)
{
    const PvSheet sheet = pv_sheet_make(part, pen);
    const guint count = pv_figure_count_bars(part);
    pv_pen_begin_group(pen, "totals");
    for (guint bar = 0; bar < count; bar++) {
        const double aside = (COLUMN_PITCH * bar + GAP + THICKNESS / 2) * sheet.em;
        draw_bar(&(PvTrack){&sheet, true, sheet.y, part->plot.y + sheet.height,
                            part->plot.x + sheet.width + aside, THICKNESS * sheet.em},
                 bar);
    }
    pv_pen_end_group(pen);
}

static void
write_label(const PvSheet *sheet, const char *label, double size, PvPlacement placement)
{
    PangoLayout *text = pv_text_new(sheet->part, size, label);
    pv_pen_write(sheet->pen, text, placement, sheet->inks.text);
    g_object_unref(text);
}

static char *
dup_numbers(const GArray *parts)
{
    if (parts->len == 0)
        return g_strdup(_("empty"));
    g_autofree char *hull = pv_side_dup_label(pv_parts_get_hull(parts), LABEL_DIGITS);
    /* Translators: %s is an interval that holds all parts of a range. */
    return parts->len > 1 ? g_strdup_printf(C_("values", "in %s"), hull) : g_steal_pointer(&hull);
}

/* Lines at the ends of the true range run through all rows, to measure the forms against. */
static void
draw_guides(const PvTrack *track, double top, double bottom)
{
    const PvSheet *sheet = track->sheet;
    const PvInterval hull = pv_parts_get_hull(get_range(sheet->part)->truths[0].outer);
    for (guint end = 0; end < 2; end++) {
        const double value = end == 0 ? hull.lo : hull.hi;
        const double x = track->start + pv_mapping_apply(&track->scale, value);
        if (pv_interval_contains(track->scale.range, value))
            pv_sheet_trace_line(sheet, x, top, x, bottom);
    }
    pv_pen_stroke(sheet->pen, (PvStroke){pv_color_fade(sheet->inks.axes, 0.6), sheet->line, false,
                                         0.25 * sheet->em});
}

static void
draw_rows(PvTrack track, double top, double pitch, bool has_numbers_beside)
{
    const PvSheet *sheet = track.sheet;
    const cairo_rectangle_t plot = sheet->part->plot;
    const double size = fmin(LABEL_SIZE, pitch / sheet->em / (has_numbers_beside ? 1.2 : 2.4));
    g_autoptr(GArray) methods = pv_problem_list_forms(sheet->problem);
    pv_pen_begin_group(sheet->pen, "totals");
    if (methods->len > 0)
        draw_guides(&track, top, top + pitch * (methods->len + 1));
    for (guint bar = 0; bar <= methods->len; bar++) {
        track.middle = top + pitch * (bar + (has_numbers_beside ? 0.5 : 0.66));
        write_label(sheet,
                    bar < methods->len ? pv_form_get_label(g_array_index(methods, PvMethod, bar))
                                       : _("range"),
                    size, (PvPlacement){plot.x - GAP * sheet->em, track.middle, {1, 0.5}, 0});
        const GArray *parts = draw_bar(&track, bar);
        if (parts == NULL)
            continue;
        g_autofree char *numbers = dup_numbers(parts);
        write_label(
            sheet, numbers, size,
            has_numbers_beside
                ? (PvPlacement){plot.x + plot.width, track.middle, {1, 0.5}, 0}
                : (PvPlacement){
                      plot.x + plot.width / 2, track.middle - 0.6 * track.thickness, {0.5, 1}, 0});
    }
    pv_pen_end_group(sheet->pen);
}

void
pv_range_draw_rows(const PvFigure *part, PvPen *pen)
{
    const PvSheet sheet = pv_sheet_make(part, pen);
    const guint count = pv_figure_count_bars(part);
    const double pitch = fmin(sheet.height / (count + 0.2), MOST_ROW_PITCH * sheet.em);
    draw_rows((PvTrack){&sheet, false, sheet.x, part->plot.x, 0, 0.28 * pitch},
              part->plot.y + (sheet.height - pitch * count) / 2, pitch, false);
}

PvMargins
pv_range_get_footer_margins(const PvFigure *figure)
{
    return (PvMargins){.bottom = fmin(FOOTER_PITCH * pv_figure_get_em(figure) *
                                          (pv_figure_count_bars(figure) + 0.5),
                                      MOST_FOOTER_SHARE * figure->height)};
}

void
pv_range_draw_footer(const PvFigure *part, PvPen *pen)
{
    const PvSheet sheet = pv_sheet_make(part, pen);
    const double pitch =
        pv_range_get_footer_margins(part).bottom / (pv_figure_count_bars(part) + 0.5);
    const double axis = (PV_TICK_LABEL_GAP + PV_TICK_LABEL_HEIGHT + PV_AXIS_NAME_HEIGHT) * sheet.em;
    const double length = fmax(sheet.width - NUMBERS_WIDTH * sheet.em, sheet.width / 4);
    const PvInterval shown = pv_result_frame_values(part->result, 0, PV_ENTIRE);
    draw_rows((PvTrack){&sheet, false, pv_mapping_make(shown, length), part->plot.x, 0, pitch / 2},
              part->plot.y + sheet.height + axis + pitch / 4, pitch, true);
}
