/* The expressions of Minibex. */
#include <glib/gi18n.h>
#include <string.h>

#include "core/interval/decimal.h"
#include "core/lang/minibex-reader.h"
#include "core/lang/typography.h"

#define LARGEST_INDEX 1000000000

static PvMbxValue read_product(PvMbxReader *reader);

static const PvMbxTerm *
read_scalar(PvMbxReader *reader, const char *what)
{
    const guint start = reader->token.span.start;
    const PvMbxValue value = pv_mbx_read_expression(reader);
    return pv_mbx_get_scalar(pv_mbx_since(reader, start), value, what);
}

long
pv_mbx_read_whole(PvMbxReader *reader, const char *what)
{
    PvMbxStore *store = &reader->store;
    const PvMbxTerm *term = read_scalar(reader, what);
    const PvInterval range =
        term->value != PV_NO_NODE ? pv_graph_get(store->graph, term->value)->value.range : PV_EMPTY;
    if (range.lo == range.hi && range.lo == floor(range.lo) && fabs(range.lo) <= LARGEST_INDEX)
        return (long)range.lo;
    /* Translators: %s is a phrase of the context "subject". */
    pv_report(&store->report, store->span,
              "%s must be a constant whole number, of at most a billion.",
              g_dpgettext2(NULL, "subject", what));
    return 1;
}

PvMbxValue
pv_mbx_read_shape(PvMbxReader *reader)
{
    PvMbxStore *store = &reader->store;
    long sides[2] = {1, 1};
    for (gsize i = 0; i < G_N_ELEMENTS(sides) && pv_mbx_accept(reader, "["); i++) {
        sides[i] = pv_mbx_read_whole(reader, NC_("subject", "A size"));
        if (sides[i] < 1)
            pv_report(&store->report, store->span, "A size must be at least 1.");
        pv_mbx_expect(reader, "]");
    }
    if (pv_mbx_sees(reader, "["))
        pv_report(&store->report, reader->token.span,
                  "Arrays of three dimensions are not supported. Declare several matrices.");
    return pv_mbx_is_sound(store) ? pv_mbx_value_new(store, sides[0], sides[1])
                                  : pv_mbx_scalar(store->zero);
}

bool
pv_mbx_repeat(PvMbxReader *reader, const char *separator,
              void (*body)(PvMbxReader *reader, gpointer data), gpointer data)
{
    const guint head = reader->token.span.start;
    PvMbxSymbol *index = pv_mbx_read_name(reader);
    pv_mbx_expect(reader, "=");
    const long first = pv_mbx_read_whole(reader, NC_("subject", "The start of a range"));
    pv_mbx_expect(reader, ":");
    const long last = pv_mbx_read_whole(reader, NC_("subject", "The end of a range"));
    PvMbxStore *store = pv_mbx_since(reader, head);
    const PvSpan range = store->span;
    pv_mbx_expect(reader, separator);

    const guint start = reader->passed;
    const guint outside = reader->locals->len;
    for (long i = first; i <= last && pv_mbx_is_sound(store); i++) {
        pv_mbx_seek(reader, start);
        pv_mbx_push_local(reader, index, pv_mbx_scalar(pv_mbx_integer(store, i)));
        body(reader, data);
        pv_mbx_drop_locals(reader, outside);
        /* Every turn reads at least its index and two tokens, so a hopeless range fails at once. */
        store->span = range;
        if (3 * (last - i) > store->budget)
            pv_mbx_report_growth(store);
    }
    return first <= last;
}

static const PvMbxTerm *
make_decimal(PvMbxStore *store, const char *digits, guint length, mpq_ptr value)
{
    /* A point needs a digit on either side in Pavior's language. */
    g_autoptr(GString) spelling = g_string_new(digits[0] == '.' ? "0" : "");
    for (guint i = 0; i < length; i++) {
        if (digits[i] != '.' || g_ascii_isdigit(digits[i + 1]))
            g_string_append_c(spelling, digits[i]);
    }
    g_string_truncate(spelling, strlen(pv_typography_simplify(spelling->str)));
    if (!pv_decimal_parse(spelling->str, spelling->len, value))
        pv_report_as(&store->report, PV_TEXT_ERROR_LIMIT, store->span,
                     "The exponent of a number must lie between -%d and %d.",
                     PV_DECIMAL_MAX_EXPONENT, PV_DECIMAL_MAX_EXPONENT);
    return pv_mbx_constant(store, g_string_chunk_insert(store->words, spelling->str),
                           pv_graph_rational(store->graph, value));
}

