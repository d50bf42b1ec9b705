/* The options of a `with` statement. */
#include <glib/gi18n.h>
#include <string.h>

#include "core/lang/option-table.h"
#include "core/lang/parser.h"

static bool
parse_view(PvParser *parser, PvStatement *statement)
{
    const char *const wanted = NC_("expected", "two intervals, as in ([-1, 1], [0, 2])");
    if (!pv_parser_expect(parser, PV_TOKEN_OPEN_ROUND, wanted))
        return false;
    statement->body = pv_parse_set(parser);
    if (statement->body == NULL || !pv_parser_expect(parser, PV_TOKEN_COMMA, wanted))
        return false;
    statement->range = pv_parse_set(parser);
    return statement->range != NULL && pv_parser_expect(parser, PV_TOKEN_CLOSE_ROUND, "')'");
}

static bool
ends_value(const PvToken *token)
{
    return token->kind == PV_TOKEN_END || token->kind == PV_TOKEN_COMMA ||
           token->kind == PV_TOKEN_CLOSE_ROUND;
}

/* A word may be several tokens, as mean-value and 3b are. */
static const PvToken *
find_word_end(const PvToken *token)
{
    while (!ends_value(token + 1) && pv_token_touches_next(token))
        token++;
    return token;
}

static bool
parse_word(PvParser *parser, PvStatement *statement)
{
    if (ends_value(parser->token))
        return pv_parser_refuse(parser, NC_("expected", "a value"));
    const PvToken *last = find_word_end(parser->token);
    statement->word = pv_span_join(parser->token->span, last->span);
    parser->token = last + 1;
    return true;
}

static bool
parse_color(PvParser *parser, PvStatement *statement)
{
    const char *text = parser->report->text;
    const guint after = parser->token[-1].span.end;
    const guint start = after + (guint)strspn(text + after, " \t");
    const PvSpan color = {start, start + 7};
    if (text[start] == '#' && strspn(text + start + 1, "0123456789abcdefABCDEF") == 6)
        return pv_report(parser->report, color,
                         "A '#' starts a comment. Put the colour in double quotes: \"%.7s\".",
                         text + start);
    return parse_word(parser, statement);
}

/* The names of `axes` or, each with its value as its part, those of `slice` or `start`. */
static bool
parse_variables(PvParser *parser, PvStatement *statement)
{
    const bool has_values = statement->option->form != PV_FORM_AXES;
    g_autofree char *wanted =
        g_strdup_printf(C_("expected", "a bracket such as %s"), statement->option->example);
    PvSyntax *list = pv_parser_new_node(parser, PV_SYNTAX_TERMS, parser->token->span);
    PvParts names = {.whole = list};
    if (!pv_parser_expect(parser, PV_TOKEN_OPEN_ROUND, wanted))
        return false;
    do {
        if (!pv_parts_add(&names, PV_TOKEN_COMMA, pv_parser_take_new_name(parser)))
            return false;
        if (has_values &&
            pv_parser_expect(parser, PV_TOKEN_EQUAL, NC_("expected", "'=' and a value"))) {
            names.last->first = pv_parse_term(parser);
            pv_parser_blame_decimal_comma(parser, parser->token - 1);
        }
    } while (parser->report->error == NULL && pv_parser_accept(parser, PV_TOKEN_COMMA));
    list->span.end = parser->token->span.end;
    statement->body = list;
    return parser->report->error == NULL &&
           pv_parser_expect(parser, PV_TOKEN_CLOSE_ROUND, NC_("expected", "',' or ')'"));
}

/* The bracket may as well start a term, as in (1 + h)/2. */
static bool
sees_list(const PvParser *parser)
{
    return parser->token->kind == PV_TOKEN_OPEN_ROUND &&
           ends_value(pv_token_step_over(parser->token));
}

static bool
parse_point(PvParser *parser, PvStatement *statement)
{
    const PvToken *first = parser->token;
    if (first->kind == PV_TOKEN_OPEN_ROUND && first[1].kind == PV_TOKEN_NAME &&
        first[2].kind == PV_TOKEN_EQUAL)
        return parse_variables(parser, statement);
    const bool is_list = sees_list(parser);
    PvParts values = {.whole = pv_parser_new_node(parser, PV_SYNTAX_TERMS, first->span)};
    statement->body = values.whole;
    parser->token += is_list;
    do {
        if (!pv_parts_add(&values, PV_TOKEN_COMMA, pv_parse_term(parser)))
            return false;
    } while (is_list && pv_parser_accept(parser, PV_TOKEN_COMMA));
    return !is_list ||
           pv_parser_expect(parser, PV_TOKEN_CLOSE_ROUND, NC_("expected", "',' or ')'"));
}

/* A name that the text does not define can only be meant as a method, if a misspelt one. */
static bool
sees_method(const PvParser *parser, const PvOption *option)
{
    const PvToken *first = parser->token;
    if (ends_value(first))
        return false;
    const PvSpan word = pv_span_join(first->span, find_word_end(first)->span);
    return pv_option_find_word(option, pv_report_excerpt(parser->report, word).text) != NULL ||
           (first->kind == PV_TOKEN_NAME && first->symbol->role == PV_ROLE_NONE);
}

