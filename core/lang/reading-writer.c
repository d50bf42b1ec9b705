#include "core/lang/reading-writer.h"

#include <string.h>

static const char *const joints[] = {
    [PV_TOKEN_PLUS] = " + ",      [PV_TOKEN_MINUS] = " − ",         [PV_TOKEN_TIMES] = "·",
    [PV_TOKEN_DIVIDE] = "/",      [PV_TOKEN_COMMA] = ", ",          [PV_TOKEN_AND] = " and ",
    [PV_TOKEN_OR] = " or ",       [PV_TOKEN_LESS] = " < ",          [PV_TOKEN_LESS_EQUAL] = " ≤ ",
    [PV_TOKEN_GREATER] = " > ",   [PV_TOKEN_GREATER_EQUAL] = " ≥ ", [PV_TOKEN_EQUAL] = " = ",
    [PV_TOKEN_NOT_EQUAL] = " ≠ ", [PV_TOKEN_SEMICOLON] = "; ",
};

void
pv_writer_put_as(PvReadingWriter *writer, PvFace face, const char *text)
{
    GString *written = writer->reading->text;
    const guint start = (guint)written->len;
    g_string_append(written, text);
    const PvRun run = {{start, (guint)written->len}, face, writer->raises};
    g_array_append_val(writer->reading->runs, run);
}

void
pv_writer_put(PvReadingWriter *writer, const char *text)
{
    pv_writer_put_as(writer, PV_FACE_PLAIN, text);
}

void
pv_writer_follow_cursor(PvReadingWriter *writer, PvSpan span)
{
    if (span.start <= writer->cursor)
        writer->reading->cursor = (guint)writer->reading->text->len;
}

static char *
dup_typed(const PvReadingWriter *writer, PvSpan span)
{
    return g_strndup(writer->passage->text + span.start, span.end - span.start);
}

void
pv_writer_put_typed(PvReadingWriter *writer, PvSpan span)
{
    g_autofree char *typed = dup_typed(writer, span);
    pv_writer_put(writer, typed);
}

/* Digits that were typed raised come down, as their run is raised. */
static void
write_number(PvReadingWriter *writer, const PvSyntax *number)
{
    g_autofree char *typed = dup_typed(writer, number->digits);
    g_autofree char *digits = g_utf8_normalize(typed, -1, G_NORMALIZE_NFKC);
    pv_writer_put(writer, digits);
}

static void
write_part(PvReadingWriter *writer, const PvSyntax *part, bool is_bracketed)
{
    if (is_bracketed)
        pv_writer_put(writer, "(");
    pv_write_syntax(writer, part);
    if (is_bracketed)
        pv_writer_put(writer, ")");
}

static bool
is_sum(const PvSyntax *syntax)
{
    return syntax->kind == PV_SYNTAX_TERMS || syntax->kind == PV_SYNTAX_TOLERANCE;
}

/* Whether no operator stands in it outside brackets. */
static bool
is_closed(const PvSyntax *syntax)
{
    return !is_sum(syntax) && syntax->kind != PV_SYNTAX_FACTORS &&
           syntax->kind != PV_SYNTAX_NEGATION && syntax->kind != PV_SYNTAX_POWER;
}

static bool
starts_with_minus(const PvSyntax *syntax)
{
    return (syntax->kind == PV_SYNTAX_FACTORS ? syntax->first : syntax)->kind == PV_SYNTAX_NEGATION;
}

static bool
needs_brackets(const PvSyntax *list, const PvSyntax *part)
{
    const bool has_two_signs = part != list->first && starts_with_minus(part);
    switch (list->kind) {
    case PV_SYNTAX_TERMS:
        return is_sum(part) || has_two_signs;
    case PV_SYNTAX_FACTORS:
        return is_sum(part) || has_two_signs || part->kind == PV_SYNTAX_FACTORS;
    case PV_SYNTAX_AND:
    case PV_SYNTAX_OR:
        return part->kind >= PV_SYNTAX_AND;
    default:
        return false;
    }
}

