/* The operands of expressions: numbers, names, calls and what stands in brackets. */
#include <glib/gi18n.h>

#include "core/lang/lexicon.h"
#include "core/lang/names.h"
#include "core/lang/parser.h"
#include "core/lang/unknowns.h"

static PvSyntax *
take_leaf(PvParser *parser, PvSyntaxKind kind)
{
    PvSyntax *leaf = pv_parser_new_node(parser, kind, parser->token++->span);
    leaf->digits = leaf->span;
    return leaf;
}

/* Takes the closing bracket, which then ends `node`. */
static PvSyntax *
close_node(PvParser *parser, PvSyntax *node, PvTokenKind bracket, PvOutside outside)
{
    if (node == NULL || !pv_parser_close(parser, bracket, outside))
        return NULL;
    node->span.end = parser->token[-1].span.end;
    return node;
}

static PvSyntax *
parse_group(PvParser *parser)
{
    const PvSpan start = parser->token->span;
    PvOutside outside;
    PvSyntax *inner = pv_parser_open(parser, &outside) ? pv_parse_logic(parser) : NULL;
    if (inner != NULL)
        inner->span.start = start.start;
    return close_node(parser, inner, PV_TOKEN_CLOSE_ROUND, outside);
}

static PvSyntax *
apply(PvParser *parser, PvOp op, PvSpan start, PvSyntax *argument)
{
    if (argument == NULL)
        return NULL;
    PvSyntax *node = pv_parser_combine(parser, PV_SYNTAX_FUNCTION, start, argument, NULL);
    node->op = op;
    return node;
}

static PvSyntax *
parse_bars(PvParser *parser)
{
    const PvSpan start = parser->token->span;
    PvOutside outside;
    PvSyntax *inner = pv_parser_open(parser, &outside) ? pv_parse_term(parser) : NULL;
    return close_node(parser, apply(parser, PV_OP_ABS, start, inner), PV_TOKEN_BAR, outside);
}

/* A bracket of terms between commas, as the parts of `node`. Returns their number, or 0. */
static guint
parse_list(PvParser *parser, PvSyntax *node)
{
    PvParts parts = {.whole = node};
    PvOutside outside;
    guint count = 0;
    const PvTokenKind bracket = parser->token->kind - PV_TOKEN_OPEN_ROUND + PV_TOKEN_CLOSE_ROUND;
    if (!pv_parser_open(parser, &outside))
        return 0;
    do {
        if (!pv_parts_add(&parts, PV_TOKEN_COMMA, pv_parse_term(parser)))
            return 0;
        count++;
    } while (pv_parser_accept(parser, PV_TOKEN_COMMA));
    if (node->kind == PV_SYNTAX_INTERVAL && parser->token->kind == PV_TOKEN_CLOSE_ROUND) {
        pv_report(parser->report, parser->token->span,
                  "An interval ends with ']', also at inf. To leave an end out, use '<'.");
        return 0;
    }
    return close_node(parser, node, bracket, outside) != NULL ? count : 0;
}

static bool
parse_arguments(PvParser *parser, const PvToken *name, PvSyntax *node, guint arity)
{
    PvReport *report = parser->report;
    if (parser->token->kind != PV_TOKEN_OPEN_ROUND)
        return pv_parser_refuse(parser, NC_("expected", "the function's arguments in brackets"));
    const guint count = parse_list(parser, node);
    const bool is_open_ended = node->kind == PV_SYNTAX_FUNCTION && pv_lexicon_takes_many(node->op);
    if (count == 0 || count == arity || (count > arity && is_open_ended))
        return count > 0;
    if (count > arity)
        pv_parser_blame_decimal_comma(parser, name);

    const PvExcerpt typed = pv_report_excerpt(report, name->span);
    if (node->kind == PV_SYNTAX_FUNCTION && node->op == PV_OP_LN)
        return pv_report(
            report, node->span,
            "'%s' takes 1 argument, but has %u here. For the base b, write 'ln(x)/ln(b)'.",
            typed.text, count);
    return pv_report(report, node->span,
                     is_open_ended
                         ? ngettext("'%s' takes at least %u argument, but has %u here.",
                                    "'%s' takes at least %u arguments, but has %u here.", arity)
                         : ngettext("'%s' takes %u argument, but has %u here.",
                                    "'%s' takes %u arguments, but has %u here.", arity),
                     typed.text, arity, count);
}

