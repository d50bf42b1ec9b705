#include "ui/figure/spectrum.h"

#include <glib/gi18n.h>

#include "core/result/spectrum.h"
#include "ui/figure/keys.h"
#include "ui/figure/track.h"

/* In ems. */
#define MOST_PITCH 6.0
#define MOST_THICKNESS 1.3
#define LEAST_NUMBERED_PITCH 1.9
#define LEAST_NAMED_PITCH 1.1
#define LEAST_LENGTH 0.2
#define GAP 0.5
#define LABEL_SIZE 0.85

enum {
    MOST_FULL_ROWS = 8,
    LABEL_DIGITS = 6
};

/* More rows share the height of so many. */
static guint
count_bars(const PvFigure *figure)
{
    return MIN(pv_result_get_spectrum(figure->result)->order, MOST_FULL_ROWS);
}

/* `convex` has no matrix, and no Weyl's bound beside its enclosures. */
static bool
is_of_numbers(const PvProblem *problem)
{
    return problem->matrix != NULL && problem->matrix->is_point;
}

/* Of a matrix of numbers, or by Weyl's bound alone, there is one enclosure to show. */
static bool
is_plain(const PvProblem *problem)
{
    return is_of_numbers(problem) || problem->options.method == PV_METHOD_WEYL;
}

static PvColor
get_weyl_color(const PvFigure *figure)
{
    return pv_color_fade(pv_figure_get_inks(figure).axes, 0.75);
}

/* The enclosure of a number is proved to hold one. */
static PvColor
get_outer_color(const PvFigure *figure)
{
    return pv_figure_get_palette(figure, 0)
        .fill[is_of_numbers(figure->result->problem) ? PV_SHADE_CROSSED : PV_SHADE_UNDECIDED];
}

static void
add_keys(GArray *keys, const PvFigure *figure)
{
    const PvProblem *problem = figure->result->problem;
    pv_keys_add(keys,
                is_of_numbers(problem) ? _("holds an eigenvalue")
                : is_plain(problem)    ? _("Weyl's bound")
                                       : _("outer enclosure"),
                (PvKey){.is_listed = true, .colors = {get_outer_color(figure)}});
    if (is_plain(problem))
        return;
    pv_keys_add(keys, _("attained"),
                (PvKey){.is_listed = true,
                        .colors = {pv_figure_get_palette(figure, 0).fill[PV_SHADE_INSIDE]}});
    if (problem->matrix != NULL)
        pv_keys_add(keys, _("Weyl's bound"),
                    (PvKey){PV_KEY_LINE, .is_listed = true, .colors = {get_weyl_color(figure)}});
}

static void
draw_whisker(const PvTrack *track, PvInterval values)
{
    const PvSheet *sheet = track->sheet;
    const PvInterval shown = pv_interval_intersect(values, track->scale.range);
    if (pv_interval_is_empty(shown))
        return;
    const double from = track->start + pv_mapping_apply(&track->scale, shown.lo);
    const double to = track->start + pv_mapping_apply(&track->scale, shown.hi);
    const double reach = 0.35 * track->thickness;
    pv_sheet_trace_line(sheet, from, track->middle, to, track->middle);
    if (shown.lo == values.lo)
        pv_sheet_trace_line(sheet, from, track->middle - reach, from, track->middle + reach);
    if (shown.hi == values.hi)
        pv_sheet_trace_line(sheet, to, track->middle - reach, to, track->middle + reach);
    pv_pen_stroke(sheet->pen, (PvStroke){.color = get_weyl_color(sheet->part),
                                         .width = fmin(sheet->line, reach)});
}

/* The inner bar is the thinner, so that the outer shows even where the two agree. */
static void
draw_set(PvTrack track, const PvEigenvalueSet *set)
{
    const PvSheet *sheet = track.sheet;
    if (!is_plain(sheet->problem) && sheet->problem->matrix != NULL)
        draw_whisker(&track, set->weyl);
    pv_track_trace_bar(&track, set->outer, LEAST_LENGTH * sheet->em);
    pv_pen_fill(sheet->pen, get_outer_color(sheet->part));
    track.thickness *= 0.6;
    pv_track_trace_bar(&track, set->inner, 0);
    pv_pen_fill(sheet->pen, pv_figure_get_palette(sheet->part, 0).fill[PV_SHADE_INSIDE]);
}

