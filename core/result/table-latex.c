/* A table as LaTeX that needs no package and fits the line of an article. */
#include <string.h>

#include "core/result/table-formats.h"
#include "core/result/tex-spelling.h"

/* TeX cannot break a table, so a long one is written as several. */
#define LINES_A_TABULAR 40

/* In points, for Computer Modern in \footnotesize. The room allows for errors of estimate. */
#define LINE_WIDTH 345
#define ROOM 340
#define WIDEST_WORD 96 /* a binary64 number fits; a longer one must break in any case */
#define USUAL_PADDING 6
#define TIGHT_PADDING 3
#define DIGIT_WIDTH 4.25
#define BOLD_STRETCH 1.15

typedef struct {
    double whole; /* its widest cell */
    double word;  /* its widest stretch without a good place to break */
    double width; /* below `whole`, its cells are broken into lines */
} TexColumn;

/* A hyphen between letters is one, and any other is a minus. */
static gunichar
get_character(const char *text, const char *at)
{
    const gunichar character = g_utf8_get_char(at);
    if (character == '-' && !(at > text && g_ascii_isalpha(at[-1]) && g_ascii_isalpha(at[1])))
        return u'−';
    return g_unichar_isspace(character) || g_unichar_iscntrl(character) ? ' ' : character;
}

static double
estimate_width(gunichar character)
{
    if (character > G_MAXINT8 || g_ascii_isupper(character) || strchr("+=<>mw%&#@", (int)character))
        return 1.6 * DIGIT_WIDTH;
    if (strchr(".,[]il", (int)character) != NULL)
        return 0.56 * DIGIT_WIDTH;
    if (strchr(" ()fjrst", (int)character) != NULL)
        return 0.8 * DIGIT_WIDTH;
    return g_ascii_isalpha(character) && character != 'e' ? 1.12 * DIGIT_WIDTH : DIGIT_WIDTH;
}

/* At a space, or after an operator that is not the sign of a number or of its exponent. */
static bool
may_break_after(const char *text, const char *at)
{
    const gunichar character = get_character(text, at);
    if (character == u'−' || character == '+')
        return at > text && strchr("e[{( ", at[-1]) == NULL;
    return character == ' ' || character == '*' || character == '/';
}

/* From `*at` to the next good break, to which it moves. */
static double
measure_word(const char *text, const char **at, bool is_bold)
{
    double width = 0;
    for (bool ends = false; **at != '\0' && !ends; *at = g_utf8_next_char(*at)) {
        width += estimate_width(get_character(text, *at));
        ends = may_break_after(text, *at);
    }
    return is_bold ? BOLD_STRETCH * width : width;
}

static void
measure_row(TexColumn *columns, GStrv cells, bool is_bold)
{
    for (guint i = 0; cells[i] != NULL; i++) {
        double whole = 0;
        for (const char *at = cells[i]; *at != '\0';) {
            const double word = measure_word(cells[i], &at, is_bold);
            columns[i].word = MAX(columns[i].word, MIN(word, WIDEST_WORD));
            whole += word;
        }
        columns[i].whole = MAX(columns[i].whole, whole);
    }
}

/* A point at a time, to the narrowest column that wants more. Returns the room that is left. */
static int
widen(TexColumn *columns, guint count, int room, bool to_whole_cells)
{
    for (; room >= 1; room--) {
        TexColumn *narrowest = NULL;
        for (TexColumn *column = columns; column < columns + count; column++)
            if (column->width < (to_whole_cells ? column->whole : column->word) &&
                (narrowest == NULL || column->width < narrowest->width))
                narrowest = column;
        if (narrowest == NULL)
            break;
        narrowest->width++;
    }
    return room;
}

static bool
is_broken(TexColumn column)
{
    return column.width < column.whole;
}

/* Words come first, so that numbers stay in one piece if they can. Returns whether cells do. */
static bool
share_room(TexColumn *columns, guint count, guint padding)
{
    for (guint i = 0; i < count; i++)
        columns[i].width = 0;
    widen(columns, count, widen(columns, count, ROOM - (int)(2 * padding * count), false), true);
    for (guint i = 0; i < count; i++)
        if (is_broken(columns[i]))
            return false;
    return true;
}

