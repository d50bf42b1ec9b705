#include "core/lang/outline.h"

#include <string.h>

#include "core/lang/names.h"

#define PARAGRAPH_SEPARATOR "\u2029"

typedef struct {
    PvSpan span;
    guint first; /* the index of its first token */
    guint count; /* of its tokens, with its PV_TOKEN_END */
} Statement;

struct PvOutline {
    char *text;
    guint length;
    PvTokens *tokens;
    GArray *lines;      /* PvSpan, each with its line end */
    GArray *statements; /* Statement */
    GArray *names;      /* PvOwnName */
    GArray *numbers;    /* guint, by symbol: 1 + its index in `names`, or 0 */
};

/* By the line ends that a text view knows. */
static void
find_lines(PvOutline *outline)
{
    const char *text = outline->text;
    PvSpan line = {0};
    for (guint i = 0; i < outline->length; i++) {
        if (text[i] == '\n' || (text[i] == '\r' && text[i + 1] != '\n'))
            line.end = i + 1;
        else if (strncmp(text + i, PARAGRAPH_SEPARATOR, strlen(PARAGRAPH_SEPARATOR)) == 0)
            line.end = i + strlen(PARAGRAPH_SEPARATOR);
        else
            continue;
        g_array_append_val(outline->lines, line);
        line.start = line.end;
    }
    line.end = outline->length;
    g_array_append_val(outline->lines, line);
}

static PvOwnName *
note_name(PvOutline *outline, const PvToken *token)
{
    guint *number = &g_array_index(outline->numbers, guint, token->symbol->index);
    if (*number == 0) {
        const PvOwnName name = {token->symbol, token->span.start};
        g_array_append_val(outline->names, name);
        *number = outline->names->len;
    }
    return &g_array_index(outline->names, PvOwnName, *number - 1);
}

static void
note_introduction(PvOutline *outline, const PvToken *token)
{
    if (token->kind == PV_TOKEN_NAME)
        note_name(outline, token)->offset = token->span.start;
}

static void
note_names(PvOutline *outline, const PvToken *first)
{
    if (first->kind == PV_TOKEN_WITH)
        return;
    for (const PvToken *token = first; token->kind != PV_TOKEN_END; token++) {
        if (token->kind == PV_TOKEN_NAME)
            note_name(outline, token);
    }
    if (first->kind == PV_TOKEN_LET)
        note_introduction(outline, first + 1);
    if (!pv_token_starts_declaration(first))
        return;
    /* `integer n` must not hide the statement that gives n its domain. */
    const PvToken *end = pv_token_find_end(first);
    if (first->kind == PV_TOKEN_INTEGER && !pv_token_closes(end - 1))
        return;
    for (const PvToken *name = first + (first->kind == PV_TOKEN_INTEGER); name < end;
         name = pv_token_find_comma(name) + 1)
        note_introduction(outline, name);
}

PvOutline *
pv_outline_new_take(char *text)
{
    PvOutline *outline = g_new(PvOutline, 1);
    *outline = (PvOutline){
        .text = text,
        .length = (guint)strlen(text),
        .tokens = pv_tokens_new(text),
        .lines = g_array_new(FALSE, FALSE, sizeof(PvSpan)),
        .statements = g_array_new(FALSE, FALSE, sizeof(Statement)),
        .names = g_array_new(FALSE, FALSE, sizeof(PvOwnName)),
        .numbers = g_array_new(FALSE, TRUE, sizeof(guint)),
    };
    find_lines(outline);
    pv_names_survey(outline->tokens);
    g_array_set_size(outline->numbers, g_hash_table_size(outline->tokens->symbols));

    const GArray *list = outline->tokens->list;
    for (guint i = 0; i < list->len;) {
        const PvToken *first = &g_array_index(list, PvToken, i);
        const PvToken *end = pv_token_find_end(first);
        const Statement statement = {pv_span_join(first->span, end->span), i,
                                     (guint)(end - first) + 1};
        g_array_append_val(outline->statements, statement);
        note_names(outline, first);
        i += statement.count;
    }
    return outline;
}