static bool
is_written(const PvParser *parser, const PvToken *token, const char *text)
{
    return g_str_equal(pv_report_excerpt(parser->report, token->span).text, text);
}

/* The exponent of sin^2 x, which is left NULL for sin^-1 x: that turns `op` into its inverse. */
static bool
parse_function_power(PvParser *parser, PvOp *op, PvSyntax **exponent)
{
    const PvSpan start = parser->token[-1].span;
    const bool is_bracketed = pv_parser_accept(parser, PV_TOKEN_OPEN_ROUND);
    const bool is_negative = pv_parser_accept(parser, PV_TOKEN_MINUS);
    const PvToken *number = parser->token;
    if (!pv_parser_expect(parser, PV_TOKEN_NUMBER,
                          NC_("expected", "a number (other powers go last, as in 'sin(x)^n')")) ||
        (is_bracketed && !pv_parser_expect(parser, PV_TOKEN_CLOSE_ROUND, "')'")))
        return false;
    if (!is_negative) {
        *exponent = pv_parser_new_node(parser, PV_SYNTAX_NUMBER, number->span);
        (*exponent)->digits = number->span;
        return true;
    }
    const char *name = pv_operation_get(*op)->name;
    g_autofree char *inverse = g_strconcat("a", name, NULL);
    *op = pv_lexicon_find_function(inverse);
    if (*op != PV_N_OPS && (is_written(parser, number, "1") || is_written(parser, number, "¹")))
        return true;
    return pv_report(parser->report, pv_span_join(start, number->span),
                     "A negative power of a function could mean an inverse. To divide, write the "
                     "power last, as in '%s(x)^-1'.",
                     name);
}

static PvSyntax *
parse_function(PvParser *parser)
{
    const PvToken *name = parser->token++;
    PvOp op = name->op;
    PvSyntax *exponent = NULL;
    if (pv_parser_accept(parser, PV_TOKEN_POWER) && !parse_function_power(parser, &op, &exponent))
        return NULL;

    const guint arity = pv_operation_get(op)->arity;
    PvSyntax *node = NULL;
    if (parser->token->kind == PV_TOKEN_OPEN_ROUND || arity > 1) {
        node = pv_parser_new_node(parser, PV_SYNTAX_FUNCTION, name->span);
        node->op = op;
        if (!parse_arguments(parser, name, node, arity))
            return NULL;
    } else if (pv_parser_enter(parser)) {
        node = apply(parser, op, name->span, pv_parse_bare_argument(parser));
        pv_parser_leave(parser);
    }
    if (node == NULL || exponent == NULL)
        return node;
    return pv_parser_combine(parser, PV_SYNTAX_POWER, name->span, node, exponent);
}

static PvSyntax *
parse_root(PvParser *parser)
{
    const PvSpan start = parser->token++->span;
    const bool is_bracketed = parser->token->kind == PV_TOKEN_OPEN_ROUND;
    if (!pv_parser_enter(parser))
        return NULL;
    PvSyntax *radicand =
        pv_parser_need_term(parser, is_bracketed ? parse_group(parser) : pv_parse_factor(parser));
    pv_parser_leave(parser);
    if (radicand != NULL && !is_bracketed && pv_token_touches_next(parser->token - 1) &&
        (parser->token->kind == PV_TOKEN_NAME || parser->token->kind == PV_TOKEN_PI)) {
        pv_report(parser->report, pv_span_join(start, parser->token->span),
                  "It is not clear where this root ends. Put brackets round what is under it.");
        return NULL;
    }
    return apply(parser, PV_OP_SQRT, start, radicand);
}

