/* The blocks of a Minibex text: constants, variables, functions, the objective, constraints. */
#include <glib/gi18n.h>

#include "core/lang/bounds.h"
#include "core/lang/minibex-reader.h"

static bool
ends_block(const PvMbxReader *reader)
{
    return reader->token.kind == PV_MBX_END || pv_mbx_sees(reader, "variables") ||
           pv_mbx_sees(reader, "function") || pv_mbx_sees(reader, "minimize") ||
           pv_mbx_sees(reader, "constraints") || pv_mbx_sees(reader, "end");
}

/* Reads the keyword if it is there, and leaves a blank line. */
static bool
open_block(PvMbxReader *reader, const char *keyword)
{
    if (!pv_mbx_sees(reader, keyword))
        return false;
    pv_mbx_add_comments(reader);
    const GPtrArray *lines = reader->lines;
    if (lines->len > 0 && g_ptr_array_index(lines, lines->len - 1) != NULL)
        pv_mbx_add_line(reader, NULL);
    pv_mbx_advance(reader);
    pv_mbx_add_comments(reader);
    return true;
}

static PvMbxSymbol *
read_new_name(PvMbxReader *reader)
{
    PvReport *report = &reader->store.report;
    const PvSpan span = reader->token.span;
    if (pv_mbx_sees(reader, "parameters"))
        pv_report(report, span, "A block of 'parameters' is not supported. Make them constants.");
    if (pv_mbx_sees(reader, "maximize"))
        pv_report(report, span, "Minibex has no 'maximize'. Minimize the negated objective.");
    PvMbxSymbol *symbol = pv_mbx_read_name(reader);
    if (symbol != NULL && symbol->role != PV_MBX_UNKNOWN)
        pv_report(
            report, span, "'%s' is already declared on line %u.", symbol->name,
            pv_place_find(reader->text, (PvSpan){symbol->known_from, symbol->known_from}).line);
    return symbol;
}

static void
declare(PvMbxReader *reader, PvMbxSymbol *symbol, PvMbxRole role, PvMbxValue value)
{
    symbol->role = role;
    symbol->known_from = reader->passed;
    symbol->value = value;
}

static void
read_constant(PvMbxReader *reader)
{
    /* A star lets a program that uses IBEX change the constant. */
    pv_mbx_accept(reader, "*");
    const guint start = reader->token.span.start;
    PvMbxSymbol *symbol = read_new_name(reader);
    const PvMbxValue shape = pv_mbx_read_shape(reader);
    if (!pv_mbx_accept(reader, "in"))
        pv_mbx_expect(reader, "=");
    PvMbxValue value = pv_mbx_read_expression(reader);
    value = pv_mbx_fit(pv_mbx_since(reader, start), value, shape);
    if (pv_mbx_is_sound(&reader->store))
        declare(reader, symbol, PV_MBX_CONSTANT, pv_mbx_abbreviate(reader, symbol, value, true));
}

/* `domain` is NULL for the whole line. */
static const PvMbxTerm *
add_variable(PvMbxReader *reader, const char *name, const PvMbxTerm *domain)
{
    PvMbxStore *store = &reader->store;
    PvMbxTerm *variable = pv_mbx_name(store, name, NULL);
    if (domain == NULL) {
        domain = pv_mbx_name(store, "[-inf, inf]", NULL);
    } else {
        const PvMbxTerm *lo = pv_mbx_get_end(store, domain, 0);
        variable->is_nonnegative = lo->is_nonnegative;
        domain = domain->interval != NULL ? domain->interval
                                          : pv_mbx_join(store, "[", lo, ", ", lo, "]");
    }
    PvMbxTerm *line = pv_mbx_join(store, NULL, variable, " in ", domain, NULL);
    g_hash_table_insert(reader->declarations, (gpointer)name, line);
    pv_mbx_add_line(reader, line);
    return variable;
}

static void
read_variable(PvMbxReader *reader)
{
    const guint start = reader->token.span.start;
    PvMbxSymbol *symbol = read_new_name(reader);
    PvMbxValue value = pv_mbx_read_shape(reader);
    PvMbxValue domain =
        pv_mbx_accept(reader, "in") ? pv_mbx_read_expression(reader) : pv_mbx_scalar(NULL);
    PvMbxStore *store = pv_mbx_since(reader, start);
    domain = pv_mbx_fit(store, domain, value);
    if (g_hash_table_size(reader->declarations) + pv_mbx_count(value) > PV_MAX_VARIABLES)
        pv_report_as(&store->report, PV_TEXT_ERROR_LIMIT, store->span,
                     "A problem has at most %d variables.", PV_MAX_VARIABLES);
    if (!pv_mbx_is_sound(store))
        return;
    for (guint i = 0; i < pv_mbx_count(value); i++)
        pv_mbx_set(&value, i,
                   add_variable(reader, pv_mbx_claim_name(reader, symbol, value, i),
                                pv_mbx_at(domain, i)));
    declare(reader, symbol, PV_MBX_VARIABLE, value);
}

