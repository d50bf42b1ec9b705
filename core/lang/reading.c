#include "core/lang/reading.h"

#include <string.h>

#include "core/lang/lexicon.h"
#include "core/lang/option-table.h"

typedef struct {
    PvReading *reading;
    const PvPassage *passage;
    guint cursor; /* in the passage */
    guint raises;
} Writer;

static const char *const joints[] = {
    [PV_TOKEN_PLUS] = " + ",      [PV_TOKEN_MINUS] = " − ",         [PV_TOKEN_TIMES] = "·",
    [PV_TOKEN_DIVIDE] = "/",      [PV_TOKEN_COMMA] = ", ",          [PV_TOKEN_AND] = " and ",
    [PV_TOKEN_OR] = " or ",       [PV_TOKEN_LESS] = " < ",          [PV_TOKEN_LESS_EQUAL] = " ≤ ",
    [PV_TOKEN_GREATER] = " > ",   [PV_TOKEN_GREATER_EQUAL] = " ≥ ", [PV_TOKEN_EQUAL] = " = ",
    [PV_TOKEN_NOT_EQUAL] = " ≠ ", [PV_TOKEN_SEMICOLON] = "; ",
};

static void write_syntax(Writer *writer, const PvSyntax *syntax);

static void
put_as(Writer *writer, PvFace face, const char *text)
{
    GString *written = writer->reading->text;
    const guint start = (guint)written->len;
    g_string_append(written, text);
    const PvRun run = {{start, (guint)written->len}, face, writer->raises};
    g_array_append_val(writer->reading->runs, run);
}

static void
put(Writer *writer, const char *text)
{
    put_as(writer, PV_FACE_PLAIN, text);
}

/* What comes next was typed at `span`. */
static void
follow_cursor(Writer *writer, PvSpan span)
{
    if (span.start <= writer->cursor)
        writer->reading->cursor = (guint)writer->reading->text->len;
}

static char *
dup_typed(const Writer *writer, PvSpan span)
{
    return g_strndup(writer->passage->text + span.start, span.end - span.start);
}

static void
put_typed(Writer *writer, PvSpan span)
{
    g_autofree char *typed = dup_typed(writer, span);
    put(writer, typed);
}

/* Digits that were typed raised come down, as their run is raised. */
static void
write_number(Writer *writer, const PvSyntax *number)
{
    g_autofree char *typed = dup_typed(writer, number->digits);
    g_autofree char *digits = g_utf8_normalize(typed, -1, G_NORMALIZE_NFKC);
    put(writer, digits);
}

