/* Statements, and the text as a whole. */
#include <glib/gi18n.h>

#include "core/lang/bounds.h"
#include "core/lang/names.h"
#include "core/lang/parser.h"

/* A list of new names, linked by `next`. */
static PvSyntax *
parse_names(PvParser *parser)
{
    PvSyntax list = {0};
    PvParts names = {.whole = &list};
    do {
        if (!pv_parts_add(&names, PV_TOKEN_COMMA, pv_parser_take_new_name(parser)))
            return NULL;
    } while (pv_parser_accept(parser, PV_TOKEN_COMMA));
    return list.first;
}

static bool
parse_declaration(PvParser *parser)
{
    PvStatement statement = {.kind = PV_STATEMENT_DECLARATION};
    statement.is_whole = pv_parser_accept(parser, PV_TOKEN_INTEGER);
    do {
        const PvSyntax *names = parse_names(parser);
        if (names == NULL)
            return false;
        statement.range = NULL;
        if (!statement.is_whole || parser->token->kind != PV_TOKEN_END) {
            if (pv_parser_expect(parser, PV_TOKEN_IN,
                                 NC_("expected", "a domain such as 'in [0, 1]'")))
                statement.range = pv_parse_set(parser);
            if (statement.range == NULL)
                return false;
        }
        for (const PvSyntax *name = names; name != NULL; name = name->next) {
            statement.symbol = name->symbol;
            statement.span = name->span;
            pv_parser_add_statement(parser, statement);
        }
        /* In `integer n in [0, 9], x in [0, 1]` it would be unclear whether x is whole. */
    } while (!statement.is_whole && pv_parser_accept(parser, PV_TOKEN_COMMA));
    return true;
}

static bool
parse_parameters(PvParser *parser)
{
    PvSyntax *names = parse_names(parser);
    for (PvSyntax *name = names; name != NULL; name = name->next) {
        if (!pv_parser_bind(parser, name, 0))
            return false;
    }
    return names != NULL &&
           pv_parser_expect(parser, PV_TOKEN_CLOSE_ROUND, NC_("expected", "',' or ')'"));
}

static bool
parse_let(PvParser *parser)
{
    const PvSyntax *name = pv_parser_take_new_name(parser);
    if (name == NULL)
        return false;
    const bool is_function = pv_parser_accept(parser, PV_TOKEN_OPEN_ROUND);
    if ((is_function && !parse_parameters(parser)) ||
        !pv_parser_expect(parser, PV_TOKEN_EQUAL, NC_("expected", "'=' and a value")))
        return false;

    PvStatement statement = {.kind = PV_STATEMENT_LET, .span = name->span, .symbol = name->symbol};
    if (!is_function && pv_token_starts_matrix(parser->token)) {
        statement.body = pv_parse_matrix(parser);
        return statement.body != NULL && pv_parser_check_matrix_end(parser) &&
               pv_parser_add_statement(parser, statement);
    }
    statement.body = pv_parse_term(parser);
    pv_parser_unbind(parser, 0);
    if (statement.body == NULL)
        return false;
    if (pv_token_is_comparison(parser->token))
        return pv_report(parser->report, parser->token->span,
                         "'let' names a number or a function, not a relation. Put the comparison "
                         "on a line of its own.");
    if (!is_function && pv_parser_accept(parser, PV_TOKEN_IN)) {
        statement.range = pv_parse_set(parser);
        if (statement.range == NULL)
            return false;
    }
    return pv_parser_add_statement(parser, statement);
}

static bool
parse_caption(PvParser *parser, PvStatementKind kind)
{
    const PvStatement statement = {.kind = kind, .span = parser->token->span};
    return pv_parser_expect_string(parser) && pv_parser_add_statement(parser, statement);
}

static bool
expect_end(PvParser *parser)
{
    PvReport *report = parser->report;
    const PvToken *token = parser->token;
    if (pv_token_closes(token))
        return pv_report(report, token->span,
                         "This bracket closes nothing. Take it out, or add its partner.");
    if (token->kind == PV_TOKEN_NOT && report->text[token->span.start] == '!')
        return pv_report(report, token->span,
                         "There is no factorial. For 5! write 'product(k in 1..5: k)'.");
    return token->kind == PV_TOKEN_END ||
           pv_parser_refuse(parser, token->kind == PV_TOKEN_COMMA
                                        ? NC_("expected", "';' or a new line between statements")
                                        : NC_("expected", "an operator or the end of the line"));
}