/* A quotient that more factors follow gets brackets: 1/2x is (1/2)·x. */
static bool
ends_quotient(const PvSyntax *list, const PvSyntax *part)
{
    return list->kind == PV_SYNTAX_FACTORS && part != list->first &&
           part->joint == PV_TOKEN_DIVIDE && part->next != NULL;
}

static void
write_list(PvReadingWriter *writer, const PvSyntax *list)
{
    const bool is_junction = list->kind == PV_SYNTAX_AND || list->kind == PV_SYNTAX_OR;
    for (const PvSyntax *part = list->first; part != NULL; part = part->next) {
        if (ends_quotient(list, part))
            pv_writer_put(writer, "(");
    }
    for (const PvSyntax *part = list->first; part != NULL; part = part->next) {
        if (part != list->first)
            pv_writer_put_as(writer, is_junction ? PV_FACE_KEYWORD : PV_FACE_PLAIN,
                             joints[part->joint]);
        write_part(writer, part, needs_brackets(list, part));
        if (ends_quotient(list, part))
            pv_writer_put(writer, ")");
    }
}

static void
write_between(PvReadingWriter *writer, const char *opening, const PvSyntax *list,
              const char *closing)
{
    pv_writer_put(writer, opening);
    write_list(writer, list);
    pv_writer_put(writer, closing);
}

static bool
is_absolute(const PvSyntax *syntax)
{
    return syntax->kind == PV_SYNTAX_FUNCTION && syntax->op == PV_OP_ABS;
}

static bool
holds_absolute(const PvSyntax *syntax)
{
    for (const PvSyntax *part = syntax->first; part != NULL; part = part->next) {
        if (is_absolute(part) || holds_absolute(part))
            return true;
    }
    return false;
}

/* Bars within bars are what a reader stumbles over, so only the innermost are kept. */
static void
write_function(PvReadingWriter *writer, const PvSyntax *function)
{
    if (is_absolute(function) && !holds_absolute(function)) {
        write_between(writer, "|", function, "|");
        return;
    }
    pv_writer_put(writer, pv_operation_get(function->op)->name);
    write_between(writer, "(", function, ")");
}

static bool
is_plain_base(const PvReadingWriter *writer, const PvSyntax *base)
{
    if (base->kind == PV_SYNTAX_NUMBER) {
        g_autofree char *digits = dup_typed(writer, base->digits);
        return strpbrk(digits, "eE") == NULL;
    }
    return is_closed(base) && (base->kind != PV_SYNTAX_FUNCTION || is_absolute(base));
}

static void
write_power(PvReadingWriter *writer, const PvSyntax *base, const PvSyntax *exponent)
{
    write_part(writer, base, !is_plain_base(writer, base));
    if (writer->raises == PV_MAX_RAISES) {
        pv_writer_put(writer, "^");
        write_part(writer, exponent, !is_closed(exponent));
        return;
    }
    writer->raises++;
    write_part(writer, exponent, exponent->kind == PV_SYNTAX_POWER);
    writer->raises--;
}

static void
write_indexed(PvReadingWriter *writer, const PvSyntax *series)
{
    const PvSyntax *last = series->first->next;
    pv_writer_put_as(writer, PV_FACE_NAME, series->symbol->name);
    pv_writer_put(writer, " ∈ ");
    write_part(writer, series->first, is_sum(series->first));
    pv_writer_put(writer, "..");
    write_part(writer, last, is_sum(last));
    pv_writer_put(writer, last->next->kind == PV_SYNTAX_GENERATOR ? ", " : ": ");
    pv_write_syntax(writer, last->next);
}

void
pv_write_membership(PvReadingWriter *writer, const PvSyntax *set)
{
    pv_writer_put(writer, " ∈ ");
    pv_write_syntax(writer, set);
}

