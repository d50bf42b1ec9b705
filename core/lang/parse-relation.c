/* Comparisons, logic and quantifiers. */
#include "core/lang/parser.h"

#include <glib/gi18n.h>

static PvSyntax *
parse_chain(PvParser *parser, PvSyntax *first)
{
    PvParts chain = pv_parser_start_list(parser, PV_SYNTAX_CHAIN, first);
    while (pv_token_is_comparison(parser->token)) {
        const PvToken *comparison = parser->token++;
        if (comparison->kind == PV_TOKEN_NOT_EQUAL && chain.last->joint == PV_TOKEN_NOT_EQUAL) {
            pv_report(parser->report, comparison->span,
                      "A chain of '!=' leaves open whether its ends differ. Join the pairs with "
                      "'and'.");
            return NULL;
        }
        if (!pv_parts_add(&chain, comparison->kind, pv_parse_term(parser)))
            return NULL;
    }
    return chain.whole;
}

static PvSyntax *
parse_comparison(PvParser *parser)
{
    PvSyntax *first = pv_parse_sum(parser);
    if (first == NULL)
        return NULL;
    if (pv_token_is_comparison(parser->token))
        return pv_parser_need_term(parser, first) ? parse_chain(parser, first) : NULL;

    const bool is_negated =
        parser->token[0].kind == PV_TOKEN_NOT && parser->token[1].kind == PV_TOKEN_IN;
    parser->token += is_negated;
    if (!pv_parser_accept(parser, PV_TOKEN_IN))
        return first;
    PvSyntax *set = pv_parser_need_term(parser, first) ? pv_parse_set(parser) : NULL;
    if (set == NULL)
        return NULL;
    PvSyntax *test = pv_parser_combine(parser, PV_SYNTAX_MEMBERSHIP, first->span, first, set);
    return is_negated ? pv_parser_combine(parser, PV_SYNTAX_NOT, first->span, test, NULL) : test;
}

/* Each name is a level, as it will be a quantifier of its own. */
static PvSyntax *
parse_bound_names(PvParser *parser)
{
    PvParts names = {.whole = pv_parser_new_node(parser, PV_SYNTAX_TERMS, parser->token->span)};
    do {
        if (!pv_parts_add(&names, PV_TOKEN_COMMA, pv_parser_take_new_name(parser)) ||
            !pv_parser_enter(parser))
            return NULL;
    } while (pv_parser_accept(parser, PV_TOKEN_COMMA));
    return names.whole;
}

/* From the names on: s, t in [0, 1]: body. A further domain starts a quantifier within this one. */
static PvSyntax *
parse_quantified(PvParser *parser, PvSyntaxKind kind, PvSpan start, guint group)
{
    PvParts parts = {.whole = pv_parser_new_node(parser, kind, start)};
    parts.whole->is_whole = pv_parser_accept(parser, PV_TOKEN_INTEGER);
    if (!pv_parts_add(&parts, PV_TOKEN_COMMA, parse_bound_names(parser)) ||
        !pv_parser_expect(parser, PV_TOKEN_IN, NC_("expected", "a domain such as 'in [0, 1]'")))
        return NULL;
    parser->operand = parser->token;
    if (!pv_parts_add(&parts, PV_TOKEN_IN, pv_parse_set(parser)))
        return NULL;
    for (PvSyntax *name = parts.whole->first->first; name != NULL; name = name->next) {
        if (!pv_parser_bind(parser, name, group))
            return NULL;
    }

    PvSyntax *body = NULL;
    if (pv_parser_accept(parser, PV_TOKEN_COMMA)) {
        body = parse_quantified(parser, kind, start, group);
    } else if (pv_parser_expect(parser, PV_TOKEN_COLON,
                                NC_("expected", "':' and then a relation"))) {
        parser->operand = parser->token;
        body = pv_parser_need_relation(parser, pv_parse_logic(parser));
    }
    return pv_parts_add(&parts, PV_TOKEN_COLON, body) ? parts.whole : NULL;
}

static PvSyntax *
parse_quantifier(PvParser *parser, PvSyntaxKind kind)
{
    const guint level = parser->level;
    const guint group = parser->scope->len;
    const PvSpan start = parser->token++->span;
    PvSyntax *quantifier = parse_quantified(parser, kind, start, group);
    pv_parser_unbind(parser, group);
    parser->level = level;
    return quantifier;
}

static PvSyntax *
parse_negation(PvParser *parser)
{
    const PvToken *first = parser->token;
    if (first->kind == PV_TOKEN_EXISTS)
        return parse_quantifier(parser, PV_SYNTAX_EXISTS);
    if (first->kind == PV_TOKEN_FORALL)
        return parse_quantifier(parser, PV_SYNTAX_FORALL);
    if (!pv_parser_accept(parser, PV_TOKEN_NOT))
        return parse_comparison(parser);

    PvSyntax *operand =
        pv_parser_enter(parser) ? pv_parser_need_relation(parser, parse_negation(parser)) : NULL;
    pv_parser_leave(parser);
    return operand ? pv_parser_combine(parser, PV_SYNTAX_NOT, first->span, operand, NULL) : NULL;
}

/* How many tokens the `and` or the `or` that is next has; 0 if there is none. */
static guint
measure_connective(const PvParser *parser, PvSyntaxKind kind)
{
    const PvToken *token = parser->token;
    if (kind == PV_SYNTAX_AND)
        return token->kind == PV_TOKEN_AND;
    if (token[0].kind == PV_TOKEN_BAR && token[1].kind == PV_TOKEN_BAR)
        return 2;
    return token->kind == PV_TOKEN_OR;
}

static PvSyntax *
parse_junction(PvParser *parser, PvSyntaxKind kind)
{
    PvParts parts = {0};
    for (;;) {
        PvSyntax *part =
            kind == PV_SYNTAX_OR ? parse_junction(parser, PV_SYNTAX_AND) : parse_negation(parser);
        const guint connective = measure_connective(parser, kind);
        if (parts.whole == NULL && connective == 0)
            return part;
        if (pv_parser_need_relation(parser, part) == NULL)
            return NULL;
        if (parts.whole == NULL)
            parts = pv_parser_start_list(parser, kind, part);
        else
            pv_parts_add(&parts, kind == PV_SYNTAX_OR ? PV_TOKEN_OR : PV_TOKEN_AND, part);
        if (connective == 0)
            return parts.whole;
        parser->token += connective;
    }
}

PvSyntax *
pv_parse_logic(PvParser *parser)
{
    return parse_junction(parser, PV_SYNTAX_OR);
}