void
pv_outline_free(PvOutline *outline)
{
    pv_tokens_free(outline->tokens);
    g_array_unref(outline->lines);
    g_array_unref(outline->statements);
    g_array_unref(outline->names);
    g_array_unref(outline->numbers);
    g_free(outline->text);
    g_free(outline);
}

/* How many members of `list`, which each begin with their PvSpan, start at `offset` or before. */
static guint
count_up_to(GArray *list, guint offset)
{
    const gsize size = g_array_get_element_size(list);
    guint low = 0;
    for (guint high = list->len; low < high;) {
        const guint middle = low + (high - low) / 2;
        if (((const PvSpan *)(list->data + middle * size))->start <= offset)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

guint
pv_outline_get_line_start(const PvOutline *outline, guint line)
{
    return line < outline->lines->len ? g_array_index(outline->lines, PvSpan, line).start
                                      : outline->length;
}

guint
pv_outline_find_line(const PvOutline *outline, guint offset)
{
    return count_up_to(outline->lines, offset) - 1;
}

PvTokenKind
pv_outline_get_task(const PvOutline *outline)
{
    return outline->tokens->task;
}

bool
pv_outline_has_calculus(const PvOutline *outline)
{
    return outline->tokens->calculus.end > 0;
}

const GArray *
pv_outline_get_names(const PvOutline *outline)
{
    return outline->names;
}

const PvOwnName *
pv_outline_find_name(const PvOutline *outline, const PvSymbol *symbol)
{
    const guint number = symbol->index < outline->numbers->len
                             ? g_array_index(outline->numbers, guint, symbol->index)
                             : 0;
    return number > 0 ? &g_array_index(outline->names, PvOwnName, number - 1) : NULL;
}

static const Statement *
find_statement(const PvOutline *outline, guint offset)
{
    const PvSpan line =
        g_array_index(outline->lines, PvSpan, pv_outline_find_line(outline, offset));
    const guint before = count_up_to(outline->statements, offset);
    const Statement *all = (const Statement *)outline->statements->data;
    if (before > 0 && all[before - 1].span.end > line.start)
        return &all[before - 1];
    if (before < outline->statements->len && all[before].span.start < line.end)
        return &all[before];
    return NULL;
}

static PvTokens *
copy_tokens(const PvOutline *outline, const Statement *statement, const char *text)
{
    PvTokens *tokens = g_new(PvTokens, 1);
    *tokens = (PvTokens){
        .text = text,
        .list = g_array_sized_new(FALSE, FALSE, sizeof(PvToken), statement->count),
        .symbols = g_hash_table_ref(outline->tokens->symbols),
        .task = outline->tokens->task,
    };
    for (guint i = 0; i < statement->count; i++) {
        PvToken token = g_array_index(outline->tokens->list, PvToken, statement->first + i);
        token.span.start -= statement->span.start;
        token.span.end -= statement->span.start;
        g_array_append_val(tokens->list, token);
    }
    return tokens;
}

static bool
are_valid(const GArray *tokens)
{
    for (guint i = 0; i < tokens->len; i++) {
        if (g_array_index(tokens, PvToken, i).kind == PV_TOKEN_INVALID)
            return false;
    }
    return true;
}

PvPassage *
pv_outline_read(PvOutline *outline, guint offset)
{
    const Statement *statement = find_statement(outline, offset);
    if (statement == NULL)
        return NULL;
    PvPassage *passage = g_new0(PvPassage, 1);
    passage->start = statement->span.start;
    const guint length = statement->span.end - statement->span.start;
    if (length > PV_MAX_PASSAGE_BYTES)
        return passage;

    passage->text = g_strndup(outline->text + passage->start, length);
    g_autoptr(PvTokens) tokens = copy_tokens(outline, statement, passage->text);
    pv_names_resolve(tokens);
    passage->tokens = g_array_ref(tokens->list);
    g_auto(PvReport) report = {.text = passage->text};
    if (are_valid(passage->tokens))
        passage->script = pv_script_parse_tokens(g_steal_pointer(&tokens), &report);
    return passage;
}

void
pv_passage_free(PvPassage *passage)
{
    g_clear_pointer(&passage->script, pv_script_free);
    g_clear_pointer(&passage->tokens, g_array_unref);
    g_free(passage->text);
    g_free(passage);
}
