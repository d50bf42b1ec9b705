#include "ui/figure/blackboard-parts.h"
#include "ui/figure/layout.h"

/* Bounds that agree in more digits than this stand one above the other. */
#define MOST_DIGITS_IN_LINE 6

/* Those that are one digit and no more. */
static void
raise_exponents(GString *text)
{
    static const char *const raised[] = {"⁰", "¹", "²", "³", "⁴", "⁵", "⁶", "⁷", "⁸", "⁹"};
    for (gsize at = 0; at + 1 < text->len; at++) {
        const char *power = text->str + at;
        if (power[0] == '^' && g_ascii_isdigit(power[1]) &&
            (power[2] == '\0' || strchr(" ),+*/=<>", power[2]) != NULL) &&
            power[2 + strspn(power + 2, " ")] != '^') {
            const char *digit = raised[power[1] - '0'];
            g_string_insert(g_string_erase(text, (gssize)at, 2), (gssize)at, digit);
        }
    }
}

PangoLayout *
pv_board_new_text(const PvBoard *board, double size, const char *text)
{
    g_autoptr(GString) set = g_string_new(text);
    g_string_replace(set, "+-", "±", 0);
    g_string_replace(set, "-", "−", 0);
    raise_exponents(set);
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
    g_autoptr(GString) raised = g_string_new(text);
    raise_exponents(raised);
    text = raised->str;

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

/* The two parts meet at one point, and so fit together in any font. Returns where it ends. */
static double
write_bound(const PvBoard *board, PvBoardLine line, const char *before, const char *bound,
            gsize agreeing, const char *after)
{
    g_autofree char *sure = g_strdup_printf("%s%.*s", before, (int)agreeing, bound);
    const gsize length = agreeing > 0 ? MAX(strcspn(bound, "e"), agreeing) : strlen(bound);
    g_autofree char *doubtful = g_strndup(bound + agreeing, length - agreeing);
    g_autofree char *ending = g_strconcat(bound + length, after, NULL);
    const double joint = line.x + pv_board_measure(board, line.size, sure);
    const double end = joint + pv_board_measure(board, line.size, doubtful);
    pv_board_write(board, line.size, sure, joint, line.y, 1, board->inks.text);
    pv_board_write(board, line.size, doubtful, joint, line.y, 0, board->doubtful);
    pv_board_write(board, line.size, ending, end, line.y, 0, board->inks.text);
    return end + pv_board_measure(board, line.size, ending);
}

void
pv_board_write_value(const PvBoard *board, const PvCalculationRow *row, PvBoardLine line)
{
    g_autofree char *text = dup_fitting_text(board, row, line);
    if (!pv_row_is_one_interval(row) || text[0] != '[') {
        pv_board_write_within(board, line, text, board->inks.text);
        return;
    }

    text[strlen(text) - 1] = '\0';
    g_auto(GStrv) bounds = g_strsplit(text + 1, ", ", 2);
    const bool is_wide =
        board->calculation->is_uncertain && pv_precise_union_count_correct_digits(row->value) < 2;
    const gsize agreeing = is_wide ? 0 : count_agreeing(bounds[0], bounds[1]);
    if (agreeing == 0 && !pv_board_stacks(row)) {
        g_autofree char *whole = g_strconcat(text, "]", NULL);
        pv_board_write_within(board, line, whole, is_wide ? board->inks.text : board->doubtful);
        return;
    }

    const double rise = pv_board_stacks(row) ? 0.56 * line.size * board->em : 0;
    line.y -= rise;
    const double end = write_bound(board, line, "[", bounds[0], agreeing, ",");
    line.y += 2 * rise;
    line.x = rise > 0 ? line.x + pv_board_measure(board, line.size, "[")
                      : end + 0.35 * line.size * board->em;
    write_bound(board, line, "", bounds[1], agreeing, "]");
}