static bool
parse_relation(PvParser *parser)
{
    const PvToken *first = parser->token;
    PvSyntax *relation = NULL;
    if (!pv_token_is_operator(first) || pv_token_is_sign(first) || first->kind == PV_TOKEN_NOT) {
        relation = pv_parse_logic(parser);
        if (relation == NULL || !expect_end(parser))
            return false;
    }
    if (relation == NULL || (!pv_syntax_is_relation(relation) && first->kind == PV_TOKEN_PLUS))
        return pv_report(parser->report, first->span,
                         "A statement cannot start with this operator. To go on from the line "
                         "above, put it at the end of that line.");
    const PvStatement statement = {
        .kind = PV_STATEMENT_RELATION, .span = relation->span, .body = relation};
    return pv_parser_need_relation(parser, relation) != NULL &&
           pv_parser_add_statement(parser, statement);
}

/* What follows `solve`: nothing, or relations with commas between them. */
static bool
parse_solve(PvParser *parser)
{
    pv_parser_add_statement(parser, (PvStatement){.kind = PV_STATEMENT_TASK,
                                                  .span = parser->statement->span,
                                                  .task = PV_TOKEN_SOLVE});
    if (parser->token->kind == PV_TOKEN_END)
        return true;
    do {
        const PvToken *first = parser->token;
        if (pv_token_starts_declaration(first) && first[1].kind != PV_TOKEN_COMMA)
            return pv_report(
                parser->report, first->span,
                "A domain is a statement of its own. Put it on a new line, or after a ';'.");
        PvSyntax *relation = pv_parse_logic(parser);
        if (relation == NULL || (parser->token->kind != PV_TOKEN_COMMA && !expect_end(parser)))
            return false;
        pv_parser_blame_decimal_comma(parser, parser->token - 1);
        if (pv_parser_need_relation(parser, relation) == NULL || parser->report->error != NULL)
            return false;
        pv_parser_add_statement(
            parser,
            (PvStatement){.kind = PV_STATEMENT_RELATION, .span = relation->span, .body = relation});
    } while (pv_parser_accept(parser, PV_TOKEN_COMMA));
    return true;
}

/* Whether a round bracket is next that has a comma of its own. */
static bool
sees_pair(const PvParser *parser)
{
    if (parser->token->kind != PV_TOKEN_OPEN_ROUND)
        return false;
    const PvToken *token = parser->token + 1;
    while (token->kind != PV_TOKEN_END && token->kind != PV_TOKEN_COMMA && !pv_token_closes(token))
        token = pv_token_step_over(token);
    return token->kind == PV_TOKEN_COMMA;
}

static PvSyntax *
parse_pair(PvParser *parser)
{
    PvOutside outside;
    PvSyntax *first = pv_parser_open(parser, &outside) ? pv_parse_term(parser) : NULL;
    if (first == NULL || !pv_parser_expect(parser, PV_TOKEN_COMMA, "','"))
        return NULL;
    const PvToken *comma = parser->token - 1;
    first->next = pv_parse_term(parser);
    pv_parser_blame_decimal_comma(parser, comma - 1);
    if (parser->token->kind == PV_TOKEN_COMMA)
        pv_report(parser->report, parser->token->span,
                  "An image is drawn in the plane, so 'range' takes at most two expressions.");
    return parser->report->error == NULL && pv_parser_close(parser, PV_TOKEN_CLOSE_ROUND, outside)
               ? first
               : NULL;
}

