/* The functions of Minibex: those that it has, and those that a text defines. */
#include <glib/gi18n.h>

#include "core/lang/lexicon.h"
#include "core/lang/minibex-reader.h"

/* These mean what they do in Pavior's language. */
static const char *const shared_functions[] = {
    "sqrt",  "sqr",  "exp",   "ln",    "sin",  "cos",  "tan",   "asin",
    "acos",  "atan", "atan2", "sinh",  "cosh", "tanh", "asinh", "acosh",
    "atanh", "abs",  "sign",  "floor", "ceil", "min",  "max",   NULL,
};

static const char *const unsupported_words[] = {
    "diff", "sinc", "atanhc", "atanhccc", "cross", "trace", "saw", "parameters", NULL,
};

/* PvMbxValue: at least one. */
static GArray *
read_arguments(PvMbxReader *reader)
{
    GArray *arguments = g_array_new(FALSE, FALSE, sizeof(PvMbxValue));
    pv_mbx_advance(reader);
    pv_mbx_expect(reader, "(");
    do {
        const PvMbxValue argument = pv_mbx_read_expression(reader);
        g_array_append_val(arguments, argument);
    } while (pv_mbx_accept(reader, ","));
    pv_mbx_expect(reader, ")");
    return arguments;
}

static bool
check_count(PvMbxStore *store, const char *name, guint given, guint wanted)
{
    return given == wanted || pv_report(&store->report, store->span,
                                        ngettext("'%s' takes %u argument, not %u.",
                                                 "'%s' takes %u arguments, not %u.", wanted),
                                        name, wanted, given);
}

static const PvMbxTerm *
get_argument(PvMbxStore *store, const GArray *arguments, guint index)
{
    return pv_mbx_get_scalar(store, g_array_index(arguments, PvMbxValue, index),
                             NC_("subject", "An argument of this function"));
}

static const PvMbxTerm *
apply_operation(PvMbxStore *store, const char *name, const GArray *arguments)
{
    const PvOp op = g_str_equal(name, "pow") ? PV_OP_POW : pv_lexicon_find_function(name);
    const guint arity = pv_operation_get(op)->arity;
    if (!check_count(store, name, arguments->len,
                     pv_lexicon_takes_many(op) ? MAX(arity, arguments->len) : arity))
        return store->zero;
    const PvMbxTerm *term = get_argument(store, arguments, 0);
    for (guint i = 1; i < arguments->len; i++)
        term = pv_mbx_apply(store, op, term, get_argument(store, arguments, i));
    return arity == 1 ? pv_mbx_apply(store, op, term, NULL) : term;
}

/* chi(a, b, c) is b where a <= 0, and else c. */
static const PvMbxTerm *
apply_choice(PvMbxStore *store, const char *name, const GArray *arguments)
{
    if (!check_count(store, name, arguments->len, 3))
        return store->zero;
    const PvMbxTerm *sign =
        pv_mbx_apply(store, PV_OP_SIGN, get_argument(store, arguments, 0), NULL);
    const PvMbxTerm *above = pv_mbx_apply(store, PV_OP_MAX, sign, store->zero);
    const PvMbxTerm *below = pv_mbx_apply(store, PV_OP_SUB, pv_mbx_integer(store, 1), above);
    below = pv_mbx_apply(store, PV_OP_MUL, below, get_argument(store, arguments, 1));
    above = pv_mbx_apply(store, PV_OP_MUL, above, get_argument(store, arguments, 2));
    return pv_mbx_apply(store, PV_OP_ADD, below, above);
}

/* inf, mid or sup. */
static const PvMbxTerm *
apply_measure(PvMbxStore *store, const char *name, const GArray *arguments)
{
    check_count(store, name, arguments->len, 1);
    const PvMbxTerm *lo = pv_mbx_get_end(store, get_argument(store, arguments, 0), 0);
    const PvMbxTerm *hi = pv_mbx_get_end(store, get_argument(store, arguments, 0), 1);
    if (!g_str_equal(name, "mid"))
        return g_str_equal(name, "inf") ? lo : hi;
    const PvMbxTerm *sum = pv_mbx_apply(store, PV_OP_ADD, lo, hi);
    return pv_mbx_apply(store, PV_OP_DIV, sum, pv_mbx_integer(store, 2));
}

typedef const PvMbxTerm *(*Applier)(PvMbxStore *store, const char *name, const GArray *arguments);

static Applier
find_applier(const char *name)
{
    if (g_strv_contains(shared_functions, name) || g_str_equal(name, "pow"))
        return apply_operation;
    if (g_strv_contains((const char *const[]){"inf", "mid", "sup", NULL}, name))
        return apply_measure;
    return g_str_equal(name, "chi") ? apply_choice : NULL;
}

static void
add_summand(PvMbxReader *reader, gpointer data)
{
    PvMbxValue *sum = data;
    const guint start = reader->token.span.start;
    const PvMbxValue term = pv_mbx_read_expression(reader);
    *sum =
        sum->rows > 0 ? pv_mbx_combine(pv_mbx_since(reader, start), PV_OP_ADD, *sum, term) : term;
}