static bool
parse_method_or_width(PvParser *parser, PvStatement *statement)
{
    const bool is_method = sees_method(parser, statement->option);
    if (is_method ? statement->word.end > 0 : statement->body != NULL) {
        pv_parser_blame_decimal_comma(parser, parser->token - 2);
        return pv_report(parser->report, parser->token->span,
                         "'compare' takes one method and one width, as in 'compare = %s'.",
                         statement->option->example);
    }
    if (is_method)
        return parse_word(parser, statement);
    statement->body = pv_parse_term(parser);
    return statement->body != NULL;
}

static bool
parse_rival(PvParser *parser, PvStatement *statement)
{
    if (!sees_list(parser))
        return parse_method_or_width(parser, statement);
    parser->token++;
    do {
        if (!parse_method_or_width(parser, statement))
            return false;
    } while (pv_parser_accept(parser, PV_TOKEN_COMMA));
    return pv_parser_expect(parser, PV_TOKEN_CLOSE_ROUND, NC_("expected", "',' or ')'"));
}

/* The words become the parts of the body, which have only their spans. */
static bool
parse_words(PvParser *parser, PvStatement *statement)
{
    const PvSpan start = parser->token->span;
    PvParts words = {.whole = pv_parser_new_node(parser, PV_SYNTAX_TERMS, start)};
    const bool is_list = pv_parser_accept(parser, PV_TOKEN_OPEN_ROUND);
    do {
        if (!parse_word(parser, statement))
            return false;
        pv_parts_add(&words, PV_TOKEN_COMMA,
                     pv_parser_new_node(parser, PV_SYNTAX_TERMS, statement->word));
    } while (is_list && pv_parser_accept(parser, PV_TOKEN_COMMA));
    if (is_list && !pv_parser_expect(parser, PV_TOKEN_CLOSE_ROUND, NC_("expected", "',' or ')'")))
        return false;
    statement->body = words.whole;
    statement->word = pv_span_join(start, parser->token[-1].span);
    return true;
}

static bool
parse_value(PvParser *parser, PvStatement *statement)
{
    switch (statement->option->form) {
    case PV_FORM_NUMBER:
        statement->body = pv_parse_term(parser);
        return statement->body != NULL;
    case PV_FORM_QUANTITY:
        if (parser->token->kind != PV_TOKEN_NUMBER)
            return pv_parser_refuse(parser, NC_("expected", "a positive number and a unit"));
        statement->body = pv_parse_primary(parser);
        if (parser->token->kind == PV_TOKEN_NAME || parser->token->kind == PV_TOKEN_IN)
            statement->word = parser->token++->span;
        return true;
    case PV_FORM_VIEW:
        return parse_view(parser, statement);
    case PV_FORM_TEXT:
        statement->word = parser->token->span;
        return pv_parser_expect_string(parser);
    case PV_FORM_COLOR:
        return parse_color(parser, statement);
    case PV_FORM_AXES:
    case PV_FORM_SLICE:
        return parse_variables(parser, statement);
    case PV_FORM_POINT:
        return parse_point(parser, statement);
    case PV_FORM_SET:
        return parse_words(parser, statement);
    case PV_FORM_RIVAL:
        return parse_rival(parser, statement);
    default:
        return parse_word(parser, statement);
    }
}

static bool
parse_option(PvParser *parser)
{
    const PvToken *key = parser->token;
    if (!pv_parser_expect(parser, PV_TOKEN_NAME,
                          NC_("expected", "the name of an option, such as 'eps'")))
        return false;
    PvStatement statement = {.kind = PV_STATEMENT_OPTION, .span = key->span};
    statement.option = pv_option_find(key->symbol->name);
    if (statement.option == NULL && key[-1].kind == PV_TOKEN_COMMA &&
        pv_option_find_word(pv_option_find("overlay"), key->symbol->name) != NULL)
        return pv_report(parser->report, key->span,
                         "'%s' is no option. Several forms go in brackets, as in 'overlay = "
                         "(natural, slope)'.",
                         key->symbol->name);
    if (statement.option == NULL)
        return pv_option_report_unknown(parser->report, key->symbol->name, key->span);

    if (pv_parser_accept(parser, PV_TOKEN_EQUAL)) {
        if (!parse_value(parser, &statement))
            return false;
    } else if (statement.option->form != PV_FORM_FLAG && !statement.option->is_also_flag) {
        return pv_report(parser->report, key->span, "'%s' needs a value, as in '%s = %s'.",
                         statement.option->key, statement.option->key, statement.option->example);
    }
    pv_parser_blame_decimal_comma(parser, parser->token - 1);
    return parser->report->error == NULL && pv_parser_add_statement(parser, statement);
}

bool
pv_parse_options(PvParser *parser)
{
    do {
        if (!parse_option(parser))
            return false;
    } while (pv_parser_accept(parser, PV_TOKEN_COMMA));
    return parser->token->kind == PV_TOKEN_END ||
           pv_parser_refuse(parser, NC_("expected", "a comma between options"));
}
