/* Matrices and vectors, and the statements about them. */
#include "core/lang/parser.h"

#include <glib/gi18n.h>

static bool
ends_entry(const PvToken *token)
{
    return token->kind == PV_TOKEN_COMMA || token->kind == PV_TOKEN_SEMICOLON ||
           token->kind == PV_TOKEN_END || pv_token_closes(token);
}

/* Elsewhere [1, 2] [3, 4] is a product, but here it is two entries that lack their comma. */
static bool
check_separation(PvParser *parser)
{
    for (const PvToken *token = parser->token; !ends_entry(token);) {
        const bool is_set = pv_token_opens(token) && token->kind != PV_TOKEN_OPEN_ROUND;
        token = pv_token_step_over(token);
        if (is_set && pv_token_opens(token) && token->kind != PV_TOKEN_OPEN_ROUND)
            return pv_report(parser->report, token->span,
                             "Put ',' between two entries and ';' between two rows, also at the "
                             "end of a line. To multiply, write '*'.");
    }
    return true;
}

PvSyntax *
pv_parse_entry(PvParser *parser)
{
    const PvSpan start = parser->token->span;
    const bool is_forall = pv_parser_accept(parser, PV_TOKEN_FORALL);
    PvSyntax *value = check_separation(parser) ? pv_parse_term(parser) : NULL;
    return value != NULL && is_forall
               ? pv_parser_combine(parser, PV_SYNTAX_EVERY, start, value, NULL)
               : value;
}

/* The entries up to the next ';'. Returns their number, or 0. */
static guint
parse_row(PvParser *parser, PvParts *entries)
{
    guint count = 0;
    do {
        if (!pv_parts_add(entries, count == 0 ? PV_TOKEN_SEMICOLON : PV_TOKEN_COMMA,
                          pv_parse_entry(parser)))
            return 0;
        count++;
    } while (pv_parser_accept(parser, PV_TOKEN_COMMA));
    if (ends_entry(parser->token))
        return count;
    pv_parser_refuse(parser, NC_("expected", "',' between entries, ';' between rows, or ')'"));
    return 0;
}

static bool
parse_rows(PvParser *parser, PvSyntax *matrix)
{
    PvParts entries = {.whole = matrix};
    guint columns = 0;
    guint row = 0;
    if (parser->token[0].kind == PV_TOKEN_OPEN_SQUARE &&
        parser->token[1].kind == PV_TOKEN_OPEN_SQUARE)
        return pv_report(parser->report, parser->token->span,
                         "Square brackets hold an interval, not a row. Put ';' between the rows, "
                         "as in 'matrix(1, 2; 3, 4)'.");
    do {
        const PvSpan start = parser->token->span;
        const guint count = parse_row(parser, &entries);
        if (count == 0)
            return false;
        const PvSpan span = pv_span_join(start, entries.last->span);
        if (row++ > 0 && matrix->kind == PV_SYNTAX_VECTOR && MAX(count, columns) > 1)
            return pv_report(parser->report, span,
                             "A vector is one list, as in 'vector(1, 2, 3)'. For rows and columns, "
                             "write 'matrix'.");
        if (row > 1 && count != columns)
            return pv_report(parser->report, span,
                             ngettext("This is row %u, with %u entry, but the first row has %u. "
                                      "Make all rows equally long.",
                                      "This is row %u, with %u entries, but the first row has %u. "
                                      "Make all rows equally long.",
                                      count),
                             row, count, columns);
        columns = count;
    } while (pv_parser_accept(parser, PV_TOKEN_SEMICOLON) && !pv_token_closes(parser->token));
    return true;
}

static bool
parse_generator(PvParser *parser, PvSyntax *matrix)
{
    const guint group = parser->scope->len;
    matrix->first = pv_parse_indexed(parser, PV_SYNTAX_GENERATOR, parser->token->span, group);
    const guint indices = parser->scope->len - group;
    pv_parser_unbind(parser, group);
    if (matrix->first == NULL)
        return false;
    const bool is_vector = matrix->kind == PV_SYNTAX_VECTOR;
    return indices == (is_vector ? 1 : 2) ||
           pv_report_message(
               parser->report, matrix->first->span,
               is_vector ? _("A vector has one index, as in 'vector(i in 1..3: 1/i)'.")
                         : _("A matrix has two indices, for its rows and its columns, as in "
                             "'matrix(i in 1..3, j in 1..3: 1/(i + j))'."));
}

