/* Sums, products, signs and powers: how tightly each binds, and where a reader could doubt it. */
#include <string.h>

#include "core/lang/parser.h"

enum {
    BAR_LOOKAHEAD = 1000 /* in tokens; keeps parsing linear */
};

/* Whether the bar at `bar` is best read as opening, because the next one can only close: it
 * follows a factor, and no factor follows it. So it is in |2|x| - 1| and in 2||x| - 1|. */
static bool
next_bar_closes(const PvToken *bar)
{
    if (!pv_token_starts_factor(bar + 1) || !pv_token_touches_next(bar))
        return false;
    const PvToken *next = bar + 1;
    for (int depth = 0; next->kind != PV_TOKEN_BAR; next++) {
        depth += pv_token_opens(next) - pv_token_closes(next);
        if (depth < 0 || next - bar > BAR_LOOKAHEAD || next->kind == PV_TOKEN_END ||
            next->kind >= PV_TOKEN_AND)
            return false;
    }
    return !pv_token_is_operator(next - 1) && !pv_token_opens(next - 1) &&
           next[-1].kind != PV_TOKEN_FUNCTION && !pv_token_starts_factor(next + 1);
}

bool
pv_parser_sees_factor(const PvParser *parser)
{
    const PvToken *token = parser->token;
    if (token->kind != PV_TOKEN_BAR)
        return pv_token_starts_factor(token);
    if (parser->in_bars)
        return token[-1].kind == PV_TOKEN_NUMBER && next_bar_closes(token);
    if (token[1].kind == PV_TOKEN_BAR && pv_token_touches_next(token))
        return next_bar_closes(token + 1);
    return true;
}

/* e^xy and e^2x are too often meant as e^(xy) and e^(2x) to be read by the rule for x^2y. */
static bool
check_exponent_end(PvParser *parser, const PvSyntax *base, const PvSyntax *exponent)
{
    const PvToken *token = parser->token;
    if (!token->is_joined && !(base->kind == PV_SYNTAX_E && token[-1].kind == PV_TOKEN_NUMBER &&
                               token->kind == PV_TOKEN_NAME && pv_token_touches_next(token - 1)))
        return true;
    const PvSpan span = pv_span_join(exponent->span, token->span);
    return pv_report(parser->report, span,
                     "It is not clear where this exponent ends. Write '^(%s)', or put a space "
                     "after the exponent.",
                     pv_report_excerpt(parser->report, span).text);
}

static PvSyntax *
parse_operand(PvParser *parser)
{
    if (!pv_parser_enter(parser))
        return NULL;
    PvSyntax *operand = pv_parser_need_term(parser, pv_parse_factor(parser));
    pv_parser_leave(parser);
    return operand;
}

PvSyntax *
pv_parse_factor(PvParser *parser)
{
    const PvToken *first = parser->token;
    if (pv_token_is_sign(first)) {
        parser->token++;
        PvSyntax *operand = parse_operand(parser);
        if (operand == NULL || first->kind == PV_TOKEN_PLUS)
            return operand;
        return pv_parser_combine(parser, PV_SYNTAX_NEGATION, first->span, operand, NULL);
    }

    PvSyntax *base = pv_parse_primary(parser);
    if (base == NULL || !pv_parser_accept(parser, PV_TOKEN_POWER))
        return base;
    PvSyntax *exponent = pv_parser_need_term(parser, base) ? parse_operand(parser) : NULL;
    if (exponent == NULL || !check_exponent_end(parser, base, exponent))
        return NULL;
    return pv_parser_combine(parser, PV_SYNTAX_POWER, base->span, base, exponent);
}

/* Refuses a factor that follows `before` without an operator, where that is likely a slip. */
static bool
check_juxtaposition(PvParser *parser, const PvSyntax *before)
{
    PvReport *report = parser->report;
    const PvToken *token = parser->token;
    if (token->kind == PV_TOKEN_NUMBER && token[-1].kind == PV_TOKEN_NUMBER &&
        strspn(report->text + token->span.start, "0123456789") == 3)
        return pv_report(report, pv_span_join(token[-1].span, token->span),
                         "A number has no spaces between its thousands. Close it up, or write "
                         "'*' to multiply.");
    if (token->kind == PV_TOKEN_NUMBER)
        return pv_report(report, token->span,
                         "An operator is missing before %s. To multiply, write '*' or put the "
                         "number first; for a power, write '^'.",
                         pv_report_excerpt(report, token->span).text);
    if (token->is_joined && before->joint == PV_TOKEN_DIVIDE) {
        const PvSpan span = pv_span_join(before->span, token->span);
        return pv_report(report, span,
                         "It is not clear how much of this divides. Write '/(%s)', or put '*' "
                         "after the divisor.",
                         pv_report_excerpt(report, span).text);
    }
    if (token->kind == PV_TOKEN_BAR && pv_token_is_sign(token + 1) &&
        before->kind != PV_SYNTAX_NUMBER)
        return pv_report(report, token->span,
                         "It is not clear whether this bar opens or closes. Write 'abs(...)'.");
    if (token->kind == PV_TOKEN_OPEN_SQUARE && token[1].kind != PV_TOKEN_END &&
        token[2].kind == PV_TOKEN_CLOSE_SQUARE && before->kind == PV_SYNTAX_NAME)
        return pv_report(report, pv_span_join(before->span, token[2].span),
                         "An index is part of a name. Write '%s_%s'.", before->symbol->name,
                         pv_report_excerpt(report, token[1].span).text);
    return true;
}

static bool
add_factor(PvParser *parser, PvParts *factors, PvTokenKind joint)
{
    return pv_parts_add(factors, joint, pv_parser_need_term(parser, pv_parse_factor(parser)));
}

