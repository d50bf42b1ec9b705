#include "ui/figure/tex.h"

#include "core/result/tex-spelling.h"

static bool
append_in_formula(GString *tex, gunichar character, bool is_italic)
{
    if (pv_tex_find_symbol(character) != NULL) {
        g_string_append_printf(tex, "%s ", pv_tex_find_symbol(character));
    } else if (character < 0x80 &&
               (g_ascii_isalnum(character) || strchr(" .,+-=/()[]", (int)character) != NULL)) {
        g_string_append_c(tex, (char)character);
    } else {
        g_string_append(tex, is_italic ? "\\textit{" : "\\textrm{");
        if (!pv_tex_append_character(tex, character))
            return false;
        g_string_append_c(tex, '}');
    }
    return true;
}

static guint
count_letters(const char *text)
{
    guint count = 0;

    for (; *text != '\0'; text++)
        count += g_ascii_isalpha(*text);
    return count;
}

/* The letters of a longer name belong together, and are no product. */
static bool
append_formula(GString *tex, const PvTextRun *run)
{
    static const char *const levels[] = {"", "_{", "^{"};
    const bool is_word = count_letters(run->text->str) > 1;
    bool is_set = true;

    g_string_append(tex, levels[run->level]);
    if (is_word)
        g_string_append(tex, run->is_italic ? "\\mathit{" : "\\mathrm{");
    for (const char *next = run->text->str; *next != '\0'; next = g_utf8_next_char(next))
        is_set &= append_in_formula(tex, g_utf8_get_char(next), run->is_italic);
    if (is_word)
        g_string_append_c(tex, '}');
    if (run->level != PV_SCRIPT_NONE)
        g_string_append_c(tex, '}');
    return is_set;
}

static bool
append_words(GString *tex, const PvTextRun *run)
{
    bool is_set = true;

    for (const char *next = run->text->str; *next != '\0'; next = g_utf8_next_char(next))
        is_set &= pv_tex_append_character(tex, g_utf8_get_char(next));
    return is_set;
}

static bool
is_formula(const PvTextRun *run, guint runs)
{
    const char *pattern = runs > 1 ? "^[-−+×/=()0-9. ]+$" : "^−?[0-9.]+$";

    return run->is_italic || run->level != PV_SCRIPT_NONE ||
           g_regex_match_simple(pattern, run->text->str, 0, 0);
}

char *
pv_line_to_tex(const PvTextLine *line)
{
    g_autoptr(GString) tex = g_string_new(NULL);
    bool is_in_formula = false;

    for (guint i = 0; i < line->runs->len; i++) {
        const PvTextRun *run = &g_array_index(line->runs, PvTextRun, i);

        if (is_formula(run, line->runs->len) != is_in_formula) {
            g_string_append_c(tex, '$');
            is_in_formula = !is_in_formula;
        }
        if (run->has_color)
            g_string_append_printf(tex, "\\textcolor[HTML]{%06X}{", run->color);
        if (!(is_in_formula ? append_formula(tex, run) : append_words(tex, run)))
            return NULL;
        if (run->has_color)
            g_string_append_c(tex, '}');
    }
    if (is_in_formula)
        g_string_append_c(tex, '$');
    return g_string_free(g_steal_pointer(&tex), FALSE);
}