static void
write_quantifier(PvReadingWriter *writer, const PvSyntax *quantifier)
{
    const PvSyntax *domain = quantifier->first->next;
    pv_writer_put_as(writer, PV_FACE_KEYWORD,
                     quantifier->kind == PV_SYNTAX_EXISTS ? "exists " : "forall ");
    if (quantifier->is_whole)
        pv_writer_put_as(writer, PV_FACE_KEYWORD, "integer ");
    write_list(writer, quantifier->first);
    pv_write_membership(writer, domain);
    pv_writer_put(writer, ": ");
    write_part(writer, domain->next, true);
}

void
pv_write_syntax(PvReadingWriter *writer, const PvSyntax *syntax)
{
    const PvSyntax *first = syntax->first;
    pv_writer_follow_cursor(writer, syntax->span);
    switch (syntax->kind) {
    case PV_SYNTAX_NUMBER:
        write_number(writer, syntax);
        break;
    case PV_SYNTAX_PI:
    case PV_SYNTAX_E:
    case PV_SYNTAX_INFINITY:
        pv_writer_put(writer, syntax->kind == PV_SYNTAX_PI  ? "π"
                              : syntax->kind == PV_SYNTAX_E ? "e"
                                                            : "∞");
        break;
    case PV_SYNTAX_NAME:
    case PV_SYNTAX_LOCAL:
        pv_writer_put_as(writer, PV_FACE_NAME, syntax->symbol->name);
        break;
    case PV_SYNTAX_NEGATION:
        pv_writer_put(writer, "−");
        write_part(writer, first, !is_closed(first));
        break;
    case PV_SYNTAX_POWER:
        write_power(writer, first, first->next);
        break;
    case PV_SYNTAX_FUNCTION:
        write_function(writer, syntax);
        break;
    case PV_SYNTAX_CALL:
    case PV_SYNTAX_SAMPLE:
        pv_writer_put_as(writer, PV_FACE_NAME, syntax->symbol->name);
        write_between(writer, "(", syntax, ")");
        break;
    case PV_SYNTAX_SUM:
    case PV_SYNTAX_PRODUCT:
    case PV_SYNTAX_INTEGRAL:
        pv_writer_put(writer, syntax->kind == PV_SYNTAX_SUM       ? "sum("
                              : syntax->kind == PV_SYNTAX_PRODUCT ? "product("
                                                                  : "integral(");
        write_indexed(writer, syntax);
        pv_writer_put(writer, ")");
        break;
    case PV_SYNTAX_MATRIX:
    case PV_SYNTAX_VECTOR:
        write_between(writer, syntax->kind == PV_SYNTAX_MATRIX ? "matrix(" : "vector(", syntax,
                      ")");
        break;
    case PV_SYNTAX_GENERATOR:
        write_indexed(writer, syntax);
        break;
    case PV_SYNTAX_FILE:
        pv_writer_put_typed(writer, syntax->span);
        break;
    case PV_SYNTAX_EVERY:
        pv_writer_put_as(writer, PV_FACE_KEYWORD, "forall ");
        pv_write_syntax(writer, first);
        break;
    case PV_SYNTAX_INTERVAL:
        write_between(writer, "[", syntax, "]");
        break;
    case PV_SYNTAX_UNION:
        write_between(writer, "{", syntax, "}");
        break;
    case PV_SYNTAX_TOLERANCE:
        write_part(writer, first, is_sum(first));
        pv_writer_put(writer, " ± ");
        write_part(writer, first->next, is_sum(first->next));
        break;
    case PV_SYNTAX_MEMBERSHIP:
        pv_write_syntax(writer, first);
        pv_write_membership(writer, first->next);
        break;
    case PV_SYNTAX_NOT:
        pv_writer_put_as(writer, PV_FACE_KEYWORD, "not ");
        write_part(writer, first, true);
        break;
    case PV_SYNTAX_EXISTS:
    case PV_SYNTAX_FORALL:
        write_quantifier(writer, syntax);
        break;
    case PV_SYNTAX_TERMS:
    case PV_SYNTAX_FACTORS:
    case PV_SYNTAX_CHAIN:
    case PV_SYNTAX_AND:
    case PV_SYNTAX_OR:
        write_list(writer, syntax);
        break;
    }
}
