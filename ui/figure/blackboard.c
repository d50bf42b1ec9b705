#include "ui/figure/blackboard.h"

#include <glib/gi18n.h>

#include "ui/figure/blackboard-parts.h"
#include "ui/figure/layout.h"

/* In ems. */
#define HEAD_HEIGHT 2.1
#define ROW_HEIGHT 1.8
#define STACKED_HEIGHT 2.5
#define GAP_HEIGHT 1.5
#define RESULT_GAP 0.7
#define INSET 0.7
#define COLUMN_GAP 1.2
#define NOTE_HEIGHT 1.35
#define LEAST_WIDTH 34.0 /* the text is enlarged only while the plot is this wide */
#define MOST_WIDTH 52.0
#define PAGE_HEIGHT 56.0

#define TEXT_SIZE 0.9
#define NOTE_SIZE 0.78
#define RESULT_SIZE 1.45
#define LEAST_RESULT_SIZE 1.0
#define MOST_ENLARGEMENT 1.5
#define MOST_SHRINKING 0.8

/* Of the width. */
#define MOST_LABEL_SHARE 0.33
#define BAR_SHARE 0.2
#define NUMBER_LINE_SHARE 0.32

bool
pv_figure_shows_calculation(const PvFigure *figure)
{
    return figure->result != NULL && pv_result_get_calculation(figure->result) != NULL;
}

/* Which rows are shown: those before `head`, and those from `tail` on. */
typedef struct {
    guint head;
    guint tail;
    double height; /* in ems */
} Choice;

static double
get_row_height(const PvCalculationRow *row)
{
    return pv_board_stacks(row) ? STACKED_HEIGHT : ROW_HEIGHT;
}

static double
get_height_with_gap(const PvCalculation *calculation, guint index)
{
    const PvCalculationRow *row = pv_calculation_get_row(calculation, index);
    return get_row_height(row) + (row->skipped > 0 ? GAP_HEIGHT : 0);
}

static Choice
choose_rows(const PvCalculation *calculation, double room)
{
    const guint count = calculation->rows->len;
    Choice all = {count, count, 0};
    for (guint i = 0; i < count; i++)
        all.height += get_height_with_gap(calculation, i);
    if (all.height <= room + 0.01)
        return all;

    Choice some = {0, count, GAP_HEIGHT};
    for (bool from_end = true; some.head < some.tail; from_end = !from_end) {
        const double height =
            get_height_with_gap(calculation, from_end ? some.tail - 1 : some.head);
        if (some.height + height > room)
            break;
        some.height += height;
        some.head += !from_end;
        some.tail -= from_end;
    }
    return some;
}

/* The lines under the result. */
static GStrv
dup_notes(const PvCalculation *calculation)
{
    const PvCalculationRow *last = pv_calculation_get_last(calculation);
    g_autoptr(GPtrArray) notes = g_ptr_array_new();
    g_auto(PvMeasures) measures =
        pv_measures_make(last->value, MIN(pv_board_count_digits(calculation, last), 17));

    if (pv_row_is_one_interval(last) && measures.midpoint != NULL)
        g_ptr_array_add(notes,
                        pv_board_stacks(last)
                            ? g_strdup_printf(_("width %s"), measures.width)
                            : g_strdup_printf(_("width %s, midpoint %s, radius %s"), measures.width,
                                              measures.midpoint, measures.radius));
    if (last->value == NULL && pv_calculation_row_get_remark(last) != NULL)
        g_ptr_array_add(notes, g_strdup(pv_calculation_row_get_remark(last)));
    if (last->value != NULL && calculation->culprit != NULL)
        /* Translators: %s is a part of an expression, such as "sqrt(x)". */
        g_ptr_array_add(notes,
                        g_strdup_printf(last->value->count == 0 ? _("%s has no value")
                                                                : _("only where %s has a value"),
                                        calculation->culprit));
    if (calculation->first != NULL) {
        g_autofree char *first = pv_calculation_row_dup_text(
            calculation->first, pv_board_count_digits(calculation, calculation->first));
        g_ptr_array_add(notes, g_strdup_printf(_("binary64 alone: %s"), first));
    }
    g_ptr_array_add(notes, NULL);
    return (GStrv)g_ptr_array_free(g_steal_pointer(&notes), false);
}

static double
get_value_height(const PvCalculation *calculation)
{
    return RESULT_SIZE * (pv_board_stacks(pv_calculation_get_last(calculation)) ? 2.5 : 1.45);
}

