#include "ui/figure/blackboard-parts.h"
#include "ui/figure/layout.h"

/* Bounds that agree in more digits than this stand one above the other. */
#define MOST_DIGITS_IN_LINE 6

PangoLayout *
pv_board_new_text(const PvBoard *board, double size, const char *text)
{
    g_autofree char *formula = pv_text_dup_formula(text);
    g_autoptr(GString) set = g_string_new(formula);
    for (const char *at = set->str; (at = strstr(at, "inf")) != NULL; at++) {
        const gssize offset = at - set->str;
        if ((offset == 0 || !g_ascii_isalnum(at[-1])) && !g_ascii_isalnum(at[3]))
            g_string_overwrite(set, (gsize)offset, "∞"); /* which takes three bytes too */
    }
    return pv_text_new(board->part, size * board->em / pv_figure_get_em(board->part), set->str);
}

double
pv_board_measure(const PvBoard *board, double size, const char *text)
{
    g_autoptr(PangoLayout) layout = pv_board_new_text(board, size, text);
    return pv_text_get_extents(layout).width;
}

void
pv_board_write(const PvBoard *board, double size, const char *text, double x, double y,
               double anchor, PvColor color)
{
    g_autoptr(PangoLayout) layout = pv_board_new_text(board, size, text);
    if (*text != '\0')
        pv_pen_write(board->pen, layout, (PvPlacement){x, y, {anchor, 0.5}, 0}, color);
}

void
pv_board_write_within(const PvBoard *board, PvBoardLine line, const char *text, PvColor color)
{
    g_autofree char *formula = pv_text_dup_formula(text);
    text = formula;

    const glong length = g_utf8_strlen(text, -1);
    g_autofree char *shown = g_strdup(text);
    double width = pv_board_measure(board, line.size, shown);
    for (glong kept = length; width > line.width && kept > 0;) {
        kept = MIN(kept - 1, (glong)((double)kept * line.width / width));
        g_free(shown);
        shown = g_strdup_printf("%.*s…%s", (int)(g_utf8_offset_to_pointer(text, kept / 3) - text),
                                text, g_utf8_offset_to_pointer(text, length - kept + kept / 3));
        width = pv_board_measure(board, line.size, shown);
    }
    pv_board_write(board, line.size, shown, line.x, line.y, 0, color);
}

bool
pv_row_is_one_interval(const PvCalculationRow *row)
{
    return row->value != NULL && row->value->count == 1 && !pv_precise_union_is_point(row->value);
}

bool
pv_board_stacks(const PvCalculationRow *row)
{
    return pv_row_is_one_interval(row) &&
           pv_precise_union_count_correct_digits(row->value) > MOST_DIGITS_IN_LINE;
}

guint
pv_board_count_digits(const PvCalculation *calculation, const PvCalculationRow *row)
{
    const guint most = pv_calculation_count_digits(calculation, row);
    if (row->value == NULL || row->value->count == 0 || row->value->arithmetic.digits > 0)
        return most;
    return (guint)fmin(pv_precise_union_count_correct_digits(row->value) + 6, most);
}

/* A single number that has more digits is not shown as an interval. */
static char *
dup_text(const PvCalculationRow *row, guint digits)
{
    g_autofree char *text = pv_calculation_row_dup_text(row, digits);
    if (text[0] != '[' || !pv_precise_union_is_point(row->value))
        return g_steal_pointer(&text);
    return g_strdup_printf("≈ %.*s", (int)strcspn(text + 1, ","), text + 1);
}

/* The row's text with as many digits as fit. Of a stacked one, each half has a line. */
static char *
dup_fitting_text(const PvBoard *board, const PvCalculationRow *row, PvBoardLine line)
{
    for (guint digits = pv_board_count_digits(board->calculation, row);;) {
        char *text = dup_text(row, digits);
        const double excess =
            pv_board_measure(board, line.size, text) / (pv_board_stacks(row) ? 2 : 1) / line.width;
        if (excess <= 1 || digits == 1)
            return text;
        g_free(text);
        digits = (guint)CLAMP(digits / excess, 1, digits - 1);
    }
}

