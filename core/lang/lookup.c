#include "core/lang/lookup.h"

#include <glib/gi18n.h>
#include <string.h>

static PvExcerpt
excerpt(const PvPassage *passage, PvSpan span)
{
    return pv_report_excerpt(&(PvReport){.text = passage->text}, span);
}

static bool
covers(PvSpan span, guint offset)
{
    return span.start <= offset && offset < span.end;
}

static const PvToken *
find_token(const PvPassage *passage, guint offset)
{
    for (guint i = 0; passage->tokens != NULL && i < passage->tokens->len; i++) {
        const PvToken *token = &g_array_index(passage->tokens, PvToken, i);
        if (covers(token->span, offset))
            return token;
    }
    return NULL;
}

/* The statement that defines or declares `symbol`, if `passage` has it. */
static const PvStatement *
find_introduction(const PvPassage *passage, const PvSymbol *symbol)
{
    for (guint i = 0; passage->script != NULL && i < passage->script->statements->len; i++) {
        const PvStatement *statement = pv_script_get_statement(passage->script, i);
        if (statement->symbol == symbol)
            return statement;
    }
    return NULL;
}

static PvEntry *
describe_definition(const PvPassage *passage, const PvSymbol *symbol, guint line)
{
    const char *sequel = symbol->role == PV_ROLE_FUNCTION ? "(" : "";
    const PvStatement *let = find_introduction(passage, symbol);
    if (let == NULL || let->kind != PV_STATEMENT_LET)
        return pv_entry_new(PV_ENTRY_DEFINITION, symbol->name, sequel, g_strdup(symbol->name),
                            g_strdup_printf(_("Defined on line %u."), line));

    const char *head = passage->text + let->span.start;
    char *usage = g_strchomp(g_strndup(head, strcspn(head, "=#\r\n")));
    const PvExcerpt body = excerpt(passage, let->body->span);
    char *description =
        let->range != NULL
            ? g_strdup_printf(_("Stands for %s, with a slider over %s (line %u)."), body.text,
                              excerpt(passage, let->range->span).text, line)
            : g_strdup_printf(_("Stands for %s (line %u)."), body.text, line);
    return pv_entry_new(PV_ENTRY_DEFINITION, symbol->name, sequel, usage, description);
}

static PvEntry *
describe_variable(const PvPassage *passage, const PvSymbol *symbol, guint line)
{
    const PvStatement *declaration = passage != NULL ? find_introduction(passage, symbol) : NULL;
    char *description = NULL;
    if (declaration != NULL && declaration->range != NULL)
        description = g_strdup_printf(declaration->is_whole ? _("An integer in %s (line %u).")
                                                            : _("A variable in %s (line %u)."),
                                      excerpt(passage, declaration->range->span).text, line);
    else
        description =
            g_strdup(symbol->role == PV_ROLE_NONE ? _("A variable with no declared domain.")
                                                  : _("A variable."));
    return pv_entry_new(PV_ENTRY_VARIABLE, symbol->name, "", g_strdup(symbol->name), description);
}

static PvEntry *
describe_unknown(const PvSymbol *symbol)
{
    const char *name = symbol->name;
    const int stem = (int)strcspn(name, "'");
    char *description =
        name[stem] != '\0'
            ? g_strdup_printf(_("A derivative of the unknown function %.*s."), stem, name)
            : g_strdup_printf(_("An unknown function of the time; %s(0) is its value at 0."), name);
    return pv_entry_new(PV_ENTRY_VARIABLE, name, "", g_strdup(name), description);
}

PvEntry *
pv_look_up_name(PvOutline *outline, const PvOwnName *name)
{
    const PvSymbol *symbol = name->symbol;
    g_autoptr(PvPassage) passage = pv_outline_read(outline, name->offset);
    const guint line = pv_outline_find_line(outline, name->offset) + 1;
    if (symbol->role == PV_ROLE_CONSTANT || symbol->role == PV_ROLE_FUNCTION)
        return describe_definition(passage, symbol, line);
    if (symbol->role == PV_ROLE_UNKNOWN)
        return describe_unknown(symbol);
    if (symbol->role == PV_ROLE_VARIABLE)
        return describe_variable(passage, symbol, line);

    const PvToken *token = find_token(passage, name->offset - passage->start);
    const bool is_whole_word =
        token != NULL && token->kind == PV_TOKEN_NAME && token->symbol == symbol;
    return is_whole_word && !symbol->is_bound ? describe_variable(NULL, symbol, line) : NULL;
}

