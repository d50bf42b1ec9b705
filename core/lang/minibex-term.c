#include "core/lang/minibex-term.h"

#include <string.h>

#include "core/lang/bounds.h"
#include "core/lang/source.h"

/* A term takes about two tokens to write, and one step to make. */
#define STEPS_PER_TERM 3

void
pv_mbx_store_init(PvMbxStore *store, const char *text)
{
    *store = (PvMbxStore){
        .report = {.text = text},
        .graph = pv_graph_new(),
        .words = g_string_chunk_new(4096),
        .blocks = g_ptr_array_new_with_free_func(g_free),
        .budget = STEPS_PER_TERM * ((gint64)strlen(text) + PV_MAX_EXPANSION),
    };
    store->zero = pv_mbx_integer(store, 0);
}

void
pv_mbx_store_clear(PvMbxStore *store)
{
    pv_report_clear(&store->report);
    pv_graph_free(store->graph);
    g_string_chunk_free(store->words);
    g_ptr_array_unref(store->blocks);
}

gpointer
pv_mbx_allocate(PvMbxStore *store, gsize size)
{
    gpointer block = g_malloc0(size);
    g_ptr_array_add(store->blocks, block);
    return block;
}

const char *
pv_mbx_print(PvMbxStore *store, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    g_autofree char *text = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    return g_string_chunk_insert(store->words, text);
}

void
pv_mbx_report_growth(PvMbxStore *store)
{
    pv_report_as(&store->report, PV_TEXT_ERROR_LIMIT, store->span,
                 "Written out, the problem would grow by more than %d million terms or pass %d MB. "
                 "Make its loops, sums and matrices smaller.",
                 PV_MAX_EXPANSION / 1000000, (int)(PV_SOURCE_MAX_BYTES >> 20));
}

bool
pv_mbx_spend(PvMbxStore *store, gint64 steps)
{
    if (steps > store->budget)
        pv_mbx_report_growth(store);
    else
        store->budget -= steps;
    return pv_mbx_is_sound(store);
}

PvMbxTerm *
pv_mbx_join(PvMbxStore *store, const char *before, const PvMbxTerm *first, const char *between,
            const PvMbxTerm *second, const char *after)
{
    PvMbxTerm *term = pv_mbx_allocate(store, sizeof *term);
    *term = (PvMbxTerm){.words = {before, between, after},
                        .parts = {first, second},
                        .span = store->span,
                        .value = PV_NO_NODE,
                        .level = PV_MBX_LEVEL_GROUP};
    gsize size = 0;
    for (gsize i = 0; i < G_N_ELEMENTS(term->words); i++)
        size += term->words[i] != NULL ? strlen(term->words[i]) : 0;
    for (gsize i = 0; i < G_N_ELEMENTS(term->parts); i++)
        size += term->parts[i] != NULL ? term->parts[i]->size : 0;
    term->size = (guint)MIN(size, PV_SOURCE_MAX_BYTES + 1);
    pv_mbx_spend(store, 1);
    return term;
}

PvMbxTerm *
pv_mbx_name(PvMbxStore *store, const char *name, const PvMbxTerm *meaning)
{
    PvMbxTerm *term = pv_mbx_join(store, name, NULL, NULL, NULL, NULL);
    term->level = PV_MBX_LEVEL_ATOM;
    if (meaning != NULL) {
        term->value = meaning->value;
        term->interval = meaning->interval;
        term->is_nonnegative = meaning->is_nonnegative;
    }
    return term;
}

/* A long exact number counts as several steps. */
static void
give_value(PvMbxStore *store, PvMbxTerm *term, PvNode value)
{
    const PvNodeInfo *info = pv_graph_get(store->graph, value);
    term->value = value;
    term->is_nonnegative = info->value.range.lo >= 0;
    if (info->rational != NULL)
        pv_mbx_spend(store, (gint64)(mpz_size(mpq_numref(info->rational)) +
                                     mpz_size(mpq_denref(info->rational))));
}