/* y(x) and y(0) look like values of a function, and nobody writes a product so. */
static bool
check_not_called(PvParser *parser, const PvToken *name)
{
    if (name[1].kind != PV_TOKEN_OPEN_ROUND || !pv_token_touches_next(name) ||
        (name[2].kind != PV_TOKEN_NAME && name[2].kind != PV_TOKEN_NUMBER) ||
        (name[3].kind != PV_TOKEN_CLOSE_ROUND && name[3].kind != PV_TOKEN_COMMA))
        return true;
    const char *word = name->symbol->name;
    return pv_report(parser->report, name->span,
                     "'%s' is not a function. Define one with 'let %s(x) = ...', or write "
                     "'%s*(...)' for a product.",
                     word, word, word);
}

static PvSyntax *
parse_name(PvParser *parser)
{
    const PvToken *name = parser->token++;
    const PvSymbol *symbol = name->symbol;
    PvSyntax *node = pv_parser_new_node(parser, PV_SYNTAX_NAME, name->span);
    node->symbol = symbol;

    if (parser->slots[symbol->index] > 0) {
        node->kind = PV_SYNTAX_LOCAL;
        node->slot = parser->slots[symbol->index] - 1;
    } else if (symbol->role == PV_ROLE_CONSTANT || symbol->role == PV_ROLE_FUNCTION) {
        const PvUse use = {symbol, name->span, parser->level};
        g_array_append_val(parser->script->uses, use);
        if (symbol->role == PV_ROLE_FUNCTION) {
            node->kind = PV_SYNTAX_CALL;
            return parse_arguments(parser, name, node, symbol->arity) ? node : NULL;
        }
    } else if (symbol->role == PV_ROLE_UNKNOWN) {
        if (!pv_token_takes_time(name, parser->statement))
            return node;
        node->kind = PV_SYNTAX_SAMPLE;
        return parse_arguments(parser, name, node, 1) ? node : NULL;
    } else if (symbol->role == PV_ROLE_NONE && symbol->is_bound &&
               !pv_name_is_simple(symbol->name)) {
        pv_report(parser->report, name->span,
                  "'%s' is known only inside the function, sum or quantifier that introduces it. "
                  "For a variable of this name, add '%s in [a, b]'.",
                  symbol->name, symbol->name);
        return NULL;
    }
    return check_not_called(parser, name) ? node : NULL;
}

PvSyntax *
pv_parse_indexed(PvParser *parser, PvSyntaxKind kind, PvSpan start, guint group)
{
    PvSyntax *index = pv_parser_take_new_name(parser);
    if (index == NULL ||
        !pv_parser_expect(parser, PV_TOKEN_IN, NC_("expected", "a range such as 'in 1..5'")))
        return NULL;
    PvParts parts = {.whole = pv_parser_new_node(parser, kind, start)};
    parts.whole->symbol = index->symbol;
    if (!pv_parts_add(&parts, PV_TOKEN_IN, pv_parse_term(parser)) ||
        !pv_parser_expect(parser, PV_TOKEN_DOTS, NC_("expected", "a range such as 1..5")) ||
        !pv_parts_add(&parts, PV_TOKEN_DOTS, pv_parse_term(parser)) ||
        !pv_parser_bind(parser, index, group))
        return NULL;

    PvSyntax *body = NULL;
    if (kind != PV_SYNTAX_INTEGRAL && pv_parser_accept(parser, PV_TOKEN_COMMA)) {
        body = pv_parser_enter(parser) ? pv_parse_indexed(parser, kind, start, group) : NULL;
        pv_parser_leave(parser);
    } else if (pv_parser_expect(parser, PV_TOKEN_COLON, NC_("expected", "':' and then the term"))) {
        body = kind == PV_SYNTAX_GENERATOR ? pv_parse_entry(parser) : pv_parse_term(parser);
    }
    return pv_parts_add(&parts, PV_TOKEN_COLON, body) ? parts.whole : NULL;
}

