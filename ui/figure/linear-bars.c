/* The enclosures of a linear system as bars: across for one unknown, and upright for many. */
#include <glib/gi18n.h>

#include "core/result/linear-words.h"
#include "ui/figure/linear.h"

/* In ems. */
#define LEAST_LENGTH 0.3
#define MOST_ROW_PITCH 3.0
#define MOST_THICKNESS 0.7
#define LABEL_SIZE 0.85

#define GROUP_SHARE 0.7 /* of the room between two unknowns */
#define BAR_ALPHA 0.8

/* By the result, so that the plot holds still over the steps. */
guint
pv_linear_line_count_bars(const PvFigure *figure)
{
    return 1 + (pv_figure_find_move(figure) != NULL
                    ? 3
                    : MAX(pv_figure_get_linear(figure)->attempts->len, 1));
}

/* A side that is too short to see grows about its middle. */
static void
trace_bars(const PvSheet *sheet, const PvLongUnion *side, bool is_upright, PvInterval breadth)
{
    const double least =
        fmin(LEAST_LENGTH * sheet->em, fmax(pv_interval_width(breadth), 2 * sheet->line));

    for (guint i = 0; i < pv_long_union_get_length(side); i++) {
        const PvInterval placed =
            (is_upright ? pv_sheet_place_y : pv_sheet_place_x)(sheet, pv_long_union_get(side, i));
        const PvInterval along = pv_patch_grow((PvPatch){placed, placed}, least).x;

        pv_sheet_trace_patch(sheet,
                             is_upright ? (PvPatch){breadth, along} : (PvPatch){along, breadth});
    }
}

/* `side` is NULL for a method that broke down. */
static void
draw_row(const PvSheet *sheet, guint row, const char *name, const PvLongUnion *side, PvColor color)
{
    const guint count = pv_linear_line_count_bars(sheet->part);
    const double pitch = fmin(sheet->height / (count + 0.2), MOST_ROW_PITCH * sheet->em);
    const double top = (sheet->height - pitch * count) / 2 + pitch * (row + 0.6);
    g_autofree char *plain = side == NULL                   ? g_strdup(_("breaks down"))
                             : pv_long_union_is_empty(side) ? g_strdup(_("empty"))
                                                            : pv_side_dup_text(side);
    g_autofree char *numbers = pv_text_dup_with_signs(plain);
    g_autofree char *label = g_strdup_printf("%s: %s", name, numbers);
    g_autoptr(PangoLayout) text =
        pv_text_new(sheet->part, fmin(LABEL_SIZE, pitch / sheet->em / 2.3), label);

    pv_text_limit(text, sheet->width - sheet->em, 1);
    pv_pen_write(sheet->pen, text, (PvPlacement){sheet->width / 2, top - pitch / 25, {0.5, 1}, 0},
                 sheet->inks.text);
    if (side != NULL)
        trace_bars(sheet, side, false, (PvInterval){top, top + 0.26 * pitch});
    pv_pen_fill(sheet->pen, color);
}

void
pv_linear_line_draw(const PvFigure *part, PvPen *pen)
{
    const PvSheet sheet = pv_sheet_make(part, pen);
    const PvSolutionSet *set = pv_figure_get_linear(part)->set;
    g_autoptr(GArray) enclosures = pv_figure_list_enclosures(part);

    pv_part_begin_group(part, pen, "bars");
    if (set != NULL)
        draw_row(&sheet, 0, set->is_sharp ? _("Solutions") : _("Solutions within"), set->sides,
                 pv_linear_get_fill(part, set->is_sharp));
    for (guint i = 0; i < enclosures->len; i++) {
        const PvEnclosure *own = &g_array_index(enclosures, PvEnclosure, i);
        if (own->sides != NULL || pv_figure_find_move(part) == NULL)
            draw_row(&sheet, i + 1, own->label, own->sides,
                     pv_color_fade(own->stroke.color, BAR_ALPHA));
    }
    pv_pen_end_group(pen);
}

/* Empty out of view. */
static PvInterval
place_unknown(const PvSheet *sheet, guint unknown)
{
    const double middle = pv_mapping_extend(&sheet->x, unknown + 1);
    return middle > -sheet->em && middle < sheet->width + sheet->em ? pv_point(middle) : PV_EMPTY;
}

static guint
count_drawn(const GArray *enclosures)
{
    guint count = 0;

    for (guint i = 0; i < enclosures->len; i++) {
        const PvEnclosure *own = &g_array_index(enclosures, PvEnclosure, i);
        count += own->sides != NULL && !pv_sides_are_entire(own->sides, own->unknowns);
    }
    return count;
}

static void
draw_trial(const PvSheet *sheet, const PvLinearMove *move)
{
    for (guint i = 0; i < move->unknowns; i++) {
        const PvInterval x = place_unknown(sheet, i);
        const PvInterval y = pv_sheet_place_y(sheet, pv_point(move->point[i]));

        if (!pv_interval_is_empty(x) && !pv_interval_is_empty(y))
            pv_marker_draw(sheet->part, sheet->pen,
                           move->is_extreme ? PV_MARKER_UNIQUE : PV_MARKER_START, x.lo, y.lo);
    }
}

void
pv_linear_profile_draw(const PvFigure *part, PvPen *pen)
{
    const PvSheet sheet = pv_sheet_make(part, pen);
    const PvLinearMove *move = pv_figure_find_move(part);
    g_autoptr(GArray) enclosures = pv_figure_list_enclosures(part);
    const guint count = count_drawn(enclosures);
    const double room = sheet.width / pv_interval_width(part->view.x);
    const double pitch = fmin(GROUP_SHARE * room / MAX(count, 1), MOST_THICKNESS * sheet.em);
    const double thickness = fmax(0.85 * pitch, 1.5 * sheet.line);

    pv_part_begin_group(part, pen, "bars");
    for (guint i = 0, drawn = 0; i < enclosures->len; i++) {
        const PvEnclosure *own = &g_array_index(enclosures, PvEnclosure, i);
        if (own->sides == NULL || pv_sides_are_entire(own->sides, own->unknowns))
            continue;

        const double shift = (drawn++ + 0.5 - count / 2.0) * pitch - thickness / 2;
        for (guint unknown = 0; unknown < own->unknowns; unknown++) {
            const PvInterval x = place_unknown(&sheet, unknown);
            if (!pv_interval_is_empty(x))
                trace_bars(&sheet, &own->sides[unknown], true,
                           (PvInterval){x.lo + shift, x.lo + shift + thickness});
        }
        pv_pen_fill(pen, own->stroke.color);
    }
    if (move != NULL && move->point != NULL)
        draw_trial(&sheet, move);
    pv_pen_end_group(pen);
}

char *
pv_linear_profile_describe(const PvFigure *part, double x, double y G_GNUC_UNUSED, GString *name)
{
    const PvLinear *linear = pv_figure_get_linear(part);
    const PvLinearMove *move = pv_figure_find_move(part);
    const PvLongUnion *sides = move != NULL ? move->after : linear->sides;
    const double number =
        round(part->view.x.lo + x / part->plot.width * pv_interval_width(part->view.x));

    if (sides == NULL || !(number >= 1 && number <= linear->unknowns))
        return NULL;
    g_string_assign(name, pv_problem_get_variable(part->result->problem, (guint)number - 1)->name);
    return pv_side_dup_text(&sides[(guint)number - 1]);
}