static PvMbxValue
read_sum(PvMbxReader *reader)
{
    PvMbxValue sum = {0};
    pv_mbx_expect(reader, "(");
    if (!pv_mbx_repeat(reader, ",", add_summand, &sum))
        pv_mbx_skip(reader, "(", ")");
    pv_mbx_expect(reader, ")");
    return sum.rows > 0 ? sum : pv_mbx_scalar(reader->store.zero);
}

static void
refuse_word(PvMbxReader *reader, const char *name, const char *lower)
{
    PvReport *report = &reader->store.report;
    const PvSpan span = reader->token.span;
    const bool is_called =
        pv_mbx_token_is(reader->text, pv_mbx_scan_code(reader->text, span.end), "(");
    if (g_strv_contains(unsupported_words, lower))
        pv_report(report, span, "Minibex's '%s' is not supported. Write it out.", name);
    if (pv_mbx_read_name(reader) == NULL)
        return;
    PvSpelling spelling = {.typed = name, .best = g_str_equal(lower, "log") ? "ln" : NULL};
    for (guint i = 0; is_called && shared_functions[i] != NULL; i++)
        pv_spelling_offer(&spelling, shared_functions[i]);
    if (spelling.best != NULL)
        pv_report(report, span, "'%s' is not known. Did you mean '%s'?", name, spelling.best);
    pv_report(report, span, "'%s' is not known. Minibex needs each name declared above its use.",
              name);
}

PvMbxValue
pv_mbx_read_built_in(PvMbxReader *reader)
{
    const guint start = reader->token.span.start;
    PvMbxStore *store = &reader->store;
    store->span = reader->token.span;
    if (pv_mbx_accept(reader, "sum"))
        return read_sum(reader);
    if (pv_mbx_accept(reader, "pi"))
        return pv_mbx_scalar(pv_mbx_constant(store, "pi", pv_graph_pi(store->graph)));
    if (pv_mbx_accept(reader, "oo")) {
        PvMbxTerm *infinity = pv_mbx_name(store, "inf", NULL);
        infinity->infinity = 1;
        return pv_mbx_scalar(infinity);
    }
    const char *name = pv_mbx_peek_symbol(reader)->name;
    g_autofree char *lower = g_ascii_strdown(name, -1);
    const Applier apply = find_applier(lower);
    if (apply == NULL) {
        refuse_word(reader, name, lower);
        return pv_mbx_scalar(store->zero);
    }
    g_autoptr(GArray) arguments = read_arguments(reader);
    return pv_mbx_scalar(apply(pv_mbx_since(reader, start), lower, arguments));
}

void
pv_mbx_read_assignment(PvMbxReader *reader)
{
    const guint start = reader->token.span.start;
    PvMbxSymbol *symbol = pv_mbx_read_name(reader);
    pv_mbx_expect(reader, "=");
    const PvMbxValue value = pv_mbx_read_expression(reader);
    if (pv_mbx_is_sound(pv_mbx_since(reader, start)))
        pv_mbx_push_local(reader, symbol, pv_mbx_abbreviate(reader, symbol, value, false));
}

/* Makes each parameter a local, whose value has its shape. Returns how many there are. */
static guint
read_parameters(PvMbxReader *reader)
{
    const guint outside = reader->locals->len;
    pv_mbx_expect(reader, "(");
    do {
        const PvSpan span = reader->token.span;
        PvMbxSymbol *symbol = pv_mbx_read_name(reader);
        if (symbol != NULL && symbol->local > outside)
            pv_report(&reader->store.report, span, "The function already has a parameter '%s'.",
                      symbol->name);
        if (symbol != NULL)
            pv_mbx_push_local(reader, symbol, pv_mbx_read_shape(reader));
    } while (pv_mbx_accept(reader, ","));
    pv_mbx_expect(reader, ")");
    return reader->locals->len - outside;
}

static PvMbxValue
read_body(PvMbxReader *reader)
{
    while (reader->token.kind == PV_MBX_WORD && !pv_mbx_sees(reader, "return") &&
           !pv_mbx_sees(reader, "end")) {
        pv_mbx_read_assignment(reader);
        pv_mbx_expect(reader, ";");
    }
    pv_mbx_expect(reader, "return");
    const PvMbxValue value = pv_mbx_read_expression(reader);
    pv_mbx_accept(reader, ";");
    pv_mbx_expect(reader, "end");
    return value;
}

/* Gives the parameters unknown values. Returns their list in Pavior's language, or NULL if one is
 * no scalar. */
