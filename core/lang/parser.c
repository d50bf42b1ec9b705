#include "core/lang/parser.h"

#include <glib/gi18n.h>

#include "core/lang/bounds.h"

enum {
    BLOCK_SIZE = 256
};

typedef struct {
    const PvSymbol *symbol;
    guint hidden; /* its entry in `slots` outside */
} Local;

PvSyntax *
pv_parser_new_node(PvParser *parser, PvSyntaxKind kind, PvSpan span)
{
    PvScript *script = parser->script;
    if (script->size % BLOCK_SIZE == 0)
        g_ptr_array_add(script->blocks, g_new(PvSyntax, BLOCK_SIZE));
    PvSyntax *block = g_ptr_array_index(script->blocks, script->blocks->len - 1);
    PvSyntax *node = &block[script->size++ % BLOCK_SIZE];
    *node = (PvSyntax){.kind = kind, .span = span};
    return node;
}

PvSyntax *
pv_parser_combine(PvParser *parser, PvSyntaxKind kind, PvSpan start, PvSyntax *first,
                  PvSyntax *second)
{
    PvSyntax *node = pv_parser_new_node(parser, kind, pv_span_join(start, parser->token[-1].span));
    node->first = first;
    first->next = second;
    return node;
}

bool
pv_parts_add(PvParts *parts, PvTokenKind joint, PvSyntax *part)
{
    if (part == NULL)
        return false;
    part->joint = joint;
    *(parts->last != NULL ? &parts->last->next : &parts->whole->first) = part;
    parts->last = part;
    parts->whole->span.end = part->span.end;
    return true;
}

PvParts
pv_parser_start_list(PvParser *parser, PvSyntaxKind kind, PvSyntax *first)
{
    return (PvParts){pv_parser_combine(parser, kind, first->span, first, NULL), first};
}

bool
pv_parser_accept(PvParser *parser, PvTokenKind kind)
{
    if (parser->token->kind != kind)
        return false;
    parser->token++;
    return true;
}

bool
pv_parser_expect(PvParser *parser, PvTokenKind kind, const char *wanted)
{
    return pv_parser_accept(parser, kind) || pv_parser_refuse(parser, wanted);
}

void
pv_parser_blame_decimal_comma(PvParser *parser, const PvToken *first)
{
    PvReport *report = parser->report;
    for (const PvToken *comma = parser->token; comma > first; comma--) {
        if (comma->kind == PV_TOKEN_COMMA && comma[-1].kind == PV_TOKEN_NUMBER &&
            comma[1].kind == PV_TOKEN_NUMBER && pv_token_touches_next(comma - 1) &&
            pv_token_touches_next(comma)) {
            pv_report(report, pv_span_join(comma[-1].span, comma[1].span),
                      "A decimal number has a point, not a comma. Write %s.%s.",
                      pv_report_excerpt(report, comma[-1].span).text,
                      pv_report_excerpt(report, comma[1].span).text);
            return;
        }
    }
}

/* Reports the tokens that are wrong whatever was expected. */
static void
blame_token(PvParser *parser)
{
    PvReport *report = parser->report;
    const PvToken *token = parser->token;
    if (token->kind == PV_TOKEN_INVALID && report->error == NULL)
        report->error = g_error_copy(parser->script->tokens->mistake);
    else if (pv_token_starts_matrix(token))
        pv_report(report, token->span,
                  token->kind == PV_TOKEN_MATRIX
                      ? N_("A matrix cannot stand here. Name it, as in 'let A = matrix(1, 2; 2, "
                           "3)', and use it in 'linear A x = b' or 'eigen A'.")
                      : N_("A vector cannot stand here. Name it, as in 'let b = vector(1, 2)', and "
                           "use it in 'linear A x = b'."));
    else if (pv_token_names_task(token))
        pv_report(report, token->span,
                  "'%s' starts a statement. Put it on a new line, or after a ';'.",
                  pv_report_excerpt(report, token->span).text);
    else if (token->kind == PV_TOKEN_COMMA && token > parser->statement)
        pv_parser_blame_decimal_comma(parser, token - 1);
}

bool
pv_parser_refuse(PvParser *parser, const char *wanted)
{
    PvReport *report = parser->report;
    const PvToken *token = parser->token;
    const char *phrase = g_dpgettext2(NULL, "expected", wanted);
    blame_token(parser);
    if (token->kind != PV_TOKEN_END && token->span.end > token->span.start)
        /* Translators: a sign in quotes, or a phrase of the context "expected". */
        return pv_report(report, token->span, "Expected %s, but found '%s'.", phrase,
                         pv_report_excerpt(report, token->span).text);
    if (token->kind == PV_TOKEN_POWER)
        /* Translators: a sign in quotes, or a phrase of the context "expected". */
        return pv_report(report, token[2].span, "Expected %s, but found an exponent.", phrase);
    /* The brackets of a raised exponent have no text of their own. */
    do
        token--;
    while (token->span.end == token->span.start);
    /* Translators: a sign in quotes, or a phrase of the context "expected". */
    return pv_report(report, token->span, "Expected %s after '%s'.", phrase,
                     pv_report_excerpt(report, token->span).text);
}

bool
pv_parser_expect_string(PvParser *parser)
{
    const PvToken *token = parser->token;
    /* Whatever else is wrong with the words of a caption, they first need their quotes. */
    if (token->kind == PV_TOKEN_INVALID &&
        g_unichar_isalpha(g_utf8_get_char(parser->report->text + token->span.start)))
        return pv_report(parser->report, token->span, "Put this text in double quotes.");
    return pv_parser_expect(parser, PV_TOKEN_STRING, NC_("expected", "a text in double quotes"));
}

