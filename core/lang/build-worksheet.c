#include "core/lang/build-worksheet.h"

/* Of a sum or product with more terms than this, only the first few and the last are shown. */
#define MOST_TERMS_SHOWN 12
#define FIRST_TERMS_SHOWN 3

typedef struct {
    PvBuilder *builder;
    PvGraph *graph;
    PvWorksheet *sheet;
    guint *constants; /* by symbol: 1 + the entry of a `let` that is the same at each use, or 0 */
    GArray *locals;   /* entries */
    guint frame;      /* where the locals of the statement being written start */
    guint scope;
    PvBilling billing;
    guint uncertain; /* how many such constants there have been */
} Writer;

static guint write_term(Writer *writer, const PvSyntax *syntax);

static PvWork *
get(const Writer *writer, guint entry)
{
    return pv_worksheet_get(writer->sheet, entry);
}

static guint
add(Writer *writer, PvWork work, guint first, guint second)
{
    work.arguments[0] = first;
    work.arguments[1] = second;
    work.billing = writer->billing;
    work.scope = writer->scope;
    g_array_append_val(writer->sheet->entries, work);
    return writer->sheet->entries->len - 1;
}

static guint
add_leaf(Writer *writer, PvWorkKind kind, PvNode node, PvSpan span)
{
    return add(writer, (PvWork){kind, .node = node, .span = span}, PV_NO_ENTRY, PV_NO_ENTRY);
}

static guint
add_operation(Writer *writer, PvOp op, guint first, guint second, PvSpan span)
{
    const PvNode x = get(writer, first)->node;
    const PvNode y = second != PV_NO_ENTRY ? get(writer, second)->node : PV_NO_NODE;
    const PvNode node = op == PV_OP_POW ? pv_graph_power(writer->graph, x, y)
                                        : pv_graph_apply(writer->graph, op, x, y);
    return add(writer, (PvWork){PV_WORK_OPERATION, op, .node = node, .span = span}, first, second);
}

/* For the entries from `first` on, but for the constants of `let` among them. */
static void
silence(Writer *writer, guint first)
{
    for (guint entry = first; entry < writer->sheet->entries->len; entry++)
        if (get(writer, entry)->name == NULL)
            get(writer, entry)->billing = PV_BILLING_SILENT;
}

/* An exponent or an end, which counts by its exact value if it has one. */
static guint
write_parameter(Writer *writer, const PvSyntax *syntax)
{
    const guint first = writer->sheet->entries->len;
    const guint entry = write_term(writer, syntax);
    if (pv_graph_get(writer->graph, get(writer, entry)->node)->rational != NULL)
        silence(writer, first);
    return entry;
}

/* Of a list as far as `part`. */
static PvSpan
get_span_so_far(const PvSyntax *list, const PvSyntax *part)
{
    return part->next == NULL ? list->span : pv_span_join(list->first->span, part->span);
}

static guint
write_list(Writer *writer, const PvSyntax *syntax)
{
    guint entry = write_term(writer, syntax->first);
    for (const PvSyntax *part = syntax->first->next; part != NULL; part = part->next) {
        const PvOp op = pv_syntax_get_operation(syntax, part);
        const guint next = (op == PV_OP_POW ? write_parameter : write_term)(writer, part);
        PvSpan span = get_span_so_far(syntax, part);
        if (syntax->kind == PV_SYNTAX_FUNCTION)
            span = syntax->span;
        entry = add_operation(writer, op, entry, next, span);
        if (syntax->kind == PV_SYNTAX_FUNCTION && part->next != NULL)
            silence(writer, entry);
    }
    return entry;
}

static guint
open_scope(Writer *writer, PvWorkScope scope)
{
    g_array_append_val(writer->sheet->scopes, scope);
    return writer->sheet->scopes->len - 1;
}

/* The body of a `let`, whose arguments are the locals from `frame` on. */
static guint
expand(Writer *writer, const PvSyntax *use, guint frame, guint scope)
{
    const Writer outer = *writer;
    writer->frame = frame;
    writer->scope = scope;
    const guint entry =
        write_term(writer, writer->builder->meanings[use->symbol->index].definition->body);
    writer->frame = outer.frame;
    writer->scope = outer.scope;
    g_array_set_size(writer->locals, frame);
    return entry;
}