static void
read_declarations(PvMbxReader *reader, void (*read_one)(PvMbxReader *reader))
{
    while (!ends_block(reader)) {
        read_one(reader);
        if (!pv_mbx_accept(reader, ","))
            pv_mbx_expect(reader, ";");
        pv_mbx_add_comments(reader);
    }
}

static void
add_comparison(PvMbxReader *reader, const PvMbxTerm *left, const char *sign, const PvMbxTerm *right)
{
    reader->equations += g_str_equal(sign, " = ");
    pv_mbx_add_line(reader, pv_mbx_join(&reader->store, NULL, left, sign, right, NULL));
}

/* `x in [a, b]` would be a second domain in Pavior's language, so this is written as a chain. */
static void
add_membership(PvMbxReader *reader, const PvMbxTerm *term, const PvMbxTerm *set)
{
    PvMbxStore *store = &reader->store;
    const PvMbxTerm *lo = pv_mbx_get_end(store, set, 0);
    const PvMbxTerm *hi = pv_mbx_get_end(store, set, 1);
    if (lo == hi)
        add_comparison(reader, term, " = ", lo);
    else if (lo->infinity < 0 && hi->infinity > 0)
        add_comparison(reader, pv_mbx_apply(store, PV_OP_MUL, store->zero, term), " in ",
                       set->interval);
    else if (hi->infinity > 0)
        add_comparison(reader, term, " >= ", lo);
    else
        add_comparison(reader,
                       lo->infinity < 0 ? term : pv_mbx_join(store, NULL, lo, " <= ", term, NULL),
                       " <= ", hi);
}

static void
read_relation(PvMbxReader *reader)
{
    static const char *const signs[][2] = {
        {"=", " = "}, {"<=", " <= "}, {">=", " >= "}, {"<", " < "}, {">", " > "}, {"in", NULL},
    };
    const guint start = reader->token.span.start;
    PvMbxValue left = pv_mbx_read_expression(reader);
    gsize sign = 0;
    while (sign < G_N_ELEMENTS(signs) && !pv_mbx_accept(reader, signs[sign][0]))
        sign++;
    if (sign == G_N_ELEMENTS(signs)) {
        pv_mbx_miss(reader, NC_("needed", "an operator or a comparison"));
        return;
    }
    PvMbxValue right = pv_mbx_read_expression(reader);
    PvMbxStore *store = pv_mbx_since(reader, start);
    if (pv_mbx_count(left) == 1)
        left = pv_mbx_fit(store, left, right);
    right = pv_mbx_fit(store, right, left);
    for (guint i = 0; i < pv_mbx_count(left) && pv_mbx_is_sound(store); i++) {
        if (signs[sign][1] != NULL)
            add_comparison(reader, pv_mbx_at(left, i), signs[sign][1], pv_mbx_at(right, i));
        else
            add_membership(reader, pv_mbx_at(left, i), pv_mbx_at(right, i));
    }
}

static void
read_integrality(PvMbxReader *reader)
{
    const guint start = reader->token.span.start;
    pv_mbx_expect(reader, "(");
    const PvMbxValue value = pv_mbx_read_expression(reader);
    pv_mbx_expect(reader, ")");
    PvMbxStore *store = pv_mbx_since(reader, start);
    for (guint i = 0; i < pv_mbx_count(value) && pv_mbx_spend(store, 1); i++) {
        const PvMbxTerm *term = pv_mbx_at(value, i);
        PvMbxTerm *line = term->level == PV_MBX_LEVEL_ATOM
                              ? g_hash_table_lookup(reader->declarations, term->words[0])
                              : NULL;
        if (line != NULL)
            line->words[0] = "integer ";
        else
            pv_mbx_add_line(reader, pv_mbx_join(store, "mod(", term, NULL, NULL, ", 1) = 0"));
    }
}