static const PvMbxTerm *
make_binary64(PvMbxStore *store, const char *digits, guint length, mpq_ptr value)
{
    char *end = NULL;
    const union {
        guint64 bits;
        double real;
    } number = {g_ascii_strtoull(digits, &end, 16)};
    if (end != digits + length || length > 16 || !isfinite(number.real)) {
        pv_report(&store->report, store->span,
                  "After '#' come the hexadecimal digits of a finite binary64. A comment starts "
                  "with '//'.");
        return store->zero;
    }
    mpq_set_d(value, number.real);
    char *spelling = pv_mbx_allocate(store, mpz_sizeinbase(mpq_numref(value), 10) +
                                                mpz_sizeinbase(mpq_denref(value), 10) + 3);
    return pv_mbx_constant(store, mpq_get_str(spelling, 10, value),
                           pv_graph_rational(store->graph, value));
}

static const PvMbxTerm *
read_number(PvMbxReader *reader)
{
    const PvMbxToken token = reader->token;
    const char *digits = reader->text + token.span.start;
    const guint length = token.span.end - token.span.start;
    pv_mbx_advance(reader);
    PvMbxStore *store = pv_mbx_since(reader, token.span.start);
    mpq_t value;
    mpq_init(value);
    const PvMbxTerm *term = token.kind == PV_MBX_BITS
                                ? make_binary64(store, digits + 1, length - 1, value)
                                : make_decimal(store, digits, length, value);
    mpq_clear(value);
    return term;
}

/* [lo, hi], or <centre, radius>. */
static const PvMbxTerm *
read_interval(PvMbxReader *reader)
{
    const guint start = reader->token.span.start;
    const bool is_ball = pv_mbx_sees(reader, "<");
    pv_mbx_advance(reader);
    const PvMbxTerm *first = read_scalar(reader, NC_("subject", "An end of an interval"));
    pv_mbx_expect(reader, ",");
    const PvMbxTerm *second = read_scalar(reader, NC_("subject", "An end of an interval"));
    pv_mbx_expect(reader, is_ball ? ">" : "]");
    PvMbxStore *store = pv_mbx_since(reader, start);
    if (!is_ball)
        return pv_mbx_interval(store, first, second);
    const PvMbxTerm *lo = pv_mbx_apply(store, PV_OP_SUB, first, second);
    return pv_mbx_interval(store, lo, pv_mbx_apply(store, PV_OP_ADD, first, second));
}

/* (a), the row (a, b) or the column (a; b). */
static PvMbxValue
read_brackets(PvMbxReader *reader)
{
    const guint start = reader->token.span.start;
    pv_mbx_advance(reader);
    PvMbxValue block = pv_mbx_read_expression(reader);
    if (pv_mbx_accept(reader, ")"))
        return block;
    const bool is_column = pv_mbx_sees(reader, ";");
    g_autoptr(GArray) blocks = g_array_new(FALSE, FALSE, sizeof(PvMbxValue));
    g_array_append_val(blocks, block);
    while (pv_mbx_accept(reader, is_column ? ";" : ",")) {
        block = pv_mbx_read_expression(reader);
        g_array_append_val(blocks, block);
    }
    pv_mbx_expect(reader, ")");
    return pv_mbx_concatenate(pv_mbx_since(reader, start), blocks, is_column);
}

static PvMbxValue
read_word(PvMbxReader *reader, PvMbxSymbol *symbol)
{
    const PvMbxLocal *local = pv_mbx_find_local(reader, symbol);
    const bool is_known =
        symbol->role != PV_MBX_UNKNOWN && symbol->known_from <= reader->token.span.start;
    if (local == NULL && !is_known)
        return pv_mbx_read_built_in(reader);
    if (local == NULL && symbol->role == PV_MBX_FUNCTION)
        return pv_mbx_read_call(reader, symbol);
    if (local == NULL && symbol->role == PV_MBX_VARIABLE && reader->is_in_function)
        pv_report(&reader->store.report, reader->token.span,
                  "A function cannot see the variable '%s'. Pass it as an argument.", symbol->name);
    pv_mbx_advance(reader);
    return local != NULL ? local->value : symbol->value;
}

static PvMbxValue
read_primary(PvMbxReader *reader)
{
    PvMbxSymbol *symbol = pv_mbx_peek_symbol(reader);
    if (symbol != NULL)
        return read_word(reader, symbol);
    if (reader->token.kind == PV_MBX_NUMBER || reader->token.kind == PV_MBX_BITS)
        return pv_mbx_scalar(read_number(reader));
    if (pv_mbx_sees(reader, "("))
        return read_brackets(reader);
    if (pv_mbx_sees(reader, "[") || pv_mbx_sees(reader, "<"))
        return pv_mbx_scalar(read_interval(reader));
    pv_mbx_miss(reader, NC_("needed", "an expression"));
    return pv_mbx_scalar(reader->store.zero);
}

/* The indices that a subscript names: i, i:j, or all for a lone colon. */
typedef struct {
    bool is_all;
    long first;
    long last;
    PvSpan span;
} Subscript;