/* How many leading characters two bounds of one size share, if a digit other than 0 is among them.
 */
static gsize
count_agreeing(const char *lo, const char *hi)
{
    const gsize whole = strcspn(lo, ".e");
    const char *lo_exponent = strchr(lo, 'e');
    if (whole != strcspn(hi, ".e") || g_strcmp0(lo_exponent, strchr(hi, 'e')) != 0)
        return 0;
    gsize count = 0;
    while (lo[count] != '\0' && lo[count] == hi[count])
        count++;

    /* 0.2999 and 0.3000 agree as well as their neighbours do. */
    const char *small = *lo == '-' ? hi : lo;
    const char *large = *lo == '-' ? lo : hi;
    if (g_ascii_isdigit(small[count]) && large[count] == small[count] + 1) {
        gsize end = count + 1;
        while ((small[end] == '9' && large[end] == '0') || (small[end] == '.' && large[end] == '.'))
            end++;
        count = end > count + 2 ? end : count;
    }
    return count > strspn(lo, "-0.") ? count : 0;
}

/* `text` is ASCII, and has the bound at a byte. Marks the digits after the agreeing ones. */
static void
mark_doubt(PangoLayout *layout, PvColor color, const char *text, gsize at, gsize agreeing)
{
    const gsize end = at + MAX(strcspn(text + at, agreeing > 0 ? "e,]" : ",]"), agreeing);

    pv_text_color(layout, at + agreeing, end, color);
}

/* One text, so that its parts fit together in any font. It starts with a bound, and may have
 * another. */
static void
write_bounds(const PvBoard *board, PvBoardLine line, const char *text, gsize agreeing)
{
    g_autoptr(PangoLayout) layout = pv_board_new_text(board, line.size, text);
    const char *second = strstr(text, ", ");

    mark_doubt(layout, board->doubtful, text, *text == '[', agreeing);
    if (second != NULL)
        mark_doubt(layout, board->doubtful, text, (gsize)(second - text) + 2, agreeing);
    pv_pen_write(board->pen, layout, (PvPlacement){line.x, line.y, {0, 0.5}, 0}, board->inks.text);
}

/* The bracket hangs to the left, so that the digits line up. */
static void
write_stack(const PvBoard *board, PvBoardLine line, GStrv bounds, gsize agreeing)
{
    const double rise = 0.56 * line.size * board->em;
    g_autofree char *lo = g_strconcat(bounds[0], ",", NULL);
    g_autofree char *hi = g_strconcat(bounds[1], "]", NULL);

    line.x += pv_board_measure(board, line.size, "[");
    line.y -= rise;
    pv_board_write(board, line.size, "[", line.x, line.y, 1, board->inks.text);
    write_bounds(board, line, lo, agreeing);
    line.y += 2 * rise;
    write_bounds(board, line, hi, agreeing);
}

void
pv_board_write_value(const PvBoard *board, const PvCalculationRow *row, PvBoardLine line)
{
    g_autofree char *text = dup_fitting_text(board, row, line);
    if (!pv_row_is_one_interval(row) || text[0] != '[') {
        pv_board_write_within(board, line, text, board->inks.text);
        return;
    }

    g_autofree char *within = g_strndup(text + 1, strlen(text) - 2);
    g_auto(GStrv) bounds = g_strsplit(within, ", ", 2);
    const bool is_wide =
        board->calculation->is_uncertain && pv_precise_union_count_correct_digits(row->value) < 2;
    const gsize agreeing = is_wide ? 0 : count_agreeing(bounds[0], bounds[1]);
    if (pv_board_stacks(row))
        write_stack(board, line, bounds, agreeing);
    else if (agreeing > 0)
        write_bounds(board, line, text, agreeing);
    else
        pv_board_write_within(board, line, text, is_wide ? board->inks.text : board->doubtful);
}