static double
get_result_height(const PvCalculation *calculation)
{
    g_auto(GStrv) notes = dup_notes(calculation);
    return INSET + NOTE_HEIGHT * (1 + g_strv_length(notes)) + get_value_height(calculation);
}

/* Of all but the rows. */
static double
get_fixed_height(const PvCalculation *calculation)
{
    return HEAD_HEIGHT + RESULT_GAP + get_result_height(calculation);
}

double
pv_blackboard_get_natural_height(const PvFigure *figure, double width)
{
    const PvCalculation *calculation = pv_result_get_calculation(figure->result);
    const double em = pv_figure_get_em(figure);
    return (get_fixed_height(calculation) + choose_rows(calculation, PAGE_HEIGHT).height) *
           CLAMP(width / LEAST_WIDTH, MOST_SHRINKING * em, em);
}

static void
draw_result(const PvBoard *board, cairo_rectangle_t area)
{
    const PvCalculationRow *last = pv_calculation_get_last(board->calculation);
    const double em = board->em;
    const double value_height = get_value_height(board->calculation) * em;
    PvBoardLine line = {area.x + 1.3 * INSET * em, area.y + (INSET + NOTE_HEIGHT) * em / 2,
                        area.width - 2.3 * INSET * em, TEXT_SIZE};

    pv_pen_begin_group(board->pen, "result");
    pv_pen_add_rectangle(board->pen, area.x, area.y, area.width, area.height);
    pv_pen_fill(board->pen, pv_color_mix(board->inks.paper, board->sure, 0.1));
    pv_pen_add_rectangle(board->pen, area.x, area.y, 0.22 * em, area.height);
    pv_pen_fill(board->pen, board->sure);
    pv_board_write_within(board, line, last->label, board->inks.text);

    g_autofree char *whole =
        pv_calculation_row_dup_text(last, pv_board_count_digits(board->calculation, last));
    const double width = pv_board_measure(board, 1, whole) / (pv_board_stacks(last) ? 2 : 1);
    line.size = CLAMP(0.98 * line.width / width, LEAST_RESULT_SIZE, RESULT_SIZE);
    line.y += (NOTE_HEIGHT * em + value_height) / 2;
    pv_board_write_value(board, last, line);

    g_auto(GStrv) notes = dup_notes(board->calculation);
    line.size = NOTE_SIZE;
    line.y += (value_height + NOTE_HEIGHT * em) / 2;
    for (char **note = notes; *note != NULL; note++) {
        pv_board_write_within(board, line, *note, board->faint);
        line.y += NOTE_HEIGHT * em;
    }
    pv_pen_end_group(board->pen);
}

typedef struct {
    PvBoardLine label;
    PvBoardLine value;
    PvBars bars;
} Columns;

static Columns
make_columns(const PvBoard *board, Choice choice, cairo_rectangle_t area)
{
    const PvCalculation *calculation = board->calculation;
    const double gap = COLUMN_GAP * board->em;
    double labels = pv_board_measure(board, NOTE_SIZE, _("operation"));
    for (guint i = 0; i < calculation->rows->len; i++)
        if (i < choice.head || i >= choice.tail)
            labels = fmax(labels, pv_board_measure(board, TEXT_SIZE,
                                                   pv_calculation_get_row(calculation, i)->label));
    labels = fmin(labels, MOST_LABEL_SHARE * area.width);

    const double bar = area.width * (calculation->is_uncertain ? NUMBER_LINE_SHARE : BAR_SHARE);
    const double bar_x = area.x + area.width - bar - INSET * board->em;
    const double value_x = area.x + labels + gap;
    return (Columns){
        {area.x, 0, labels, TEXT_SIZE},
        {value_x, 0, fmax(bar_x - gap - value_x, board->em), TEXT_SIZE},
        pv_bars_make(calculation, (cairo_rectangle_t){bar_x, area.y, bar, area.height}),
    };
}

static void
draw_rule(const PvBoard *board, cairo_rectangle_t area, double y, PvColor color)
{
    pv_pen_move_to(board->pen, area.x, y);
    pv_pen_line_to(board->pen, area.x + area.width, y);
    pv_pen_stroke(board->pen, (PvStroke){.color = color, .width = board->line});
}

static void
draw_row(const PvBoard *board, Columns columns, const PvCalculationRow *row, double y)
{
    const char *remark = row->value == NULL ? pv_calculation_row_get_remark(row) : NULL;
    columns.label.y = columns.value.y = y;
    pv_board_write_within(board, columns.label, row->label, board->inks.text);
    if (remark != NULL) {
        g_autofree char *text = g_strjoin(", ", pv_truth_get_label(row->truth), remark, NULL);
        pv_board_write_within(board, columns.value, text, board->inks.text);
    } else {
        pv_board_write_value(board, row, columns.value);
    }
    pv_bars_draw(&columns.bars, board, row->value, y);
}

