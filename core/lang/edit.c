#include "core/lang/edit.h"

#include <string.h>

#include "core/lang/token.h"

/* One option of a `with` statement. */
typedef struct {
    const PvToken *key;
    const PvToken *after; /* the comma or the statement's end */
} Item;

typedef struct {
    Item item;           /* `key` is NULL where the option is not set */
    const PvToken *tail; /* the last token of the last sound `with` statement, or NULL */
} Search;

void
pv_edit_clear(PvEdit *edit)
{
    g_clear_pointer(&edit->replacement, g_free);
}

static bool
is_sound(const PvToken *token)
{
    for (; token->kind != PV_TOKEN_END; token++) {
        if (token->kind == PV_TOKEN_INVALID)
            return false;
    }
    return token[-1].kind != PV_TOKEN_WITH &&
           (token[-1].kind == PV_TOKEN_IN || !pv_token_is_operator(token - 1));
}

static Search
find_option(const PvTokens *tokens, const char *key)
{
    Search search = {0};
    for (guint i = 0; i < tokens->list->len; i++) {
        const PvToken *token = &g_array_index(tokens->list, PvToken, i);
        if (token->kind != PV_TOKEN_WITH || (i > 0 && token[-1].kind != PV_TOKEN_END))
            continue;
        if (is_sound(token))
            search.tail = pv_token_find_end(token) - 1;
        while (token->kind != PV_TOKEN_END) {
            const Item item = {token + 1, pv_token_find_comma(token + 1)};
            if (item.key->kind == PV_TOKEN_NAME &&
                g_ascii_strcasecmp(item.key->symbol->name, key) == 0)
                search.item = item;
            token = item.after;
        }
    }
    return search;
}

static guint
skip_blanks(const char *text, guint offset)
{
    return offset + (guint)strspn(text + offset, " \t");
}

static guint
skip_blanks_back(const char *text, guint offset)
{
    while (offset > 0 && (text[offset - 1] == ' ' || text[offset - 1] == '\t'))
        offset--;
    return offset;
}

/* A whole statement with one of its semicolons, or with its line if nothing else is on it. */
static PvSpan
span_of_statement(const char *text, const PvToken *first, const PvToken *end)
{
    const guint before = skip_blanks_back(text, first->span.start);
    const guint after = skip_blanks(text, end->span.end);
    const bool ends_line = strchr("\r\n", text[after]) != NULL;
    if (before > 0 && text[before - 1] == ';' && end->span.end == end->span.start)
        return (PvSpan){before - 1, end->span.end};
    if (!ends_line || (before > 0 && text[before - 1] != '\n'))
        return (PvSpan){first->span.start, after};
    const guint line_end = after + (text[after] == '\r');
    return (PvSpan){before, line_end + (text[line_end] == '\n')};
}

/* Takes `span` out, but for the comments in it, each with its line end. */
static PvEdit
cut(const char *text, PvSpan span)
{
    GString *kept = g_string_new(NULL);
    const char *end = text + span.end;
    for (const char *at = text + span.start; (at = memchr(at, '#', end - at)) != NULL;) {
        const char *line_end = memchr(at, '\n', end - at);
        const char *stop = line_end != NULL ? line_end + 1 : end;
        if (span.start > 0 && kept->len == 0 && !g_ascii_isspace(text[span.start - 1]))
            g_string_append_c(kept, ' ');
        g_string_append_len(kept, at, stop - at);
        at = stop;
    }
    return (PvEdit){span, g_string_free(kept, FALSE)};
}

static PvEdit
remove_item(const char *text, Item item)
{
    const PvToken *before = item.key - 1;
    if (before->kind == PV_TOKEN_WITH && item.after->kind == PV_TOKEN_END)
        return cut(text, span_of_statement(text, before, item.after));
    if (item.after->kind == PV_TOKEN_END)
        return cut(text, pv_span_join(before->span, item.after[-1].span));
    const guint next = MAX(item.after[1].span.start, item.after->span.end);
    if (before->kind == PV_TOKEN_COMMA)
        return cut(text, (PvSpan){item.key->span.start, next});

    /* `with` must stay on the line of the next option, so the comments between go above it. */
    PvEdit edit = cut(text, (PvSpan){before->span.start, next});
    g_autofree char *comments = edit.replacement;
    edit.replacement = g_strconcat(comments, "with ", NULL);
    return edit;
}

static PvEdit
change_item(Item item, const char *value)
{
    const PvToken *key = item.key;
    const guint end = item.after[-1].span.end;
    if (*value == '\0')
        return (PvEdit){{key->span.end, end}, g_strdup("")};
    if (key[1].kind == PV_TOKEN_EQUAL && key + 2 < item.after)
        return (PvEdit){{key[2].span.start, end}, g_strdup(value)};
    return (PvEdit){{key->span.end, end}, g_strconcat(" = ", value, NULL)};
}

PvEdit
pv_edit_set_option(const char *text, const char *key, const char *value)
{
    g_autoptr(PvTokens) tokens = pv_tokens_new(text);
    const Search search = find_option(tokens, key);
    if (search.item.key != NULL)
        return value != NULL ? change_item(search.item, value) : remove_item(text, search.item);

    const guint length = (guint)strlen(text);
    if (value == NULL)
        return (PvEdit){{length, length}, g_strdup("")};
    g_autofree char *item = g_strconcat(key, *value != '\0' ? " = " : "", value, NULL);
    if (search.tail != NULL)
        return (PvEdit){{search.tail->span.end, search.tail->span.end},
                        g_strconcat(", ", item, NULL)};
    const bool at_line_start = length == 0 || text[length - 1] == '\n';
    return (PvEdit){{length, length},
                    g_strconcat(at_line_start ? "" : "\n", "with ", item, "\n", NULL)};
}

char *
pv_edit_apply(const PvEdit *edit, const char *text)
{
    GString *edited = g_string_new_len(text, edit->span.start);
    g_string_append(edited, edit->replacement);
    g_string_append(edited, text + edit->span.end);
    return g_string_free(edited, FALSE);
}