PvEntry *
pv_look_up_local(const PvSymbol *symbol)
{
    return pv_entry_new(PV_ENTRY_VARIABLE, symbol->name, "", g_strdup(symbol->name),
                        g_strdup(_("Known only in its function, sum or quantifier.")));
}

/* Whether the trees from `syntax` on use the name `token` in its outer meaning. */
static bool
has_outer_use(const PvSyntax *syntax, const PvToken *token)
{
    for (; syntax != NULL; syntax = syntax->next) {
        if (!covers(syntax->span, token->span.start))
            continue;
        const bool is_outer = syntax->kind == PV_SYNTAX_NAME || syntax->kind == PV_SYNTAX_CALL;
        if ((is_outer && syntax->symbol == token->symbol) || has_outer_use(syntax->first, token))
            return true;
    }
    return false;
}

static bool
is_local(const PvScript *script, const PvToken *token)
{
    for (guint i = 0; i < script->statements->len; i++) {
        const PvStatement *statement = pv_script_get_statement(script, i);
        if ((statement->symbol != NULL && statement->span.start == token->span.start) ||
            has_outer_use(statement->body, token) || has_outer_use(statement->range, token))
            return false;
    }
    return true;
}

static PvEntry *
look_up_token(PvOutline *outline, const PvPassage *passage, const PvToken *token)
{
    if (token->kind != PV_TOKEN_NAME)
        return pv_entry_new_for_token(token, excerpt(passage, token->span).text);
    const PvSymbol *symbol = token->symbol;
    if (symbol->is_bound && passage->script == NULL)
        return NULL;
    if (symbol->is_bound && is_local(passage->script, token))
        return pv_look_up_local(symbol);
    if (symbol->role == PV_ROLE_NONE)
        return describe_variable(NULL, symbol, 0);
    /* The y of y' = xy has a role, though it never stands alone. */
    const PvOwnName *name = pv_outline_find_name(outline, symbol);
    const PvOwnName here = {symbol, passage->start + token->span.start};
    return pv_look_up_name(outline, name != NULL ? name : &here);
}

/* A word of an option may be several tokens, as mean-value and 3b are. */
static PvSpan
widen_to_word(const char *text, PvSpan span)
{
    while (span.start > 0 && (g_ascii_isalnum(text[span.start - 1]) || text[span.start - 1] == '-'))
        span.start--;
    while (g_ascii_isalnum(text[span.end]) || text[span.end] == '-')
        span.end++;
    return span;
}

static PvEntry *
look_up_in_options(PvOutline *outline, const PvPassage *passage, const PvToken *token)
{
    const PvToken *key = &g_array_index(passage->tokens, PvToken, 1);
    while (pv_token_find_comma(key) < token)
        key = pv_token_find_comma(key) + 1;
    const PvOption *option = key->kind == PV_TOKEN_NAME ? pv_option_find(key->symbol->name) : NULL;
    if (option == NULL)
        return NULL;
    if (token == key)
        return pv_entry_new_for_option(option);

    const PvSpan span =
        option->form == PV_FORM_QUANTITY ? token->span : widen_to_word(passage->text, token->span);
    const PvOptionWord *word =
        option->words != NULL ? pv_option_find_word(option, excerpt(passage, span).text) : NULL;
    if (word != NULL)
        return pv_entry_new_for_value(option, word);
    if (token->kind != PV_TOKEN_NAME)
        return look_up_token(outline, passage, token);
    const PvOwnName *name = pv_outline_find_name(outline, token->symbol);
    return name != NULL ? pv_look_up_name(outline, name) : NULL;
}

PvEntry *
pv_look_up(PvOutline *outline, guint offset)
{
    g_autoptr(PvPassage) passage = pv_outline_read(outline, offset);
    if (passage == NULL || offset < passage->start)
        return NULL;
    const PvToken *token = find_token(passage, offset - passage->start);
    if (token == NULL)
        return NULL;
    const PvToken *first = &g_array_index(passage->tokens, PvToken, 0);
    return first->kind == PV_TOKEN_WITH && token > first
               ? look_up_in_options(outline, passage, token)
               : look_up_token(outline, passage, token);
}