static void
draw_rows(const PvBoard *board, Choice choice, cairo_rectangle_t area)
{
    const PvCalculation *calculation = board->calculation;
    const Columns columns = make_columns(board, choice, area);
    const double em = board->em;
    g_autofree char *arithmetic = pv_arithmetic_dup_label(calculation->arithmetic);
    /* Translators: heads a column of values; %s is an arithmetic, such as "binary64". */
    g_autofree char *heading = g_strdup_printf(C_("arithmetic", "in %s"), arithmetic);

    pv_pen_begin_group(board->pen, "operations");
    pv_bars_draw_scale(&columns.bars, board);
    pv_board_write(board, NOTE_SIZE, _("operation"), area.x, area.y - 0.65 * em, 0, board->faint);
    pv_board_write(board, NOTE_SIZE, heading, columns.value.x, area.y - 0.65 * em, 0, board->faint);

    double y = area.y;
    bool has_gap = false;
    for (guint i = 0; i < calculation->rows->len; i++) {
        const PvCalculationRow *row = pv_calculation_get_row(calculation, i);
        const bool is_hidden = i >= choice.head && i < choice.tail;
        if ((is_hidden || row->skipped > 0) && !has_gap) {
            pv_board_write(board, NOTE_SIZE, _("… more operations …"), area.x,
                           y + GAP_HEIGHT * em / 2, 0, board->faint);
            y += GAP_HEIGHT * em;
            draw_rule(board, area, y, board->inks.grid);
        }
        has_gap = is_hidden;
        if (is_hidden)
            continue;
        draw_row(board, columns, row, y + get_row_height(row) * em / 2);
        y += get_row_height(row) * em;
        draw_rule(board, area, y, board->inks.grid);
    }
    draw_rule(board, area, area.y, board->inks.axes);
    pv_pen_end_group(board->pen);
}

/* On a canvas the text grows to fill it; an export has the size that was asked for. */
static double
choose_em(const PvFigure *part, const PvCalculation *calculation)
{
    const double em = pv_figure_get_em(part);
    const double height =
        get_fixed_height(calculation) + choose_rows(calculation, PAGE_HEIGHT).height;
    const double fitting = fmin(part->plot.width / LEAST_WIDTH, part->plot.height / height);
    const double least =
        fmin(MOST_SHRINKING * em, part->plot.height / (get_fixed_height(calculation) + GAP_HEIGHT));
    return fmax(fmin(fitting, part->lattice > 0 ? em : MOST_ENLARGEMENT * em), fmax(least, 0.1));
}

void
pv_blackboard_draw(const PvFigure *part, PvPen *pen)
{
    const PvCalculation *calculation = pv_result_get_calculation(part->result);
    const PvInks inks = pv_figure_get_inks(part);
    const PvAccents accents = pv_figure_get_accents(part);
    const double em = choose_em(part, calculation);
    const PvBoard board = {
        .part = part,
        .calculation = calculation,
        .pen = pen,
        .em = em,
        .line = pv_figure_get_line_width(part),
        .inks = inks,
        /* On a dark ground the colour of a proved root is white, which would glare in bars. */
        .sure = accents.roots[part->theme == PV_THEME_DARK ? PV_ROOT_EXISTS : PV_ROOT_UNIQUE],
        .doubtful =
            pv_color_mix(pv_figure_get_palette(part, 0).fill[PV_SHADE_UNDECIDED], inks.text, 0.15),
        .faint = pv_color_mix(inks.text, inks.paper, 0.3),
    };

    const double fixed = get_fixed_height(calculation);
    const Choice choice =
        choose_rows(calculation, fmin(part->plot.height / em - fixed, PAGE_HEIGHT));
    const double width = fmin(part->plot.width, MOST_WIDTH * em);
    const double spare = fdim(part->plot.height, (fixed + choice.height) * em);
    cairo_rectangle_t area = {part->plot.x + (part->plot.width - width) / 2,
                              part->plot.y + 0.35 * spare + HEAD_HEIGHT * em, width,
                              choice.height * em};
    draw_rows(&board, choice, area);
    area.y += area.height + RESULT_GAP * em;
    area.height = get_result_height(calculation) * em;
    draw_result(&board, area);
}