static void
write_name(const PvTrack *track, guint index)
{
    const PvSheet *sheet = track->sheet;
    g_autofree char *markup = g_strdup_printf("<i>λ</i><sub>%u</sub>", index + 1);
    PangoLayout *text = pv_text_new(sheet->part, 1, "");
    pango_layout_set_markup(text, markup, -1);
    pv_pen_write(sheet->pen, text,
                 (PvPlacement){track->start - GAP * sheet->em, track->middle, {1, 0.5}, 0},
                 sheet->inks.text);
    g_object_unref(text);
}

/* Above what is in view of the bar, and within the plot. */
static void
write_numbers(const PvTrack *track, PvInterval values)
{
    const PvSheet *sheet = track->sheet;
    const PvInterval shown = pv_interval_intersect(values, track->scale.range);
    if (pv_interval_is_empty(shown))
        return;
    g_autofree char *numbers = pv_side_dup_label(values, LABEL_DIGITS);
    PangoLayout *text = pv_text_new(sheet->part, LABEL_SIZE, numbers);
    const cairo_rectangle_t size = pv_text_get_extents(text);
    const double room = fmin(size.width / 2 + GAP * sheet->em, sheet->width / 2);
    const double middle = pv_mapping_apply(&track->scale, pv_interval_middle(shown));
    const double x = track->start + CLAMP(middle, room, sheet->width - room);
    const double y = track->middle - 0.6 * track->thickness;
    if (fabs(track->start + pv_mapping_apply(&track->scale, 0) - x) < room) {
        pv_pen_add_rectangle(sheet->pen, x - size.width / 2, y - size.height, size.width,
                             size.height);
        pv_pen_fill(sheet->pen, sheet->inks.paper);
    }
    pv_pen_write(sheet->pen, text, (PvPlacement){x, y, {0.5, 1}, 0}, sheet->inks.text);
    g_object_unref(text);
}

static void
draw_zero(const PvSheet *sheet)
{
    const cairo_rectangle_t plot = sheet->part->plot;
    const double x = plot.x + pv_mapping_apply(&sheet->x, 0);
    if (pv_interval_contains(sheet->x.range, 0))
        pv_sheet_trace_line(sheet, x, plot.y, x, plot.y + plot.height);
    pv_pen_stroke(sheet->pen, (PvStroke){pv_color_fade(sheet->inks.axes, 0.6), sheet->line, false,
                                         0.25 * sheet->em});
}

static void
draw_marks(const PvFigure *part, PvPen *pen)
{
    const PvSheet sheet = pv_sheet_make(part, pen);
    const PvSpectrum *spectrum = pv_result_get_spectrum(part->result);
    const double pitch = fmin(sheet.height / (spectrum->order + 0.3), MOST_PITCH * sheet.em);
    const double top = part->plot.y + (sheet.height - pitch * spectrum->order) / 2;
    const bool has_numbers = pitch >= LEAST_NUMBERED_PITCH * sheet.em;
    const guint name_stride =
        (guint)CLAMP(ceil(LEAST_NAMED_PITCH * sheet.em / pitch), 1, spectrum->order);
    PvTrack track = {
        &sheet,
        false,
        sheet.x,
        part->plot.x,
        0,
        CLAMP((has_numbers ? 0.32 : 0.7) * pitch, 2 * sheet.line, MOST_THICKNESS * sheet.em)};

    pv_pen_begin_group(pen, "eigenvalues");
    draw_zero(&sheet);
    for (guint k = 0; k < spectrum->order; k++) {
        track.middle = top + pitch * (k + (has_numbers ? 0.7 : 0.5));
        draw_set(track, &spectrum->sets[k]);
        if (k % name_stride == 0)
            write_name(&track, k);
        if (has_numbers)
            write_numbers(&track, spectrum->sets[k].outer);
    }
    pv_pen_end_group(pen);
}

static char *
dup_value_name(const PvFigure *figure G_GNUC_UNUSED, guint axis)
{
    return g_strdup(axis == 0 ? _("eigenvalue") : "");
}

const PvDrawing pv_spectrum_drawing = {
    .draw_set = pv_draw_no_set,
    .draw_marks = draw_marks,
    .add_keys = add_keys,
    .dup_value_name = dup_value_name,
    .count_bars = count_bars,
};