static void
write_part(Writer *writer, const PvSyntax *part, bool is_bracketed)
{
    if (is_bracketed)
        put(writer, "(");
    write_syntax(writer, part);
    if (is_bracketed)
        put(writer, ")");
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
write_list(Writer *writer, const PvSyntax *list)
{
    const bool is_junction = list->kind == PV_SYNTAX_AND || list->kind == PV_SYNTAX_OR;
    for (const PvSyntax *part = list->first; part != NULL; part = part->next) {
        if (ends_quotient(list, part))
            put(writer, "(");
    }
    for (const PvSyntax *part = list->first; part != NULL; part = part->next) {
        if (part != list->first)
            put_as(writer, is_junction ? PV_FACE_KEYWORD : PV_FACE_PLAIN, joints[part->joint]);
        write_part(writer, part, needs_brackets(list, part));
        if (ends_quotient(list, part))
            put(writer, ")");
    }
}

static void
write_between(Writer *writer, const char *opening, const PvSyntax *list, const char *closing)
{
    put(writer, opening);
    write_list(writer, list);
    put(writer, closing);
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
write_function(Writer *writer, const PvSyntax *function)
{
    if (is_absolute(function) && !holds_absolute(function)) {
        write_between(writer, "|", function, "|");
        return;
    }
    put(writer, pv_operation_get(function->op)->name);
    write_between(writer, "(", function, ")");
}

static bool
is_plain_base(const Writer *writer, const PvSyntax *base)
{
    if (base->kind == PV_SYNTAX_NUMBER) {
        g_autofree char *digits = dup_typed(writer, base->digits);
        return strpbrk(digits, "eE") == NULL;
    }
    return is_closed(base) && (base->kind != PV_SYNTAX_FUNCTION || is_absolute(base));
}

static void
write_power(Writer *writer, const PvSyntax *base, const PvSyntax *exponent)
{
    write_part(writer, base, !is_plain_base(writer, base));
    if (writer->raises == PV_MAX_RAISES) {
        put(writer, "^");
        write_part(writer, exponent, !is_closed(exponent));
        return;
    }
    writer->raises++;
    write_part(writer, exponent, exponent->kind == PV_SYNTAX_POWER);
    writer->raises--;
}

static void
write_indexed(Writer *writer, const PvSyntax *series)
{
    const PvSyntax *last = series->first->next;
    put_as(writer, PV_FACE_NAME, series->symbol->name);
    put(writer, " ∈ ");
    write_part(writer, series->first, is_sum(series->first));
    put(writer, "..");
    write_part(writer, last, is_sum(last));
    put(writer, last->next->kind == PV_SYNTAX_GENERATOR ? ", " : ": ");
    write_syntax(writer, last->next);
}

static void
write_membership(Writer *writer, const PvSyntax *set)
{
    put(writer, " ∈ ");
    write_syntax(writer, set);
}

static void
write_quantifier(Writer *writer, const PvSyntax *quantifier)
{
    const PvSyntax *domain = quantifier->first->next;
    put_as(writer, PV_FACE_KEYWORD, quantifier->kind == PV_SYNTAX_EXISTS ? "exists " : "forall ");
    if (quantifier->is_whole)
        put_as(writer, PV_FACE_KEYWORD, "integer ");
    write_list(writer, quantifier->first);
    write_membership(writer, domain);
    put(writer, ": ");
    write_part(writer, domain->next, true);
}

static void
write_syntax(Writer *writer, const PvSyntax *syntax)
{
    const PvSyntax *first = syntax->first;
    follow_cursor(writer, syntax->span);
    switch (syntax->kind) {
    case PV_SYNTAX_NUMBER:
        write_number(writer, syntax);
        break;
    case PV_SYNTAX_PI:
    case PV_SYNTAX_E:
    case PV_SYNTAX_INFINITY:
        put(writer, syntax->kind == PV_SYNTAX_PI ? "π" : syntax->kind == PV_SYNTAX_E ? "e" : "∞");
        break;
    case PV_SYNTAX_NAME:
    case PV_SYNTAX_LOCAL:
        put_as(writer, PV_FACE_NAME, syntax->symbol->name);
        break;
    case PV_SYNTAX_NEGATION:
        put(writer, "−");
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
        put_as(writer, PV_FACE_NAME, syntax->symbol->name);
        write_between(writer, "(", syntax, ")");
        break;
    case PV_SYNTAX_SUM:
    case PV_SYNTAX_PRODUCT:
    case PV_SYNTAX_INTEGRAL:
        put(writer, syntax->kind == PV_SYNTAX_SUM       ? "sum("
                    : syntax->kind == PV_SYNTAX_PRODUCT ? "product("
                                                        : "integral(");
        write_indexed(writer, syntax);
        put(writer, ")");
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
        put_typed(writer, syntax->span);
        break;
    case PV_SYNTAX_EVERY:
        put_as(writer, PV_FACE_KEYWORD, "forall ");
        write_syntax(writer, first);
        break;
    case PV_SYNTAX_INTERVAL:
        write_between(writer, "[", syntax, "]");
        break;
    case PV_SYNTAX_UNION:
        write_between(writer, "{", syntax, "}");
        break;
    case PV_SYNTAX_TOLERANCE:
        write_part(writer, first, is_sum(first));
        put(writer, " ± ");
        write_part(writer, first->next, is_sum(first->next));
        break;
    case PV_SYNTAX_MEMBERSHIP:
        write_syntax(writer, first);
        write_membership(writer, first->next);
        break;
    case PV_SYNTAX_NOT:
        put_as(writer, PV_FACE_KEYWORD, "not ");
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

static void
write_let(Writer *writer, const PvStatement *let)
{
    put_as(writer, PV_FACE_KEYWORD, "let ");
    for (const PvToken *token = &g_array_index(writer->passage->tokens, PvToken, 1);
         token->kind != PV_TOKEN_EQUAL; token++) {
        if (token->kind == PV_TOKEN_NAME)
            put_as(writer, PV_FACE_NAME, token->symbol->name);
        else
            put(writer, pv_token_opens(token) ? "(" : pv_token_closes(token) ? ")" : ", ");
    }
    put(writer, " = ");
    write_syntax(writer, let->body);
}

/* The names of `axes`, or the values of `slice` or `start` with any names. */
static void
write_variables(Writer *writer, const PvSyntax *list)
{
    for (const PvSyntax *name = list->first; name != NULL; name = name->next) {
        put(writer, name == list->first ? "(" : ", ");
        write_syntax(writer, name);
        if (pv_syntax_is_assignment(name)) {
            put(writer, " = ");
            write_syntax(writer, name->first);
        }
    }
    put(writer, ")");
}

static void
write_option(Writer *writer, const PvStatement *statement)
{
    const PvOptionForm form = statement->option->form;
    const bool has_word = statement->word.end > statement->word.start;
    put(writer, statement->option->key);
    put(writer, " = ");
    if (statement->body == NULL && !has_word) {
        put(writer, "on");
    } else if (statement->body == NULL || form == PV_FORM_SET) {
        put_typed(writer, statement->word);
    } else if (form == PV_FORM_AXES || form == PV_FORM_SLICE || form == PV_FORM_POINT) {
        write_variables(writer, statement->body);
    } else if (form == PV_FORM_VIEW || (form == PV_FORM_RIVAL && has_word)) {
        put(writer, "(");
        if (has_word)
            put_typed(writer, statement->word);
        else
            write_syntax(writer, statement->body);
        put(writer, ", ");
        write_syntax(writer, has_word ? statement->body : statement->range);
        put(writer, ")");
    } else {
        write_syntax(writer, statement->body);
        if (has_word) {
            put(writer, " ");
            put_typed(writer, statement->word);
        }
    }
}

static void
write_task(Writer *writer, const PvStatement *statement)
{
    const PvSyntax *body = statement->body;
    put_as(writer, PV_FACE_KEYWORD, pv_lexicon_get_keyword(statement->task));
    if (body == NULL)
        return;
    if (statement->task == PV_TOKEN_LINEAR) {
        const char *const before[] = {" ", "·", " = "};
        for (gsize i = 0; i < G_N_ELEMENTS(before); i++, body = body->next) {
            put(writer, before[i]);
            write_syntax(writer, body);
        }
        return;
    }
    put(writer, body->next != NULL ? " (" : " ");
    write_syntax(writer, body);
    if (body->next == NULL)
        return;
    put(writer, ", ");
    write_syntax(writer, body->next);
    put(writer, ")");
}

/* A declaration of several names, or a `with` of several options, is a statement for each. */
static void
write_statement(Writer *writer, const PvStatement *statement, bool is_first)
{
    if (!is_first)
        put(writer, statement[-1].kind == PV_STATEMENT_TASK ? " " : ", ");
    follow_cursor(writer, statement->span);
    switch (statement->kind) {
    case PV_STATEMENT_RELATION:
        write_syntax(writer, statement->body);
        break;
    case PV_STATEMENT_TASK:
        write_task(writer, statement);
        break;
    case PV_STATEMENT_OPTION:
        if (is_first)
            put_as(writer, PV_FACE_KEYWORD, "with ");
        write_option(writer, statement);
        break;
    case PV_STATEMENT_TITLE:
    case PV_STATEMENT_LAYER:
        put_as(writer, PV_FACE_KEYWORD,
               statement->kind == PV_STATEMENT_TITLE ? "title " : "layer ");
        put_typed(writer, statement->span);
        break;
    case PV_STATEMENT_LET:
        write_let(writer, statement);
        break;
    case PV_STATEMENT_DECLARATION:
        if (is_first && statement->is_whole)
            put_as(writer, PV_FACE_KEYWORD, "integer ");
        put_as(writer, PV_FACE_NAME, statement->symbol->name);
        break;
    }
}

static PvReadingOutcome
write_passage(Writer *writer)
{
    const PvScript *script = writer->passage->script;
    if (script == NULL)
        return writer->passage->text == NULL ? PV_READING_TOO_LONG : PV_READING_MISTAKE;
    for (guint i = 0; i < script->statements->len; i++) {
        const PvStatement *statement = pv_script_get_statement(script, i);
        write_statement(writer, statement, i == 0);
        const bool shares_range =
            i + 1 < script->statements->len && statement[1].range == statement->range;
        if (statement->kind != PV_STATEMENT_OPTION && statement->range != NULL && !shares_range)
            write_membership(writer, statement->range);
    }
    return PV_READING_DONE;
}

PvReading *
pv_reading_new(PvOutline *outline, guint offset)
{
    PvReading *reading = g_new(PvReading, 1);
    *reading = (PvReading){
        .outcome = PV_READING_NOTHING,
        .text = g_string_new(NULL),
        .runs = g_array_new(FALSE, FALSE, sizeof(PvRun)),
    };
    g_autoptr(PvPassage) passage = pv_outline_read(outline, offset);
    if (passage != NULL) {
        Writer writer = {reading, passage, MAX(offset, passage->start) - passage->start, 0};
        reading->outcome = write_passage(&writer);
    }
    return reading;
}

void
pv_reading_free(PvReading *reading)
{
    g_string_free(reading->text, TRUE);
    g_array_unref(reading->runs);
    g_free(reading);
}

char *
pv_reading_dup_flat(const PvReading *reading)
{
    GString *flat = g_string_new(NULL);
    guint raises = 0;
    for (guint i = 0; i < reading->runs->len; i++) {
        const PvRun *run = &g_array_index(reading->runs, PvRun, i);
        for (; raises < run->raises; raises++)
            g_string_append(flat, "^(");
        for (; raises > run->raises; raises--)
            g_string_append_c(flat, ')');
        g_string_append_len(flat, reading->text->str + run->span.start,
                            run->span.end - run->span.start);
    }
    for (; raises > 0; raises--)
        g_string_append_c(flat, ')');
    return g_string_free(flat, FALSE);
}