/* Whether the bracket that comes next holds a whole constraint: the statement ends with it. */
static bool
sees_bracketed_constraint(PvMbxReader *reader)
{
    if (!pv_mbx_sees(reader, "("))
        return false;
    const guint start = reader->passed;
    pv_mbx_advance(reader);
    pv_mbx_skip(reader, "(", ")");
    const bool is_whole =
        pv_mbx_accept(reader, ")") &&
        (pv_mbx_sees(reader, ";") || pv_mbx_sees(reader, ")") || ends_block(reader));
    pv_mbx_seek(reader, start);
    return is_whole;
}

static bool
sees_assignment(PvMbxReader *reader)
{
    const PvMbxSymbol *symbol = pv_mbx_peek_symbol(reader);
    return symbol != NULL && symbol->role == PV_MBX_UNKNOWN && !pv_mbx_sees(reader, "pi") &&
           pv_mbx_find_local(reader, symbol) == NULL &&
           pv_mbx_token_is(reader->text, pv_mbx_scan_code(reader->text, reader->token.span.end),
                           "=");
}

static void
read_constraint(PvMbxReader *reader)
{
    if (sees_bracketed_constraint(reader)) {
        pv_mbx_advance(reader);
        if (pv_mbx_descend(reader))
            read_constraint(reader);
        reader->depth--;
        pv_mbx_expect(reader, ")");
    } else if (sees_assignment(reader)) {
        pv_mbx_read_assignment(reader);
    } else if (pv_mbx_sees(reader, "integer") &&
               pv_mbx_peek_symbol(reader)->role == PV_MBX_UNKNOWN) {
        pv_mbx_advance(reader);
        read_integrality(reader);
    } else {
        read_relation(reader);
    }
}

/* Up to their `end`. */
static void
read_constraints(PvMbxReader *reader, gpointer data G_GNUC_UNUSED)
{
    for (pv_mbx_add_comments(reader); !ends_block(reader); pv_mbx_add_comments(reader)) {
        if (pv_mbx_accept(reader, "for")) {
            if (pv_mbx_descend(reader) && !pv_mbx_repeat(reader, ";", read_constraints, NULL))
                pv_mbx_skip(reader, "for", "end");
            reader->depth--;
            pv_mbx_expect(reader, "end");
        } else if (!pv_mbx_accept(reader, ";")) {
            read_constraint(reader);
            if (!ends_block(reader))
                pv_mbx_expect(reader, ";");
        }
    }
}

static void
read_objective(PvMbxReader *reader)
{
    const guint start = reader->token.span.start;
    const PvMbxValue value = pv_mbx_read_expression(reader);
    PvMbxStore *store = pv_mbx_since(reader, start);
    const PvMbxTerm *objective = pv_mbx_get_scalar(store, value, NC_("subject", "The objective"));
    pv_mbx_add_line(reader, pv_mbx_join(store, "minimize ", objective, NULL, NULL, NULL));
    if (!ends_block(reader))
        pv_mbx_expect(reader, ";");
}

static void
read_functions(PvMbxReader *reader)
{
    while (open_block(reader, "function"))
        pv_mbx_read_function(reader);
}

static void
read_system(PvMbxReader *reader, bool has_objective)
{
    const PvSpan keyword = reader->token.span;
    if (!open_block(reader, "constraints")) {
        pv_mbx_accept(reader, "end");
        return;
    }
    const guint first_line = reader->lines->len;
    read_constraints(reader, NULL);
    pv_mbx_expect(reader, "end");
    reader->store.span = keyword;
    if (!has_objective && reader->equations == g_hash_table_size(reader->declarations))
        g_ptr_array_insert(reader->lines, (gint)first_line,
                           pv_mbx_name(&reader->store, "solve", NULL));
}

void
pv_mbx_read_blocks(PvMbxReader *reader)
{
    if (open_block(reader, "constants"))
        read_declarations(reader, read_constant);
    read_functions(reader);
    if (!open_block(reader, "variables"))
        pv_mbx_miss(reader, NC_("needed", "the block 'variables'"));
    if (ends_block(reader))
        pv_mbx_miss(reader, NC_("needed", "a variable"));
    read_declarations(reader, read_variable);
    read_functions(reader);
    const bool has_objective = open_block(reader, "minimize");
    if (has_objective)
        read_objective(reader);
    read_system(reader, has_objective);
    pv_mbx_accept(reader, ";");
    if (reader->token.kind != PV_MBX_END)
        pv_report(&reader->store.report, reader->token.span,
                  "This is out of place. The order in Minibex is constants, variables, functions, "
                  "minimize, constraints, end.");
    pv_mbx_add_comments(reader);
}