static guint
write_call(Writer *writer, const PvSyntax *syntax)
{
    g_autoptr(GArray) arguments = g_array_new(false, false, sizeof(guint));
    for (const PvSyntax *part = syntax->first; part != NULL; part = part->next) {
        const guint argument = write_term(writer, part);
        g_array_append_val(arguments, argument);
    }
    const guint frame = writer->locals->len;
    const guint first = writer->sheet->entries->len;
    g_array_append_vals(writer->locals, arguments->data, arguments->len);
    const guint entry =
        expand(writer, syntax, frame,
               open_scope(writer, (PvWorkScope){writer->scope, .span = syntax->span}));

    /* The last step of the body goes by the name of the call. */
    PvWork *work = get(writer, entry);
    if (entry >= first && work->name == NULL) {
        work->span = syntax->span;
        work->scope = writer->scope;
    }
    return entry;
}

static const char *
keep_name(Writer *writer, const PvSymbol *symbol)
{
    return g_string_chunk_insert_const(writer->sheet->names, symbol->name);
}

static guint
write_name(Writer *writer, const PvSyntax *syntax)
{
    guint *known = &writer->constants[syntax->symbol->index];
    if (*known > 0)
        return *known - 1;

    const guint uncertain = writer->uncertain;
    const guint entry = expand(writer, syntax, writer->locals->len, PV_NO_ENTRY);
    if (get(writer, entry)->name == NULL)
        get(writer, entry)->name = keep_name(writer, syntax->symbol);
    *known = writer->uncertain == uncertain ? entry + 1 : 0;
    return entry;
}

static long
write_index(Writer *writer, const PvSyntax *syntax)
{
    const guint first = writer->sheet->entries->len;
    const guint entry = write_term(writer, syntax);
    silence(writer, first);
    return (long)pv_graph_get(writer->graph, get(writer, entry)->node)->value.range.lo;
}

static guint
write_series(Writer *writer, const PvSyntax *syntax)
{
    const bool is_sum = syntax->kind == PV_SYNTAX_SUM;
    const long first = write_index(writer, syntax->first);
    const long last = write_index(writer, syntax->first->next);
    if (first > last)
        return add_leaf(writer, PV_WORK_NUMBER, pv_graph_integer(writer->graph, !is_sum),
                        syntax->span);

    const Writer outer = *writer;
    const char *name = keep_name(writer, syntax->symbol);
    const guint slot = writer->locals->len;
    guint total = PV_NO_ENTRY;
    g_array_set_size(writer->locals, slot + 1);
    for (long index = first; index <= last; index++) {
        const bool is_shown =
            last - first < MOST_TERMS_SHOWN || index < first + FIRST_TERMS_SHOWN || index == last;
        writer->scope = open_scope(writer, (PvWorkScope){outer.scope, syntax->span, name, index});
        writer->billing = PV_BILLING_SILENT;
        g_array_index(writer->locals, guint, slot) =
            add_leaf(writer, PV_WORK_NUMBER, pv_graph_integer(writer->graph, index), syntax->span);
        writer->billing = MAX(outer.billing, is_shown ? PV_BILLING_SHOWN : PV_BILLING_SKIPPED);

        const guint term = write_term(writer, syntax->first->next->next);
        if (index == first) {
            total = term;
            continue;
        }
        writer->scope = index == last ? outer.scope : writer->scope;
        total = add_operation(writer, is_sum ? PV_OP_ADD : PV_OP_MUL, total, term, syntax->span);
        get(writer, total)->is_subtotal = index < last;
    }
    g_array_set_size(writer->locals, slot);
    writer->scope = outer.scope;
    writer->billing = outer.billing;
    return total;
}

/* PV_NO_ENTRY for an infinite end. */
static guint
write_end(Writer *writer, const PvSyntax *end)
{
    const PvSyntax *bare = end;
    while (bare->kind == PV_SYNTAX_NEGATION)
        bare = bare->first;
    return bare->kind == PV_SYNTAX_INFINITY ? PV_NO_ENTRY : write_parameter(writer, end);
}