static bool
parse_contents(PvParser *parser, PvSyntax *matrix)
{
    const PvToken *token = parser->token;
    if (pv_parser_accept(parser, PV_TOKEN_STRING)) {
        matrix->first = pv_parser_new_node(parser, PV_SYNTAX_FILE, token->span);
        return true;
    }
    return token->kind != PV_TOKEN_END && token[1].kind == PV_TOKEN_IN
               ? parse_generator(parser, matrix)
               : parse_rows(parser, matrix);
}

PvSyntax *
pv_parse_matrix(PvParser *parser)
{
    const PvToken *word = parser->token++;
    const bool is_vector = word->kind == PV_TOKEN_VECTOR;
    PvSyntax *matrix =
        pv_parser_new_node(parser, is_vector ? PV_SYNTAX_VECTOR : PV_SYNTAX_MATRIX, word->span);
    PvOutside outside;
    if (parser->token->kind != PV_TOKEN_OPEN_ROUND) {
        pv_parser_refuse(parser,
                         is_vector ? NC_("expected", "round brackets, as in 'vector(1, 2)'")
                                   : NC_("expected", "round brackets, as in 'matrix(1, 2; 3, 4)'"));
        return NULL;
    }
    if (!pv_parser_open(parser, &outside) || !parse_contents(parser, matrix) ||
        !pv_parser_close(parser, PV_TOKEN_CLOSE_ROUND, outside))
        return NULL;
    matrix->span.end = parser->token[-1].span.end;
    return matrix;
}

/* A matrix, a vector, or the name of one. `wanted` completes "Expected ...". */
static PvSyntax *
parse_operand(PvParser *parser, const char *wanted)
{
    const PvToken *token = parser->token;
    if (pv_token_starts_matrix(token))
        return pv_parse_matrix(parser);
    if (token->kind == PV_TOKEN_NAME)
        return pv_parse_primary(parser);
    pv_parser_refuse(parser, wanted);
    return NULL;
}

/* The x = b of A x = b, as the `next` of `matrix`. */
static bool
parse_system(PvParser *parser, PvSyntax *matrix)
{
    pv_parser_accept(parser, PV_TOKEN_TIMES);
    if (parser->token->kind != PV_TOKEN_NAME)
        return pv_parser_refuse(parser,
                                NC_("expected", "a name for the unknowns, as in 'linear A x = b'"));
    PvSyntax *unknown = matrix->next = pv_parser_take_new_name(parser);
    if (!pv_parser_expect(parser, PV_TOKEN_EQUAL,
                          NC_("expected", "'=' and a vector, as in 'linear A x = b'")))
        return false;
    unknown->next = parse_operand(parser, NC_("expected", "a vector, such as 'vector(1, 2)'"));
    return unknown->next != NULL;
}

bool
pv_parse_matrix_task(PvParser *parser)
{
    const PvToken *word = parser->token++;
    const bool is_linear = word->kind == PV_TOKEN_LINEAR;
    PvSyntax *matrix =
        parse_operand(parser, is_linear ? NC_("expected", "a matrix, as in 'linear A x = b'")
                                        : NC_("expected", "a matrix, as in 'eigen A'"));
    return matrix != NULL && (!is_linear || parse_system(parser, matrix)) &&
           pv_parser_check_matrix_end(parser) &&
           pv_parser_add_statement(parser, (PvStatement){.kind = PV_STATEMENT_TASK,
                                                         .span = word->span,
                                                         .task = word->kind,
                                                         .body = matrix});
}

bool
pv_parser_check_matrix_end(PvParser *parser)
{
    const PvToken *token = parser->token;
    return ((token->kind < PV_TOKEN_PLUS || token->kind > PV_TOKEN_POWER) &&
            !pv_token_starts_factor(token)) ||
           pv_report(parser->report, token->span,
                     "There is no arithmetic on whole matrices and vectors. Calculate in the "
                     "entries, as in 'vector(i in 1..3: 2i +- 0.1)'.");
}