const PvMbxTerm *
pv_mbx_constant(PvMbxStore *store, const char *spelling, PvNode value)
{
    PvMbxTerm *term = pv_mbx_name(store, spelling, NULL);
    give_value(store, term, value);
    if (spelling[0] == '-' || strchr(spelling, '/') != NULL)
        term->level = PV_MBX_LEVEL_SUM;
    return term;
}

const PvMbxTerm *
pv_mbx_integer(PvMbxStore *store, long value)
{
    return pv_mbx_constant(store, pv_mbx_print(store, "%ld", value),
                           pv_graph_integer(store->graph, value));
}

const PvMbxTerm *
pv_mbx_interval(PvMbxStore *store, const PvMbxTerm *lo, const PvMbxTerm *hi)
{
    lo = pv_mbx_get_end(store, lo, 0);
    hi = pv_mbx_get_end(store, hi, 1);
    if (lo->value != PV_NO_NODE && lo->value == hi->value)
        return lo;
    PvMbxTerm *term = pv_mbx_join(store, "[", lo, ", ", hi, "]");
    term->interval = term;
    term->is_nonnegative = lo->is_nonnegative;
    return term;
}

const PvMbxTerm *
pv_mbx_get_end(PvMbxStore *store, const PvMbxTerm *term, guint end)
{
    if (term->interval != NULL)
        return term->interval->parts[end];
    if (term->value == PV_NO_NODE && term->infinity == 0)
        pv_report(&store->report, store->span,
                  "This needs a number or an interval of numbers. Variables are not allowed here, "
                  "and intervals can only be added, subtracted and scaled.");
    return term;
}

static const PvMbxTerm *
bracket(PvMbxStore *store, const PvMbxTerm *term, PvMbxLevel level)
{
    return term->level >= level ? term : pv_mbx_join(store, "(", term, NULL, NULL, ")");
}

static PvMbxTerm *
spell(PvMbxStore *store, PvOp op, const PvMbxTerm *x, const PvMbxTerm *y)
{
    static const struct {
        const char *sign;
        PvOp op;
        PvMbxLevel level, left, right;
    } operators[] = {
        {" + ", PV_OP_ADD, PV_MBX_LEVEL_SUM, PV_MBX_LEVEL_SUM, PV_MBX_LEVEL_PRODUCT},
        {" - ", PV_OP_SUB, PV_MBX_LEVEL_SUM, PV_MBX_LEVEL_SUM, PV_MBX_LEVEL_PRODUCT},
        {"*", PV_OP_MUL, PV_MBX_LEVEL_PRODUCT, PV_MBX_LEVEL_PRODUCT, PV_MBX_LEVEL_POWER},
        {"/", PV_OP_DIV, PV_MBX_LEVEL_PRODUCT, PV_MBX_LEVEL_PRODUCT, PV_MBX_LEVEL_POWER},
        {"^", PV_OP_POW, PV_MBX_LEVEL_POWER, PV_MBX_LEVEL_GROUP, PV_MBX_LEVEL_GROUP},
    };
    if (op == PV_OP_NEG) {
        PvMbxTerm *term =
            pv_mbx_join(store, "-", bracket(store, x, PV_MBX_LEVEL_PRODUCT), NULL, NULL, NULL);
        term->level = PV_MBX_LEVEL_SUM;
        term->infinity = (gint8)-x->infinity;
        return term;
    }
    for (gsize i = 0; i < G_N_ELEMENTS(operators); i++) {
        if (operators[i].op != op)
            continue;
        const PvMbxTerm *left = bracket(store, x, operators[i].left);
        const PvMbxTerm *right = bracket(store, y, operators[i].right);
        PvMbxTerm *term = pv_mbx_join(store, NULL, left, operators[i].sign, right, NULL);
        term->level = operators[i].level;
        return term;
    }
    return pv_mbx_join(store, pv_mbx_print(store, "%s(", pv_operation_get(op)->name), x,
                       y != NULL ? ", " : NULL, y, ")");
}

static bool
is_nonnegative(PvOp op, const PvMbxTerm *x, const PvMbxTerm *y)
{
    if (op == PV_OP_ADD || op == PV_OP_MUL || op == PV_OP_DIV)
        return x->is_nonnegative && y->is_nonnegative;
    return op == PV_OP_SQRT || op == PV_OP_EXP || op == PV_OP_ABS ||
           (op == PV_OP_POW && x->is_nonnegative);
}