/* `minimize`, `maximize`, `range`, `integrate` or `convex`, and what it is about. */
static bool
parse_task(PvParser *parser)
{
    const PvToken *word = parser->token++;
    PvStatement statement = {.kind = PV_STATEMENT_TASK, .span = word->span, .task = word->kind};
    const PvExcerpt typed = pv_report_excerpt(parser->report, word->span);
    if (parser->token->kind == PV_TOKEN_END)
        return pv_report(parser->report, word->span,
                         "'%s' needs an expression on the same line, as in '%s x^2 - x'.",
                         typed.text, typed.text);
    statement.body = word->kind == PV_TOKEN_RANGE && sees_pair(parser) ? parse_pair(parser)
                                                                       : pv_parse_logic(parser);
    if (statement.body == NULL)
        return false;
    if (word->kind != PV_TOKEN_RANGE && pv_syntax_is_relation(statement.body))
        return pv_report(parser->report, statement.body->span,
                         word->kind == PV_TOKEN_INTEGRATE || word->kind == PV_TOKEN_CONVEX
                             ? N_("'%s' takes an expression, not a relation. Put the domain, such "
                                  "as 'x in [0, 1]', on a line of its own.")
                             : N_("'%s' takes an expression, not a relation. Put each domain and "
                                  "each constraint on a line of its own."),
                         typed.text);
    return pv_parser_add_statement(parser, statement);
}

static bool
parse_statement(PvParser *parser)
{
    parser->statement = parser->token;
    if (pv_parser_accept(parser, PV_TOKEN_LET))
        return parse_let(parser);
    if (pv_parser_accept(parser, PV_TOKEN_WITH))
        return pv_parse_options(parser);
    if (pv_parser_accept(parser, PV_TOKEN_SOLVE))
        return parse_solve(parser);
    if (parser->token->kind == PV_TOKEN_LINEAR || parser->token->kind == PV_TOKEN_EIGEN)
        return pv_parse_matrix_task(parser);
    if (pv_token_names_task(parser->token))
        return parse_task(parser);
    if (pv_parser_accept(parser, PV_TOKEN_TITLE))
        return parse_caption(parser, PV_STATEMENT_TITLE);
    if (pv_parser_accept(parser, PV_TOKEN_LAYER))
        return parse_caption(parser, PV_STATEMENT_LAYER);
    if (pv_token_starts_declaration(parser->token))
        return parse_declaration(parser);
    return parse_relation(parser);
}

static bool
parse_statements(PvScript *script, PvReport *report)
{
    const GArray *list = script->tokens->list;
    if (list->len == 0)
        return true;
    const PvToken *last = &g_array_index(list, PvToken, list->len - 1);
    PvParser parser = {
        .report = report, .script = script, .token = &g_array_index(list, PvToken, 0)};
    pv_parser_init_scope(&parser);
    while (parser.token < last && parse_statement(&parser) && expect_end(&parser))
        parser.token++;
    pv_parser_clear_scope(&parser);
    return report->error == NULL;
}

static bool
check_token_count(const PvTokens *tokens, PvReport *report)
{
    return tokens->list->len <= PV_MAX_TOKENS ||
           pv_report_as(report, PV_TEXT_ERROR_LIMIT,
                        g_array_index(tokens->list, PvToken, PV_MAX_TOKENS).span,
                        "The text has more than %d million names, numbers and signs. Shorten it.",
                        PV_MAX_TOKENS / 1000000);
}

PvScript *
pv_script_parse_tokens(PvTokens *tokens, PvReport *report)
{
    g_autoptr(PvScript) script = g_new(PvScript, 1);
    *script = (PvScript){
        .tokens = tokens,
        .statements = g_array_new(FALSE, FALSE, sizeof(PvStatement)),
        .uses = g_array_new(FALSE, FALSE, sizeof(PvUse)),
        .blocks = g_ptr_array_new_with_free_func(g_free),
    };
    if (!check_token_count(tokens, report) || !parse_statements(script, report))
        return NULL;
    g_clear_pointer(&tokens->list, g_array_unref);
    return g_steal_pointer(&script);
}

PvScript *
pv_script_parse(PvReport *report)
{
    g_autoptr(PvTokens) tokens = pv_tokens_new(report->text);
    if (!check_token_count(tokens, report))
        return NULL;
    pv_names_survey(tokens);
    pv_names_resolve(tokens);
    return pv_script_parse_tokens(g_steal_pointer(&tokens), report);
}

void
pv_script_free(PvScript *script)
{
    pv_tokens_free(script->tokens);
    g_array_unref(script->statements);
    g_array_unref(script->uses);
    g_ptr_array_unref(script->blocks);
    g_free(script);
}