static void
append_character(GString *tex, gunichar character)
{
    if (character == ' ')
        g_string_append_c(tex, ' ');
    else if (!pv_tex_append_character(tex, character))
        g_string_append_c(tex, '?');
}

/* A word that is wider than its column may break anywhere. */
static void
append_cell(GString *tex, const char *text, TexColumn column, bool is_bold)
{
    for (const char *at = text, *end = text; *at != '\0';) {
        const bool is_too_wide = measure_word(text, &end, is_bold) > column.width;
        for (; at < end; at = g_utf8_next_char(at)) {
            append_character(tex, get_character(text, at));
            if (is_broken(column) && *at != ' ' && *g_utf8_next_char(at) != '\0' &&
                (is_too_wide || g_utf8_next_char(at) == end))
                g_string_append(tex, "\\allowbreak{}");
        }
    }
}

/* The braces keep a [ or a * from being read as an argument of the line's end before it. */
static void
append_row(GString *tex, GStrv cells, const TexColumn *columns, bool is_bold)
{
    for (guint i = 0; cells[i] != NULL; i++) {
        g_string_append(tex, is_broken(columns[i]) ? "\\raggedright" : "");
        g_string_append(tex, is_bold ? "\\textbf{" : "{");
        append_cell(tex, cells[i], columns[i], is_bold);
        g_string_append(tex, cells[i + 1] != NULL ? "} & " : "} \\tabularnewline\n");
    }
}

/* Ragged lines are about three quarters full. */
static guint
estimate_lines(const PvTableRow *row, const TexColumn *columns)
{
    guint lines = 1;
    for (guint i = 0; row->cells[i] != NULL; i++) {
        double whole = 0;
        for (const char *at = row->cells[i]; *at != '\0';)
            whole += measure_word(row->cells[i], &at, row->is_marked);
        if (whole > columns[i].width)
            lines = MAX(lines, (guint)(whole / (0.75 * MAX(columns[i].width, 1))) + 1);
    }
    return lines;
}

/* It lays the columns out. */
static char *
dup_head(const PvTable *table, TexColumn *columns)
{
    const guint count = g_strv_length(table->headings);
    measure_row(columns, table->headings, false);
    for (guint i = 0; i < table->rows->len; i++)
        measure_row(columns, pv_table_get_row(table, i)->cells,
                    pv_table_get_row(table, i)->is_marked);

    GString *head = g_string_new("\\noindent{\\footnotesize");
    if (!share_room(columns, count, USUAL_PADDING)) {
        share_room(columns, count, TIGHT_PADDING);
        g_string_append_printf(head, "\\tabcolsep=%dpt", TIGHT_PADDING);
    }
    g_string_append(head, "\\begin{tabular}{");
    for (guint i = 0; i < count; i++) {
        if (is_broken(columns[i]))
            g_string_append_printf(head, "p{0.%03d\\linewidth}",
                                   (int)(1000 * columns[i].width / LINE_WIDTH));
        else
            g_string_append_c(head, pv_table_column_is_numeric(table, i) ? 'r' : 'l');
    }
    g_string_append(head, "}\n\\hline\n");
    append_row(head, table->headings, columns, false);
    return g_string_free(g_string_append(head, "\\hline\n"), false);
}

char *
pv_table_dup_latex(const PvTable *table)
{
    static const char foot[] = "\\hline\n\\end{tabular}}\n";
    g_autofree TexColumn *columns = g_new0(TexColumn, g_strv_length(table->headings));
    g_autofree char *head = dup_head(table, columns);

    GString *tex = g_string_new("% ");
    append_cell(tex, table->title, (TexColumn){0}, false);
    g_string_append_printf(tex, "\n%s", head);
    for (guint i = 0, lines = 0; i < table->rows->len; i++) {
        const PvTableRow *row = pv_table_get_row(table, i);
        const guint more = estimate_lines(row, columns);
        if (lines > 0 && lines + more > LINES_A_TABULAR) {
            g_string_append_printf(tex, "%s\n%s", foot, head);
            lines = 0;
        }
        lines += more;
        append_row(tex, row->cells, columns, row->is_marked);
    }
    return g_string_free(g_string_append(tex, foot), false);
}