static Subscript
read_subscript(PvMbxReader *reader)
{
    const guint start = reader->token.span.start;
    Subscript subscript = {.is_all = pv_mbx_accept(reader, ":")};
    if (!subscript.is_all) {
        subscript.first = pv_mbx_read_whole(reader, NC_("subject", "An index"));
        subscript.last = pv_mbx_accept(reader, ":")
                             ? pv_mbx_read_whole(reader, NC_("subject", "An index"))
                             : subscript.first;
    }
    subscript.span = pv_mbx_since(reader, start)->span;
    return subscript;
}

static PvMbxRun
find_run(PvMbxStore *store, Subscript subscript, long base, guint count)
{
    if (subscript.is_all)
        return (PvMbxRun){0, count};
    if (subscript.first > subscript.last)
        pv_report(&store->report, subscript.span, "This range of indices is empty.");
    else if (subscript.first >= base && subscript.last < base + count)
        return (PvMbxRun){(guint)(subscript.first - base),
                          (guint)(subscript.last - subscript.first + 1)};
    pv_report(&store->report, subscript.span,
              count == 1 ? N_("The index %ld is not between %ld and %ld. For a product, write '*'.")
              : base == 1
                  ? N_("The index %ld is not between %ld and %ld. Round brackets count from 1.")
                  : N_("The index %ld is not between %ld and %ld. Square brackets count from 0."),
              subscript.first < base ? subscript.first : subscript.last, base, base + count - 1);
    return (PvMbxRun){0, 1};
}

static PvMbxValue
read_entries(PvMbxReader *reader, PvMbxValue value)
{
    PvMbxStore *store = &reader->store;
    const long base = pv_mbx_sees(reader, "(");
    pv_mbx_advance(reader);
    Subscript rows = read_subscript(reader);
    Subscript columns = {.is_all = true};
    if (base == 1 && pv_mbx_accept(reader, ",")) {
        columns = read_subscript(reader);
    } else if (value.rows == 1) {
        columns = rows;
        rows.is_all = true;
    }
    pv_mbx_expect(reader, base == 1 ? ")" : "]");
    const PvMbxRun row_run = find_run(store, rows, base, value.rows);
    return pv_mbx_select(store, value, row_run, find_run(store, columns, base, value.columns));
}

static PvMbxValue
read_indexed(PvMbxReader *reader, PvMbxValue value)
{
    while (pv_mbx_sees(reader, "(") || pv_mbx_sees(reader, "["))
        value = read_entries(reader, value);
    return value;
}

/* A sign takes the whole product after it, wherever it stands: a/-b*c is a/(-(b*c)). */
static PvMbxValue
read_signed(PvMbxReader *reader)
{
    const guint start = reader->token.span.start;
    PvMbxValue value;
    if (!pv_mbx_descend(reader)) {
        pv_mbx_advance(reader);
        value = pv_mbx_scalar(reader->store.zero);
    } else if (pv_mbx_accept(reader, "-")) {
        value = read_product(reader);
        value = pv_mbx_negate(pv_mbx_since(reader, start), value);
    } else if (pv_mbx_accept(reader, "+")) {
        value = read_product(reader);
    } else {
        value = read_indexed(reader, read_primary(reader));
    }
    reader->depth--;
    return value;
}

static PvMbxValue
read_power(PvMbxReader *reader)
{
    const guint start = reader->token.span.start;
    PvMbxValue value = read_signed(reader);
    for (;;) {
        if (pv_mbx_accept(reader, "'")) {
            value = read_indexed(reader, pv_mbx_transpose(pv_mbx_since(reader, start), value));
        } else if (pv_mbx_accept(reader, "^")) {
            const PvMbxValue exponent = read_signed(reader);
            value = pv_mbx_combine(pv_mbx_since(reader, start), PV_OP_POW, value, exponent);
        } else {
            return value;
        }
    }
}

static PvMbxValue
read_product(PvMbxReader *reader)
{
    const guint start = reader->token.span.start;
    PvMbxValue value = read_power(reader);
    while (pv_mbx_sees(reader, "*") || pv_mbx_sees(reader, "/")) {
        const PvOp op = pv_mbx_sees(reader, "*") ? PV_OP_MUL : PV_OP_DIV;
        pv_mbx_advance(reader);
        const PvMbxValue factor = read_power(reader);
        value = pv_mbx_combine(pv_mbx_since(reader, start), op, value, factor);
    }
    return value;
}

PvMbxValue
pv_mbx_read_expression(PvMbxReader *reader)
{
    const guint start = reader->token.span.start;
    PvMbxValue value = read_product(reader);
    while (pv_mbx_sees(reader, "+") || pv_mbx_sees(reader, "-")) {
        const PvOp op = pv_mbx_sees(reader, "+") ? PV_OP_ADD : PV_OP_SUB;
        pv_mbx_advance(reader);
        const PvMbxValue term = read_product(reader);
        value = pv_mbx_combine(pv_mbx_since(reader, start), op, value, term);
    }
    return value;
}