static bool
sees_product_operator(const PvParser *parser)
{
    return parser->token->kind == PV_TOKEN_TIMES || parser->token->kind == PV_TOKEN_DIVIDE;
}

static PvSyntax *
parse_product(PvParser *parser)
{
    PvSyntax *first = pv_parse_factor(parser);
    if (first == NULL || (!sees_product_operator(parser) && !pv_parser_sees_factor(parser)))
        return first;
    if (pv_parser_need_term(parser, first) == NULL)
        return NULL;

    PvParts factors = pv_parser_start_list(parser, PV_SYNTAX_FACTORS, first);
    for (;;) {
        PvTokenKind joint = PV_TOKEN_TIMES;
        if (sees_product_operator(parser))
            joint = parser->token++->kind;
        else if (!pv_parser_sees_factor(parser))
            return factors.whole;
        else if (!check_juxtaposition(parser, factors.last))
            return NULL;
        if (!add_factor(parser, &factors, joint))
            return NULL;
    }
}

/* A function ends the argument of the one before it: sin x cos y. */
static bool
sees_more_argument(const PvParser *parser)
{
    const PvToken *token = parser->token;
    if (token->kind == PV_TOKEN_NAME)
        return token->symbol->role != PV_ROLE_FUNCTION;
    return token->kind != PV_TOKEN_FUNCTION && token->kind != PV_TOKEN_SUM &&
           token->kind != PV_TOKEN_INTEGRAL && token->kind != PV_TOKEN_PRODUCT &&
           pv_parser_sees_factor(parser);
}

static const PvSyntax *
strip_signs_and_powers(const PvSyntax *factor)
{
    while (factor->kind == PV_SYNTAX_NEGATION || factor->kind == PV_SYNTAX_POWER)
        factor = factor->first;
    return factor;
}

static bool
is_coefficient(const PvSyntax *factor)
{
    const PvSyntaxKind kind = strip_signs_and_powers(factor)->kind;
    return kind == PV_SYNTAX_NUMBER || kind == PV_SYNTAX_PI;
}

/* Anything may follow a coefficient, as in sin 2(x + 1), and names may follow names. */
static bool
clearly_continues_argument(const PvParser *parser, const PvSyntax *before)
{
    if (is_coefficient(before))
        return true;
    before = strip_signs_and_powers(before);
    return (before->kind == PV_SYNTAX_NAME || before->kind == PV_SYNTAX_LOCAL) &&
           (parser->token->kind == PV_TOKEN_NAME || parser->token->kind == PV_TOKEN_PI);
}

/* A '*' or a '/' ends the argument, which in sin pi/2, sin 2*x and sin x/2 is seldom meant. It is
 * meant before another function, after a bar, in sin x/x, and with spaces as in sin x / 2. */
static bool
clearly_ends_argument(const PvParser *parser, const PvSyntax *last)
{
    const PvToken *token = parser->token;
    if (!sees_product_operator(parser) || token[1].kind == PV_TOKEN_FUNCTION ||
        token[-1].kind == PV_TOKEN_BAR)
        return true;
    return !is_coefficient(last) &&
           (!pv_token_touches_next(token - 1) ||
            (token->kind == PV_TOKEN_DIVIDE && token[1].kind == PV_TOKEN_NAME));
}

static PvSyntax *
refuse_unclear_argument(PvParser *parser)
{
    pv_report(parser->report, parser->token->span,
              "It is not clear whether this belongs to the function before it. Put brackets round "
              "the function's argument.");
    return NULL;
}

PvSyntax *
pv_parse_bare_argument(PvParser *parser)
{
    PvSyntax *first = pv_parser_need_term(parser, pv_parse_factor(parser));
    if (first == NULL)
        return NULL;
    PvParts factors = sees_more_argument(parser)
                          ? pv_parser_start_list(parser, PV_SYNTAX_FACTORS, first)
                          : (PvParts){first, first};
    while (sees_more_argument(parser)) {
        if (!check_juxtaposition(parser, factors.last))
            return NULL;
        if (!clearly_continues_argument(parser, factors.last))
            return refuse_unclear_argument(parser);
        if (!add_factor(parser, &factors, PV_TOKEN_TIMES))
            return NULL;
    }
    return clearly_ends_argument(parser, factors.last) ? factors.whole
                                                       : refuse_unclear_argument(parser);
}

/* A product, with its tolerance if it has one. */
static PvSyntax *
parse_addend(PvParser *parser)
{
    PvSyntax *centre = parse_product(parser);
    if (centre == NULL || !pv_parser_accept(parser, PV_TOKEN_PLUS_MINUS))
        return centre;
    PvSyntax *radius = pv_parser_need_term(parser, parse_product(parser));
    if (radius == NULL || pv_parser_need_term(parser, centre) == NULL)
        return NULL;
    return pv_parser_combine(parser, PV_SYNTAX_TOLERANCE, centre->span, centre, radius);
}

PvSyntax *
pv_parse_sum(PvParser *parser)
{
    PvSyntax *first = parse_addend(parser);
    if (first == NULL || !pv_token_is_sign(parser->token))
        return first;
    if (pv_parser_need_term(parser, first) == NULL)
        return NULL;

    PvParts terms = pv_parser_start_list(parser, PV_SYNTAX_TERMS, first);
    while (pv_token_is_sign(parser->token)) {
        const PvTokenKind joint = parser->token++->kind;
        if (!pv_parts_add(&terms, joint, pv_parser_need_term(parser, parse_addend(parser))))
            return NULL;
    }
    return terms.whole;
}

PvSyntax *
pv_parse_term(PvParser *parser)
{
    return pv_parser_need_term(parser, pv_parse_sum(parser));
}
