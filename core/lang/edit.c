#include "core/lang/edit.h"

#include <string.h>

#include "core/lang/minibex.h"
#include "core/lang/option-table.h"
#include "core/lang/token.h"

/* One option of a `with` statement. */
typedef struct {
    const PvToken *key;
    const PvToken *after; /* the comma or the statement's end */
} Item;

/* Some statements in a row, by the indices of their tokens. */
typedef struct {
    guint start;
    guint end;
} Statements;

typedef struct {
    Item item;           /* `key` is NULL where the option is not set */
    const PvToken *tail; /* the last token of the last `with` that it could join, or NULL */
} Search;

void
pv_edit_clear(PvEdit *edit)
{
    g_clear_pointer(&edit->replacement, g_free);
}

static PvEdit
insert(guint offset, char *text)
{
    return (PvEdit){{offset, offset}, text};
}

static PvEdit
leave_alone(const char *text)
{
    return insert((guint)strlen(text), g_strdup(""));
}

static const PvToken *
token_at(const PvTokens *tokens, guint index)
{
    return &g_array_index(tokens->list, PvToken, index);
}

/* From the first token of a statement to that of the next. */
static guint
skip_statement(const PvTokens *tokens, guint index)
{
    return (guint)(pv_token_find_end(token_at(tokens, index)) + 1 - token_at(tokens, 0));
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

static bool
is_of_layer(const char *key)
{
    const PvOption *option = pv_option_find(key);
    return option != NULL && option->is_of_layer;
}

static bool
are_same_key(const char *first, const char *second)
{
    const PvOption *option = pv_option_find(first);
    return option != NULL ? option == pv_option_find(second)
                          : g_ascii_strcasecmp(first, second) == 0;
}

/* The options of a layer and those of the whole figure are kept on lines of their own. */
static Search
find_option(const PvTokens *tokens, Statements among, const char *key)
{
    Search search = {0};
    for (guint i = among.start; i < among.end; i = skip_statement(tokens, i)) {
        const PvToken *token = token_at(tokens, i);
        if (token->kind != PV_TOKEN_WITH)
            continue;
        if (is_sound(token) && token[1].kind == PV_TOKEN_NAME &&
            is_of_layer(token[1].symbol->name) == is_of_layer(key))
            search.tail = pv_token_find_end(token) - 1;
        while (token->kind != PV_TOKEN_END) {
            const Item item = {token + 1, pv_token_find_comma(token + 1)};
            if (item.key->kind == PV_TOKEN_NAME && are_same_key(item.key->symbol->name, key))
                search.item = item;
            token = item.after;
        }
    }
    return search;
}

static bool
starts_relation(const PvToken *token)
{
    return (token->kind < PV_TOKEN_LET || token->kind > PV_TOKEN_LAYER) &&
           !pv_token_starts_declaration(token);
}

/* None where there is no such layer. The first one has all that stands above it. */
static Statements
find_layer(const PvTokens *tokens, guint layer)
{
    Statements found = {layer == 0 ? 0 : tokens->list->len, tokens->list->len};
    guint count = 0;
    for (guint i = 0; i < tokens->list->len; i = skip_statement(tokens, i)) {
        const PvToken *token = token_at(tokens, i);
        if (token->kind != PV_TOKEN_LAYER && (count > 0 || !starts_relation(token)))
            continue;
        if (count > layer)
            return (Statements){found.start, i};
        if (count++ == layer && layer > 0)
            found.start = i;
    }
    return found;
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
cut(const PvTokens *tokens, PvSpan span)
{
    const char *text = tokens->text;
    GString *kept = g_string_new(NULL);
    const PvToken *token = token_at(tokens, 0);
    const PvToken *last = token_at(tokens, tokens->list->len - 1);
    const char *end = text + span.end;
    for (const char *at = text + span.start; (at = memchr(at, '#', end - at)) != NULL;) {
        while (token < last && text + token->span.end <= at)
            token++;
        if (text + token->span.start <= at && at < text + token->span.end) {
            at++;
            continue;
        }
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
remove_item(const PvTokens *tokens, Item item)
{
    const PvToken *before = item.key - 1;
    if (before->kind == PV_TOKEN_WITH && item.after->kind == PV_TOKEN_END)
        return cut(tokens, span_of_statement(tokens->text, before, item.after));
    if (item.after->kind == PV_TOKEN_END)
        return cut(tokens, pv_span_join(before->span, item.after[-1].span));
    const guint next = MAX(item.after[1].span.start, item.after->span.end);
    if (before->kind == PV_TOKEN_COMMA)
        return cut(tokens, (PvSpan){item.key->span.start, next});

    /* `with` must stay on the line of the next option, so the comments between go above it. */
    PvEdit edit = cut(tokens, (PvSpan){before->span.start, next});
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

static PvEdit
add_last_line(const char *text, const char *statement)
{
    const guint length = (guint)strlen(text);
    const bool at_line_start = length == 0 || text[length - 1] == '\n';
    return insert(length, g_strconcat(at_line_start ? "" : "\n", statement, "\n", NULL));
}

/* Puts `statement` after the one that `end` ends: on the next line, unless more follows on this. */
static PvEdit
add_after(const char *text, const PvToken *end, const char *statement)
{
    const guint next = skip_blanks(text, end->span.end);
    if (strchr("#\r\n", text[next]) == NULL)
        return insert(end->span.end, g_strconcat(" ", statement, ";", NULL));
    return insert(next + (guint)strcspn(text + next, "\r\n"), g_strconcat("\n", statement, NULL));
}

/* A new `with` goes after the statement that `end` ends or, for NULL, on the last line. */
static PvEdit
set_item(const PvTokens *tokens, Search search, const PvToken *end, const char *key,
         const char *value)
{
    const char *text = tokens->text;
    if (search.item.key != NULL)
        return value != NULL ? change_item(search.item, value) : remove_item(tokens, search.item);
    if (value == NULL)
        return leave_alone(text);
    g_autofree char *item = g_strconcat(key, *value != '\0' ? " = " : "", value, NULL);
    if (search.tail != NULL)
        return insert(search.tail->span.end, g_strconcat(", ", item, NULL));
    g_autofree char *statement = g_strconcat("with ", item, NULL);
    return end != NULL ? add_after(text, end, statement) : add_last_line(text, statement);
}

static PvEdit
set_option(const char *text, const char *key, const char *value)
{
    g_autoptr(PvTokens) tokens = pv_tokens_new(text);
    const Statements all = {0, tokens->list->len};
    return set_item(tokens, find_option(tokens, all, key), NULL, key, value);
}

PvEdit
pv_edit_set_option(const char *text, const char *key, const char *value)
{
    if (!pv_text_is_minibex(text))
        return set_option(text, key, value);
    g_autofree char *notes = pv_minibex_dup_notes(text);
    return pv_minibex_edit_notes(text, set_option(notes, key, value));
}

PvEdit
pv_edit_set_layer_option(const char *text, guint layer, const char *key, const char *value)
{
    if (pv_text_is_minibex(text))
        return layer == 0 ? pv_edit_set_option(text, key, value) : leave_alone(text);
    g_autoptr(PvTokens) tokens = pv_tokens_new(text);
    const Statements own = find_layer(tokens, layer);
    if (own.start == own.end)
        return leave_alone(text);
    return set_item(tokens, find_option(tokens, own, key), token_at(tokens, own.end - 1), key,
                    value);
}

/* Above the first statement, and so below the comments that open the text. */
static PvEdit
add_first_line(const PvTokens *tokens, const char *statement)
{
    if (tokens->list->len == 0)
        return add_last_line(tokens->text, statement);
    return insert(skip_blanks_back(tokens->text, token_at(tokens, 0)->span.start),
                  g_strconcat(statement, "\n", NULL));
}

static PvEdit
set_title(const char *text, const char *title)
{
    g_autoptr(PvTokens) tokens = pv_tokens_new(text);
    g_autofree char *quoted = title != NULL ? pv_edit_quote(title) : NULL;
    for (guint i = 0; i < tokens->list->len; i = skip_statement(tokens, i)) {
        const PvToken *first = token_at(tokens, i);
        if (first->kind != PV_TOKEN_TITLE)
            continue;
        const PvToken *end = pv_token_find_end(first);
        if (title == NULL)
            return cut(tokens, span_of_statement(text, first, end));
        if (end == first + 1)
            return insert(first->span.end, g_strconcat(" ", quoted, NULL));
        return (PvEdit){pv_span_join(first[1].span, end[-1].span), g_steal_pointer(&quoted)};
    }
    if (title == NULL)
        return leave_alone(text);
    g_autofree char *statement = g_strconcat("title ", quoted, NULL);
    return add_first_line(tokens, statement);
}

PvEdit
pv_edit_set_title(const char *text, const char *title)
{
    if (!pv_text_is_minibex(text))
        return set_title(text, title);
    g_autofree char *notes = pv_minibex_dup_notes(text);
    return pv_minibex_edit_notes(text, set_title(notes, title));
}

PvEdit
pv_edit_set_slider(const char *text, const char *name, const char *value)
{
    g_autoptr(PvTokens) tokens = pv_tokens_new(text);
    for (guint i = 0; i < tokens->list->len; i = skip_statement(tokens, i)) {
        const PvToken *let = token_at(tokens, i);
        if (let->kind != PV_TOKEN_LET || let[1].kind != PV_TOKEN_NAME ||
            !g_str_equal(let[1].symbol->name, name) || let[2].kind != PV_TOKEN_EQUAL)
            continue;
        const PvToken *after = let + 3;
        while (after->kind != PV_TOKEN_END && after->kind != PV_TOKEN_IN)
            after = pv_token_step_over(after);
        if (after == let + 3)
            return insert(let[2].span.end, g_strconcat(" ", value, NULL));
        return (PvEdit){pv_span_join(let[3].span, after[-1].span), g_strdup(value)};
    }
    return leave_alone(text);
}

char *
pv_edit_quote(const char *plain)
{
    GString *quoted = g_string_new("\"");
    for (const char *at = plain; *at != '\0'; at = g_utf8_next_char(at)) {
        const gunichar character = g_utf8_get_char(at);
        if (character == '"' || character == '\\')
            g_string_append_c(quoted, '\\');
        if (character != '\t' && g_unichar_iscntrl(character))
            g_string_append_printf(quoted, "\\u%04X", character);
        else
            g_string_append_unichar(quoted, character);
    }
    g_string_append_c(quoted, '"');
    return g_string_free(quoted, FALSE);
}

char *
pv_edit_apply(const PvEdit *edit, const char *text)
{
    GString *edited = g_string_new_len(text, edit->span.start);
    g_string_append(edited, edit->replacement);
    g_string_append(edited, text + edit->span.end);
    return g_string_free(edited, FALSE);
}