/* An infinite end stays as it is when a number is added, or when it is scaled. */
static const PvMbxTerm *
move_end(PvMbxStore *store, PvOp op, const PvMbxTerm *x, const PvMbxTerm *y, bool flips)
{
    const PvMbxTerm *infinite = x->infinity != 0 ? x : y->infinity != 0 ? y : NULL;
    if (infinite == NULL)
        return pv_mbx_apply(store, op, x, y);
    flips |= op == PV_OP_SUB && infinite != x;
    return flips ? pv_mbx_apply(store, PV_OP_NEG, infinite, NULL) : infinite;
}

/* The interval that `op` gives, where its ends follow from those of the arguments; else NULL. */
static const PvMbxTerm *
find_interval(PvMbxStore *store, PvOp op, const PvMbxTerm *x, const PvMbxTerm *y)
{
    if (op == PV_OP_NEG)
        return find_interval(store, PV_OP_SUB, store->zero, x);
    if (y == NULL || (x->interval == NULL && x->value == PV_NO_NODE) ||
        (y->interval == NULL && y->value == PV_NO_NODE))
        return NULL;
    if (op == PV_OP_MUL && x->interval == NULL)
        return find_interval(store, op, y, x);

    bool flips = false;
    if ((op == PV_OP_MUL || op == PV_OP_DIV) && y->interval == NULL) {
        const PvInterval factor = pv_graph_get(store->graph, y->value)->value.range;
        if (pv_interval_is_empty(factor) || pv_interval_contains(factor, 0))
            return NULL;
        flips = factor.hi < 0;
    } else if (op != PV_OP_ADD && op != PV_OP_SUB) {
        return NULL;
    }
    const PvMbxTerm *ends[2];
    for (guint end = 0; end < 2; end++)
        ends[end] = move_end(store, op, pv_mbx_get_end(store, x, end ^ flips),
                             pv_mbx_get_end(store, y, end ^ (op == PV_OP_SUB)), flips);
    return pv_mbx_join(store, "[", ends[0], ", ", ends[1], "]");
}

/* Whether Pavior might take a real root of a negative base with this exponent. */
static bool
may_take_root(const PvMbxStore *store, const PvMbxTerm *exponent)
{
    if (exponent->value == PV_NO_NODE)
        return store->has_whole_numbers;
    const PvNodeInfo *info = pv_graph_get(store->graph, exponent->value);
    const PvInterval range = info->value.range;
    if (info->rational == NULL)
        return !info->is_irrational && (range.lo != range.hi || range.lo != floor(range.lo));
    return mpz_odd_p(mpq_denref(info->rational)) && mpz_cmp_ui(mpq_denref(info->rational), 1) != 0;
}

const PvMbxTerm *
pv_mbx_apply(PvMbxStore *store, PvOp op, const PvMbxTerm *x, const PvMbxTerm *y)
{
    if (!pv_mbx_is_sound(store))
        return store->zero;
    /* sqrt(x)^(2p) is x^p for x >= 0, and is undefined below. */
    if (op == PV_OP_POW && !x->is_nonnegative && may_take_root(store, y))
        return pv_mbx_apply(store, op, pv_mbx_apply(store, PV_OP_SQRT, x, NULL),
                            pv_mbx_apply(store, PV_OP_MUL, pv_mbx_integer(store, 2), y));

    PvMbxTerm *term = spell(store, op, x, y);
    term->is_nonnegative = is_nonnegative(op, x, y);
    if (x->interval != NULL || (y != NULL && y->interval != NULL))
        term->interval = find_interval(store, op, x, y);
    const PvNode second = y != NULL ? y->value : PV_NO_NODE;
    if (x->value != PV_NO_NODE && (y == NULL || second != PV_NO_NODE))
        give_value(store, term,
                   op == PV_OP_POW ? pv_graph_power(store->graph, x->value, second)
                                   : pv_graph_apply(store->graph, op, x->value, second));
    return term;
}