static const PvMbxTerm *
name_parameters(PvMbxReader *reader)
{
    PvMbxStore *store = &reader->store;
    const PvMbxTerm *list = NULL;
    bool are_scalars = true;
    for (guint i = 0; i < reader->locals->len; i++) {
        PvMbxLocal *local = &g_array_index(reader->locals, PvMbxLocal, i);
        PvMbxSymbol *symbol = local->symbol;
        PvToken token;
        const bool is_free = symbol->name[0] != '_' && symbol->role != PV_MBX_FUNCTION &&
                             symbol->role != PV_MBX_CONSTANT &&
                             !pv_lexicon_find_word(symbol->name, &token);
        const PvMbxTerm *name = pv_mbx_name(
            store, is_free ? symbol->name : pv_mbx_claim_name(reader, symbol, local->value, 0),
            NULL);
        local->value = pv_mbx_fit(store, pv_mbx_scalar(name), local->value);
        are_scalars &= pv_mbx_count(local->value) == 1;
        list = i > 0 ? pv_mbx_join(store, NULL, list, ", ", name, NULL) : name;
    }
    return are_scalars ? list : NULL;
}

/* A scalar formula of scalars becomes a `let`. Any other is read here only for its mistakes. */
void
pv_mbx_read_function(PvMbxReader *reader)
{
    PvMbxStore *store = &reader->store;
    const PvSpan span = reader->token.span;
    PvMbxSymbol *function = pv_mbx_read_name(reader);
    if (function == NULL)
        return;
    if (function->role != PV_MBX_UNKNOWN)
        pv_report(&store->report, span, "'%s' is already declared. Choose another name.",
                  function->name);
    function->role = PV_MBX_FUNCTION;
    function->known_from = G_MAXUINT;
    function->parameters = reader->token.span.start;

    const guint lines = reader->lines->len;
    const bool has_whole_numbers = store->has_whole_numbers;
    reader->is_in_function = reader->is_on_trial = store->has_whole_numbers = true;
    read_parameters(reader);
    const PvMbxTerm *parameters = name_parameters(reader);
    const PvMbxValue value = read_body(reader);
    pv_mbx_drop_locals(reader, 0);
    reader->is_in_function = reader->is_on_trial = false;
    store->has_whole_numbers = has_whole_numbers;
    function->known_from = reader->passed;

    const bool is_formula =
        parameters != NULL && pv_mbx_count(value) == 1 && reader->lines->len == lines;
    g_ptr_array_set_size(reader->lines, (gint)lines);
    if (!is_formula)
        return;
    function->spelling = pv_mbx_claim_name(reader, function, value, 0);
    pv_mbx_add_line(reader, pv_mbx_join(pv_mbx_since(reader, span.start),
                                        pv_mbx_print(store, "let %s(", function->spelling),
                                        parameters, ") = ", value.first, NULL));
}

/* The call of a `let`, or NULL where the function has none or all is constant. */
static const PvMbxTerm *
spell_call(PvMbxStore *store, const PvMbxSymbol *function, const GArray *arguments)
{
    const PvMbxTerm *list = NULL;
    bool is_constant = true;
    if (function->spelling == NULL)
        return NULL;
    for (guint i = 0; i < arguments->len; i++) {
        const PvMbxTerm *argument = get_argument(store, arguments, i);
        is_constant &= argument->value != PV_NO_NODE;
        list = i > 0 ? pv_mbx_join(store, NULL, list, ", ", argument, NULL) : argument;
    }
    return is_constant ? NULL
                       : pv_mbx_join(store, pv_mbx_print(store, "%s(", function->spelling), list,
                                     NULL, NULL, ")");
}

/* From just after the parameters. */
static PvMbxValue
write_out(PvMbxReader *reader, const GArray *arguments)
{
    for (guint i = 0; i < arguments->len; i++) {
        PvMbxLocal *local = &g_array_index(reader->locals, PvMbxLocal, reader->frame + i);
        const PvMbxValue argument =
            pv_mbx_fit(&reader->store, g_array_index(arguments, PvMbxValue, i), local->value);
        local->value = pv_mbx_abbreviate(reader, local->symbol, argument, false);
    }
    return read_body(reader);
}

PvMbxValue
pv_mbx_read_call(PvMbxReader *reader, PvMbxSymbol *function)
{
    const guint start = reader->token.span.start;
    g_autoptr(GArray) arguments = read_arguments(reader);
    PvMbxStore *store = pv_mbx_since(reader, start);
    const PvSpan call = store->span;
    const guint frame = reader->frame;
    const bool is_in_function = reader->is_in_function;
    reader->frame = reader->locals->len;
    reader->is_in_function = true;
    pv_mbx_seek(reader, function->parameters);
    const guint count = read_parameters(reader);

    store->span = call;
    const PvMbxTerm *term = check_count(store, function->name, arguments->len, count)
                                ? spell_call(store, function, arguments)
                                : store->zero;
    const PvMbxValue value = term != NULL ? pv_mbx_scalar(term) : write_out(reader, arguments);

    pv_mbx_drop_locals(reader, reader->frame);
    reader->frame = frame;
    reader->is_in_function = is_in_function;
    pv_mbx_seek(reader, call.end);
    return value;
}
