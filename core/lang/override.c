#include "core/lang/override.h"

#include <string.h>

#include "core/lang/edit.h"
#include "core/lang/encoding.h"
#include "core/lang/option-table.h"
#include "core/lang/token.h"

static char *
dup_with_quotes(const char *setting)
{
    g_auto(GStrv) parts = g_strsplit(setting, "=", 2);
    const PvOption *option =
        g_strv_length(parts) == 2 ? pv_option_find(g_strstrip(parts[0])) : NULL;
    if (option == NULL)
        return g_strdup(setting);
    const char *value = g_strstrip(parts[1]);
    const bool lacks_quotes = (option->form == PV_FORM_TEXT && value[0] != '"') ||
                              (option->form == PV_FORM_COLOR && value[0] == '#');
    g_autofree char *quoted = lacks_quotes ? pv_edit_quote(value) : g_strdup(value);
    return g_strconcat(parts[0], " = ", quoted, NULL);
}

static bool
is_one_statement(const char *text)
{
    g_autoptr(PvTokens) tokens = pv_tokens_new(text);
    const PvToken *end = pv_token_find_end(&g_array_index(tokens->list, PvToken, 0));
    return strpbrk(text, "\r\n") == NULL && end->span.start == end->span.end;
}

char *
pv_override_dup_statement(const char *setting, GError **error)
{
    if (!pv_encoding_check(setting, strlen(setting), error))
        return NULL;
    g_autofree char *item = dup_with_quotes(setting);
    g_autofree char *statement = g_strconcat("with ", item, NULL);
    if (is_one_statement(statement))
        return g_steal_pointer(&statement);
    PvReport report = {.text = statement};
    pv_report(&report, (PvSpan){0}, "Write it as KEY=VALUE, and nothing more.");
    g_propagate_error(error, report.error);
    return NULL;
}

bool
pv_override_report(PvReport *report, const char *setting, const char *message)
{
    g_autofree char *shown = g_utf8_make_valid(setting, -1);
    /* Translators: an argument of the command line, and the message about it. */
    return pv_report_as(report, PV_TEXT_ERROR_OVERRIDE, (PvSpan){0}, "--with %s: %s", shown,
                        message);
}

static void
write_option(GString *text, const char *key, const char *value)
{
    g_auto(PvEdit) edit = pv_option_find(key)->is_of_layer
                              ? pv_edit_set_layer_option(text->str, 0, key, value)
                              : pv_edit_set_option(text->str, key, value);
    g_string_erase(text, edit.span.start, edit.span.end - edit.span.start);
    g_string_insert(text, edit.span.start, edit.replacement);
}

void
pv_override_write(const char *setting, GString *text)
{
    g_autofree char *statement = pv_override_dup_statement(setting, NULL);
    g_autoptr(PvTokens) tokens = pv_tokens_new(statement);
    const PvToken *token = &g_array_index(tokens->list, PvToken, 0);
    while (token->kind != PV_TOKEN_END) {
        const PvToken *key = token + 1;
        token = pv_token_find_comma(key);
        const guint end = token[-1].span.end;
        const guint start = key + 1 < token ? key[2].span.start : end;
        g_autofree char *value = g_strndup(statement + start, end - start);
        write_option(text, key->symbol->name, value);
    }
}
