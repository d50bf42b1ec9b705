#include "core/expr/worksheet.h"

#include <glib/gi18n.h>

/* Of a longer text, the two ends are kept. */
#define LONGEST_EXCERPT 120
#define MOST_SCOPES_NAMED 3

static void
work_clear(PvWork *work)
{
    g_clear_pointer(&work->formula, pv_formula_free);
}

PvWorksheet *
pv_worksheet_new(void)
{
    PvWorksheet *worksheet = g_new(PvWorksheet, 1);
    *worksheet =
        (PvWorksheet){g_array_new(false, false, sizeof(PvWork)),
                      g_array_new(false, false, sizeof(PvWorkScope)), g_string_chunk_new(256)};
    g_array_set_clear_func(worksheet->entries, (GDestroyNotify)work_clear);
    return worksheet;
}

void
pv_worksheet_free(PvWorksheet *worksheet)
{
    if (worksheet == NULL)
        return;
    g_array_unref(worksheet->entries);
    g_array_unref(worksheet->scopes);
    g_string_chunk_free(worksheet->names);
    g_free(worksheet);
}

/* Without comments, and with each run of white space as one blank. */
static GString *
flatten(const char *text, PvSpan span)
{
    GString *flat = g_string_new(NULL);
    for (guint at = span.start; at < span.end; at++) {
        if (text[at] == '#')
            at += (guint)strcspn(text + at, "\n") - 1;
        else if (!g_ascii_isspace(text[at]))
            g_string_append_c(flat, text[at]);
        else if (flat->len > 0 && flat->str[flat->len - 1] != ' ')
            g_string_append_c(flat, ' ');
    }
    return flat;
}

static bool
is_bracketed(const char *text)
{
    const char *at = text;
    for (int depth = 0; *at != '\0' && (at == text || depth > 0); at++)
        depth += (*at == '(') - (*at == ')');
    return *text == '(' && *at == '\0';
}

static void
append_excerpt(GString *label, const char *text, PvSpan span)
{
    g_autoptr(GString) flat = flatten(text, span);
    if (is_bracketed(flat->str))
        g_string_erase(g_string_truncate(flat, flat->len - 1), 0, 1);

    const char *whole = g_strstrip(flat->str);
    const glong length = g_utf8_strlen(whole, -1);
    if (length > LONGEST_EXCERPT) {
        g_string_append_len(label, whole,
                            g_utf8_offset_to_pointer(whole, LONGEST_EXCERPT / 2) - whole);
        g_string_append(label, " … ");
        whole = g_utf8_offset_to_pointer(whole, length - LONGEST_EXCERPT / 2);
    }
    g_string_append(label, whole);
}

static void
append_call(GString *label, const char *text, PvSpan span)
{
    g_autoptr(GString) call = g_string_new(NULL);
    append_excerpt(call, text, span);
    /* Translators: follows a step within a function: "u^2, in f(3)". */
    g_string_append_printf(label, C_("call of a function", "in %s"), call->str);
}

char *
pv_worksheet_dup_label(const PvWorksheet *worksheet, guint entry, const char *text)
{
    const PvWork *work = pv_worksheet_get(worksheet, entry);
    GString *label = g_string_new(NULL);
    if (work->name != NULL)
        g_string_printf(label, "%s = ", work->name);
    append_excerpt(label, text, work->span);

    guint next = work->scope;
    for (guint named = 0; next != PV_NO_ENTRY && named < MOST_SCOPES_NAMED; named++) {
        const PvWorkScope *scope = &g_array_index(worksheet->scopes, PvWorkScope, next);
        g_string_append(label, ", ");
        if (scope->index_name != NULL)
            g_string_append_printf(
                label,
                /* Translators: follows a step of a sum or product: "1/k, for k = 2". */
                named == 0 && work->is_subtotal ? _("up to %s = %ld") : _("for %s = %ld"),
                scope->index_name, scope->index);
        else
            append_call(label, text, scope->span);
        next = scope->outer;
    }
    return g_string_free(label, false);
}