static PvSyntax *
parse_series(PvParser *parser, PvSyntaxKind kind)
{
    const PvSpan start = parser->token++->span;
    const guint group = parser->scope->len;
    PvOutside outside;
    if (parser->token->kind != PV_TOKEN_OPEN_ROUND) {
        pv_parser_refuse(parser, kind == PV_SYNTAX_INTEGRAL
                                     ? NC_("expected", "a bracket such as '(s in 0..t: y(s))'")
                                     : NC_("expected", "a bracket such as '(k in 1..5: x^k)'"));
        return NULL;
    }
    PvSyntax *series =
        pv_parser_open(parser, &outside) ? pv_parse_indexed(parser, kind, start, group) : NULL;
    pv_parser_unbind(parser, group);
    return close_node(parser, series, PV_TOKEN_CLOSE_ROUND, outside);
}

PvSyntax *
pv_parse_set(PvParser *parser)
{
    const PvToken *first = parser->token;
    const bool is_interval = first->kind == PV_TOKEN_OPEN_SQUARE;
    if (!is_interval && first->kind != PV_TOKEN_OPEN_CURLY) {
        pv_parser_refuse(parser, NC_("expected", "an interval in square brackets, such as [0, 1]"));
        return NULL;
    }
    PvSyntax *set =
        pv_parser_new_node(parser, is_interval ? PV_SYNTAX_INTERVAL : PV_SYNTAX_UNION, first->span);
    const guint count = parse_list(parser, set);
    if (count == 0)
        return NULL;
    if (is_interval ? count == 2 : (count > 1 || set->first->kind == PV_SYNTAX_INTERVAL))
        return set;
    pv_parser_blame_decimal_comma(parser, first);
    pv_report_message(
        parser->report, set->span,
        is_interval ? _("An interval has two ends, as in [0, 1]. To group, use round brackets.")
                    : _("Braces hold a union, as in {[0, 1], [2, 3]}. To group, use round "
                        "brackets."));
    return NULL;
}

PvSyntax *
pv_parse_primary(PvParser *parser)
{
    switch (parser->token->kind) {
    case PV_TOKEN_NUMBER:
        return take_leaf(parser, PV_SYNTAX_NUMBER);
    case PV_TOKEN_PI:
        return take_leaf(parser, PV_SYNTAX_PI);
    case PV_TOKEN_E:
        return take_leaf(parser, PV_SYNTAX_E);
    case PV_TOKEN_INFINITY:
        return take_leaf(parser, PV_SYNTAX_INFINITY);
    case PV_TOKEN_NAME:
        return parse_name(parser);
    case PV_TOKEN_FUNCTION:
        return parse_function(parser);
    case PV_TOKEN_ROOT:
        return parse_root(parser);
    case PV_TOKEN_SUM:
        return parse_series(parser, PV_SYNTAX_SUM);
    case PV_TOKEN_INTEGRAL:
        return parse_series(parser, PV_SYNTAX_INTEGRAL);
    case PV_TOKEN_PRODUCT:
        return parse_series(parser, PV_SYNTAX_PRODUCT);
    case PV_TOKEN_BAR:
        return parse_bars(parser);
    case PV_TOKEN_OPEN_ROUND:
        return parse_group(parser);
    case PV_TOKEN_OPEN_SQUARE:
    case PV_TOKEN_OPEN_CURLY:
        return pv_parse_set(parser);
    case PV_TOKEN_PLUS_MINUS:
        pv_report(parser->report, parser->token->span,
                  "A tolerance needs a centre, as in '2.5 +- 0.5'. For either sign, join two "
                  "relations with 'or'.");
        return NULL;
    default:
        pv_parser_refuse(parser, NC_("expected", "a number, a name or a bracket"));
        return NULL;
    }
}