bool
pv_parser_add_statement(PvParser *parser, PvStatement statement)
{
    PvScript *script = parser->script;
    if (script->statements->len > 0) {
        const PvStatement *before = pv_script_get_statement(script, script->statements->len - 1);
        statement.first_use = before->first_use + before->use_count;
    }
    statement.use_count = script->uses->len - statement.first_use;
    statement.depth = parser->depth;
    parser->depth = 0;
    g_array_append_val(script->statements, statement);
    return true;
}

static bool
descend(PvParser *parser)
{
    parser->level++;
    parser->depth = MAX(parser->depth, parser->level);
    return parser->level <= PV_MAX_NESTING ||
           pv_report_too_deep(parser->report, parser->token[-1].span);
}

bool
pv_parser_enter(PvParser *parser)
{
    parser->operand = parser->token;
    return descend(parser);
}

void
pv_parser_leave(PvParser *parser)
{
    parser->level--;
}

bool
pv_parser_open(PvParser *parser, PvOutside *outside)
{
    const PvToken *bracket = parser->token++;
    *outside = (PvOutside){parser->level, parser->in_bars};
    parser->in_bars = bracket->kind == PV_TOKEN_BAR;
    return bracket == parser->operand || descend(parser);
}

bool
pv_parser_close(PvParser *parser, PvTokenKind kind, PvOutside outside)
{
    parser->level = outside.level;
    parser->in_bars = outside.in_bars;
    return pv_parser_expect(parser, kind,
                            kind == PV_TOKEN_CLOSE_ROUND    ? "')'"
                            : kind == PV_TOKEN_CLOSE_SQUARE ? "']'"
                            : kind == PV_TOKEN_CLOSE_CURLY  ? "'}'"
                                                            : NC_("expected", "a closing '|'"));
}

PvSyntax *
pv_parser_take_new_name(PvParser *parser)
{
    const PvToken *token = parser->token;
    if ((token->kind > PV_TOKEN_NAME && token->kind <= PV_TOKEN_PRODUCT) ||
        pv_token_starts_matrix(token)) {
        const bool is_constant = token->kind >= PV_TOKEN_PI && token->kind <= PV_TOKEN_INFINITY;
        pv_report(parser->report, token->span,
                  is_constant ? N_("'%s' is a built-in constant. Choose another name.")
                              : N_("'%s' is a built-in function. Choose another name."),
                  pv_report_excerpt(parser->report, token->span).text);
        return NULL;
    }
    if (!pv_parser_expect(parser, PV_TOKEN_NAME, NC_("expected", "a name")))
        return NULL;
    PvSyntax *name = pv_parser_new_node(parser, PV_SYNTAX_NAME, token->span);
    name->symbol = token->symbol;
    return name;
}

void
pv_parser_init_scope(PvParser *parser)
{
    parser->scope = g_array_new(FALSE, FALSE, sizeof(Local));
    parser->slots = g_new0(guint, g_hash_table_size(parser->script->tokens->symbols));
}

void
pv_parser_clear_scope(PvParser *parser)
{
    g_array_unref(parser->scope);
    g_free(parser->slots);
}

bool
pv_parser_bind(PvParser *parser, PvSyntax *name, guint group)
{
    guint *slot = &parser->slots[name->symbol->index];
    if (*slot > group)
        return pv_report(parser->report, name->span, "'%s' stands twice in this list. Rename one.",
                         name->symbol->name);
    const Local local = {name->symbol, *slot};
    name->kind = PV_SYNTAX_LOCAL;
    name->slot = parser->scope->len;
    g_array_append_val(parser->scope, local);
    *slot = parser->scope->len;
    return true;
}

void
pv_parser_unbind(PvParser *parser, guint group)
{
    for (guint i = parser->scope->len; i-- > group;) {
        const Local *local = &g_array_index(parser->scope, Local, i);
        parser->slots[local->symbol->index] = local->hidden;
    }
    g_array_set_size(parser->scope, group);
}

PvSyntax *
pv_parser_need_term(PvParser *parser, PvSyntax *syntax)
{
    if (syntax == NULL || !pv_syntax_is_relation(syntax))
        return syntax;
    pv_report(parser->report, syntax->span,
              "This is a relation, but a number is needed here. Join relations with 'and' or "
              "'or'.");
    return NULL;
}

PvSyntax *
pv_parser_need_relation(PvParser *parser, PvSyntax *syntax)
{
    if (syntax == NULL || pv_syntax_is_relation(syntax))
        return syntax;
    blame_token(parser);
    const PvExcerpt excerpt = pv_report_excerpt(parser->report, syntax->span);
    if (parser->script->tokens->task == PV_TOKEN_END &&
        syntax->span.start == parser->statement->span.start)
        pv_report(parser->report, syntax->span,
                  "'%s' is an expression, not a relation. Compare it with something, as in "
                  "'%s <= 1', or put 'range' before it to see its values.",
                  excerpt.text, excerpt.text);
    else
        pv_report(
            parser->report, syntax->span,
            "'%s' is an expression, not a relation. Compare it with something, as in '%s %s'.",
            excerpt.text, excerpt.text,
            parser->script->tokens->task == PV_TOKEN_SOLVE ? "= 0" : "<= 1");
    return NULL;
}