/* Those of an interval, a tolerance or a point. */
static void
write_ends(Writer *writer, const PvSyntax *piece, guint ends[2])
{
    if (piece->kind != PV_SYNTAX_INTERVAL && piece->kind != PV_SYNTAX_TOLERANCE) {
        ends[0] = ends[1] = write_end(writer, piece);
        return;
    }
    ends[0] = write_end(writer, piece->first);
    ends[1] = write_end(writer, piece->first->next);
    if (piece->kind == PV_SYNTAX_TOLERANCE) {
        const guint lower = add_operation(writer, PV_OP_SUB, ends[0], ends[1], piece->span);
        ends[1] = add_operation(writer, PV_OP_ADD, ends[0], ends[1], piece->span);
        ends[0] = lower;
        silence(writer, lower);
    }
}

static guint
write_uncertain(Writer *writer, const PvSyntax *set)
{
    PvWork work = {.node = pv_graph_add_variable(writer->graph), .span = set->span};
    guint whole = PV_NO_ENTRY;
    for (const PvSyntax *piece = pv_syntax_first_piece(set); piece != NULL;
         piece = pv_syntax_next_piece(set, piece)) {
        guint ends[2];
        write_ends(writer, piece, ends);
        work.kind = PV_WORK_INTERVAL;
        const guint entry = add(writer, work, ends[0], ends[1]);
        work.kind = PV_WORK_UNION;
        whole = whole == PV_NO_ENTRY ? entry : add(writer, work, whole, entry);
        silence(writer, entry);
    }
    get(writer, whole)->billing = writer->billing;
    writer->uncertain++;
    return whole;
}

static guint
write_term(Writer *writer, const PvSyntax *syntax)
{
    switch (syntax->kind) {
    case PV_SYNTAX_PI:
        return add_leaf(writer, PV_WORK_PI, pv_graph_pi(writer->graph), syntax->span);
    case PV_SYNTAX_E:
        return add_leaf(writer, PV_WORK_E, pv_graph_e(writer->graph), syntax->span);
    case PV_SYNTAX_NAME:
        return write_name(writer, syntax);
    case PV_SYNTAX_LOCAL:
        return g_array_index(writer->locals, guint, writer->frame + syntax->slot);
    case PV_SYNTAX_NEGATION:
        if (syntax->first->kind != PV_SYNTAX_NUMBER)
            return add_operation(writer, PV_OP_NEG, write_term(writer, syntax->first), PV_NO_ENTRY,
                                 syntax->span);
        G_GNUC_FALLTHROUGH;
    case PV_SYNTAX_NUMBER:
        return add_leaf(writer, PV_WORK_NUMBER, pv_build_term(writer->builder, syntax),
                        syntax->span);
    case PV_SYNTAX_CALL:
        return write_call(writer, syntax);
    case PV_SYNTAX_SUM:
    case PV_SYNTAX_PRODUCT:
        return write_series(writer, syntax);
    case PV_SYNTAX_INTERVAL:
    case PV_SYNTAX_UNION:
    case PV_SYNTAX_TOLERANCE:
        return write_uncertain(writer, syntax);
    default:
        return syntax->first->next != NULL
                   ? write_list(writer, syntax)
                   : add_operation(writer, syntax->op, write_term(writer, syntax->first),
                                   PV_NO_ENTRY, syntax->span);
    }
}

static guint
add_comparison(Writer *writer, guint left, PvTokenKind joint, guint right, PvSpan span)
{
    const bool is_swapped = joint == PV_TOKEN_GREATER || joint == PV_TOKEN_GREATER_EQUAL;
    const PvComparison comparison = joint == PV_TOKEN_EQUAL       ? PV_EQUAL
                                    : joint == PV_TOKEN_NOT_EQUAL ? PV_NOT_EQUAL
                                    : joint == PV_TOKEN_LESS || joint == PV_TOKEN_GREATER
                                        ? PV_LESS
                                        : PV_LESS_EQUAL;
    return add(writer, (PvWork){PV_WORK_COMPARE, .comparison = comparison, .span = span},
               is_swapped ? right : left, is_swapped ? left : right);
}

/* `so_far` may be PV_NO_ENTRY. */
static guint
join(Writer *writer, PvWorkKind kind, guint so_far, guint next, PvSpan span)
{
    return so_far == PV_NO_ENTRY ? next : add(writer, (PvWork){kind, .span = span}, so_far, next);
}

