#include <glib/gi18n.h>

#include "ui/figure/blackboard-parts.h"
#include "ui/figure/text.h"
#include "ui/figure/ticks.h"

/* In ems. */
#define BAR_HEIGHT 0.6
#define LEAST_BAR_WIDTH 0.22
#define ARROW_LENGTH 0.55
#define TICK_SPACING 2.6
#define SCALE_SIZE 0.7

/* Of the number line, beyond the finite bounds on each side. */
#define MARGIN 0.16
#define FARTHEST 1e300
#define MOST_DWARFING 20

static PvInterval
find_finite_hull(const PvPreciseUnion *value)
{
    PvInterval hull = PV_EMPTY;
    for (guint i = 0; value != NULL && i < value->count; i++) {
        const PvInterval piece = pv_precise_get_interval(&value->pieces[i]);
        if (fabs(piece.lo) < FARTHEST)
            hull = pv_interval_hull(hull, pv_point(piece.lo));
        if (fabs(piece.hi) < FARTHEST)
            hull = pv_interval_hull(hull, pv_point(piece.hi));
    }
    return hull;
}

/* That of the last value, and of those steps that would not dwarf it. */
static PvInterval
find_shown_hull(const PvCalculation *calculation)
{
    PvInterval hull = PV_EMPTY;
    double limit = 0;
    for (guint i = calculation->rows->len; i-- > 0;) {
        const PvInterval own = find_finite_hull(pv_calculation_get_row(calculation, i)->value);
        if (pv_interval_is_empty(own))
            continue;
        limit = limit > 0 ? limit : MOST_DWARFING * pv_interval_abs(own).hi;
        if (pv_interval_abs(own).hi <= limit)
            hull = pv_interval_hull(hull, own);
    }
    return pv_interval_is_empty(hull) ? pv_point(0) : hull;
}

PvBars
pv_bars_make(const PvCalculation *calculation, cairo_rectangle_t area)
{
    const PvArithmetic arithmetic = calculation->arithmetic;
    if (!calculation->is_uncertain)
        return (PvBars){false,
                        {0, arithmetic.digits > 0 ? arithmetic.digits : arithmetic.bits * log10(2)},
                        area};

    const PvInterval hull = pv_side_make_showable(find_shown_hull(calculation));
    const double margin = MARGIN * (hull.hi - hull.lo);
    return (PvBars){true, {hull.lo - margin, hull.hi + margin}, area};
}

static double
place(const PvBars *bars, double value)
{
    const double share = (value - bars->range.lo) / (bars->range.hi - bars->range.lo);
    return bars->area.x + bars->area.width * CLAMP(share, 0, 1);
}

void
pv_bars_draw_scale(const PvBars *bars, const PvBoard *board)
{
    const cairo_rectangle_t area = bars->area;
    const double most = bars->is_number_line ? PV_TICKS_MOST_STEPS : fmax(bars->range.hi, 1);
    const double steps = fmin(area.width / (TICK_SPACING * SCALE_SIZE * board->em), most);
    const PvTicks ticks = pv_ticks_choose(bars->range, CLAMP(steps, 1, PV_TICKS_MOST_STEPS));

    for (guint i = 0; i < ticks.count; i++) {
        const double x = area.x + area.width * ticks.ticks[i].position;
        pv_pen_move_to(board->pen, x, area.y);
        pv_pen_line_to(board->pen, x, area.y + area.height);
        pv_pen_stroke(board->pen, (PvStroke){.color = board->inks.grid, .width = board->line});
        pv_board_write(board, SCALE_SIZE, ticks.ticks[i].label, x, area.y - 0.55 * board->em, 0.5,
                       board->faint);
    }

    g_autofree char *name = pv_ticks_describe(
        &ticks, pv_text_to_markup(bars->is_number_line ? _("value") : _("correct digits")));
    g_autoptr(PangoLayout) heading = pv_board_new_text(board, SCALE_SIZE, "");
    pango_layout_set_markup(heading, name, -1);
    pv_pen_write(board->pen, heading,
                 (PvPlacement){area.x + area.width / 2, area.y - 1.45 * board->em, {0.5, 0.5}, 0},
                 board->faint);
}

/* An end that lies beyond the number line is an arrow. */
static void
trace_end(const PvBoard *board, double x, double y, double outward, bool is_arrow)
{
    const double half = BAR_HEIGHT * board->em / 2;
    const double neck = is_arrow ? x - outward * ARROW_LENGTH * board->em : x;
    pv_pen_line_to(board->pen, neck, y - outward * half);
    if (is_arrow) {
        pv_pen_line_to(board->pen, neck, y - outward * 1.7 * half);
        pv_pen_line_to(board->pen, x, y);
        pv_pen_line_to(board->pen, neck, y + outward * 1.7 * half);
    }
    pv_pen_line_to(board->pen, neck, y + outward * half);
}

static void
draw_piece(const PvBars *bars, const PvBoard *board, PvInterval piece, double y)
{
    const double arrow = ARROW_LENGTH * board->em;
    const double left = fmin(place(bars, piece.lo), place(bars, INFINITY) - arrow);
    const double right = fmax(place(bars, piece.hi), place(bars, -INFINITY) + arrow);
    const double growth = fdim(LEAST_BAR_WIDTH * board->em, right - left) / 2;
    trace_end(board, left - growth, y, -1, piece.lo < bars->range.lo);
    trace_end(board, right + growth, y, 1, piece.hi > bars->range.hi);
    pv_pen_close(board->pen);
    pv_pen_fill(board->pen, board->sure);
}

void
pv_bars_draw(const PvBars *bars, const PvBoard *board, const PvPreciseUnion *value, double y)
{
    const double height = BAR_HEIGHT * board->em;
    if (value == NULL || value->count == 0)
        return;
    if (bars->is_number_line) {
        for (guint i = 0; i < value->count; i++)
            draw_piece(bars, board, pv_precise_get_interval(&value->pieces[i]), y);
        return;
    }

    const double end = place(bars, pv_precise_union_count_correct_digits(value));
    pv_pen_add_rectangle(board->pen, bars->area.x, y - height / 2, end - bars->area.x, height);
    pv_pen_fill(board->pen, board->sure);
    pv_pen_add_rectangle(board->pen, end, y - height / 6, bars->area.x + bars->area.width - end,
                         height / 3);
    pv_pen_fill(board->pen, board->doubtful);
}