static guint
write_chain(Writer *writer, const PvSyntax *syntax)
{
    guint all = PV_NO_ENTRY;
    guint left = write_term(writer, syntax->first);
    for (const PvSyntax *part = syntax->first; part->next != NULL; part = part->next) {
        const guint right = write_term(writer, part->next);
        const guint link = add_comparison(writer, left, part->next->joint, right,
                                          pv_span_join(part->span, part->next->span));
        all = join(writer, PV_WORK_AND, all, link, get_span_so_far(syntax, part->next));
        left = right;
    }
    return all;
}

static guint
write_membership(Writer *writer, const PvSyntax *syntax)
{
    const guint term = write_term(writer, syntax->first);
    const PvSyntax *set = syntax->first->next;
    const PvSpan span = syntax->span;
    guint any = PV_NO_ENTRY;
    for (const PvSyntax *piece = pv_syntax_first_piece(set); piece != NULL;
         piece = pv_syntax_next_piece(set, piece)) {
        guint ends[2];
        write_ends(writer, piece, ends);

        /* In place of an infinite end, t <= t holds just where t is defined. */
        const guint above = add_comparison(writer, ends[0] != PV_NO_ENTRY ? ends[0] : term,
                                           PV_TOKEN_LESS_EQUAL, term, span);
        const guint below = add_comparison(writer, term, PV_TOKEN_LESS_EQUAL,
                                           ends[1] != PV_NO_ENTRY ? ends[1] : term, span);
        any = join(writer, PV_WORK_OR, any, join(writer, PV_WORK_AND, above, below, span), span);
        silence(writer, above);
    }
    get(writer, any)->billing = PV_BILLING_SHOWN;
    return any;
}

static guint
write_relation(Writer *writer, const PvSyntax *syntax)
{
    const guint uncertain = writer->uncertain;
    const guint first = writer->sheet->entries->len;
    guint entry = PV_NO_ENTRY;
    switch (syntax->kind) {
    case PV_SYNTAX_NOT:
        return add(writer, (PvWork){PV_WORK_NOT, .span = syntax->span},
                   write_relation(writer, syntax->first), PV_NO_ENTRY);
    case PV_SYNTAX_AND:
    case PV_SYNTAX_OR:
        for (const PvSyntax *part = syntax->first; part != NULL; part = part->next)
            entry = join(writer, syntax->kind == PV_SYNTAX_AND ? PV_WORK_AND : PV_WORK_OR, entry,
                         write_relation(writer, part), get_span_so_far(syntax, part));
        return entry;
    case PV_SYNTAX_CHAIN:
    case PV_SYNTAX_MEMBERSHIP:
        entry = (syntax->kind == PV_SYNTAX_CHAIN ? write_chain : write_membership)(writer, syntax);
        if (writer->uncertain == uncertain)
            return entry;

        /* Its links share their constants, and so have no answers of their own. */
        for (guint link = first; link < entry; link++)
            if (pv_work_is_relation(get(writer, link)))
                get(writer, link)->billing = PV_BILLING_SILENT;
        break;
    default:
        entry = add_leaf(writer, PV_WORK_QUANTIFIER, PV_NO_NODE, syntax->span);
    }
    get(writer, entry)->formula = pv_build_formula(writer->builder, syntax);
    return entry;
}

PvWorksheet *
pv_build_worksheet(PvBuilder *builder, const PvSyntax *syntax)
{
    g_autoptr(PvWorksheet) sheet = pv_worksheet_new();
    g_autofree guint *constants =
        g_new0(guint, g_hash_table_size(builder->script->tokens->symbols));
    g_autoptr(GArray) locals = g_array_new(false, false, sizeof(guint));
    Writer writer = {builder, builder->graph, sheet, constants, locals, .scope = PV_NO_ENTRY};

    /* What is built again has been paid for. */
    const gint64 budget = builder->budget;
    builder->budget = G_MAXINT64;
    const guint result =
        (pv_syntax_is_relation(syntax) ? write_relation : write_term)(&writer, syntax);
    builder->budget = budget;

    /* A function may ignore an argument, which then comes after the result. */
    g_array_set_size(sheet->entries, result + 1);
    get(&writer, result)->billing = PV_BILLING_SHOWN;
    return builder->report->error == NULL ? g_steal_pointer(&sheet) : NULL;
}
