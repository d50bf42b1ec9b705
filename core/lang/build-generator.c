/* Matrices and vectors that are given by a formula in their indices. */
#include <glib/gi18n.h>

#include "core/expr/evaluator.h"
#include "core/lang/build-matrix.h"

/* Beyond this many terms in all, the formula runs on the lanes, and the entries have no exact ends.
 * An enclosure that is wider than this share of its size is computed exactly all the same. */
#define MOST_EXACT_TERMS 1000000
#define WIDEST_SHARE 1e-12
#define MOST_INSTRUCTIONS 200000000

/* The terms that the exact entries may take beyond the limit of a text: each, and all together. */
#define TERMS_PER_ENTRY 32
#define MOST_FURTHER_TERMS 16000000

typedef struct {
    PvBuilder *builder;
    const PvSyntax *body;
    guint indices; /* 1 or 2; they are the builder's locals */
    long first[2];
    GArray *inputs; /* PvNode: the indices as variables */
    PvMatrix *matrix;
} Generator;

static bool
build_range(PvBuilder *builder, const PvSyntax *range, long *first, gint64 *count)
{
    const PvSyntax *from = range->first;
    const PvSyntax *to = from->next;
    const PvSpan span = pv_span_join(from->span, to->span);
    long last = 0;
    if (!pv_build_index(builder, from, first) || !pv_build_index(builder, to, &last))
        return false;
    *count = last - *first + 1;
    return *count > 0 || pv_report(builder->report, span,
                                   "This range is empty, from %ld to %ld. A matrix needs at least "
                                   "one row and one column.",
                                   *first, last);
}

static bool
build_exactly(const Generator *generator)
{
    const guint row = generator->matrix->filled / generator->matrix->columns;
    const guint column = generator->matrix->filled % generator->matrix->columns;
    PvBuilder *builder = generator->builder;
    const guint place[] = {row, column};
    for (guint i = 0; i < MIN(generator->indices, G_N_ELEMENTS(place)); i++)
        g_array_index(builder->locals, PvNode, i) =
            pv_graph_integer(builder->graph, generator->first[i] + place[i]);
    if (pv_build_entry(builder, generator->body, generator->matrix))
        return true;
    GError *error = builder->report->error;
    if (error->code == PV_TEXT_ERROR_INVALID) {
        g_autofree char *message = error->message;
        error->message =
            generator->indices == 1
                /* Translators: %s is the message about that entry. */
                ? g_strdup_printf(_("In row %u: %s"), row + 1, message)
                /* Translators: %s is the message about that entry. */
                : g_strdup_printf(_("In row %u, column %u: %s"), row + 1, column + 1, message);
    }
    return false;
}

/* The lower or the upper end of f or of f + [a, b]; else PV_NO_NODE. */
static PvNode
take_ends(const PvBuilder *builder, PvNode node, guint side)
{
    if (builder->uncertain->len == 0)
        return node;
    const PvVariable *constant = g_ptr_array_index(builder->uncertain, 0);
    const PvNodeInfo *info = pv_graph_get(builder->graph, node);
    const PvNode end = g_array_index(constant->pieces, PvPiece, 0).ends[side];
    const bool is_added = info->kind == PV_NODE_OPERATION && info->op == PV_OP_ADD &&
                          info->arguments[1] == constant->node;
    return is_added && builder->uncertain->len == 1 && constant->pieces->len == 1 &&
                   end != PV_NO_NODE
               ? pv_graph_apply(builder->graph, PV_OP_ADD, info->arguments[0], end)
               : PV_NO_NODE;
}

/* The ends of f, [f, g], f +- g or f + [a, b], in the locals. Anything else lacks one. */
static PvTerms
build_ends(PvBuilder *builder, const PvSyntax *entry)
{
    const PvTerms none = {PV_NO_NODE, PV_NO_NODE};
    if (entry->kind != PV_SYNTAX_INTERVAL && entry->kind != PV_SYNTAX_TOLERANCE) {
        const PvNode node = pv_build_term(builder, entry);
        return node != PV_NO_NODE
                   ? (PvTerms){take_ends(builder, node, 0), take_ends(builder, node, 1)}
                   : none;
    }
    const PvNode x = pv_build_term(builder, entry->first);
    const PvNode y = x != PV_NO_NODE ? pv_build_term(builder, entry->first->next) : x;
    if (y == PV_NO_NODE || builder->uncertain->len > 0)
        return none;
    return entry->kind == PV_SYNTAX_INTERVAL
               ? (PvTerms){x, y}
               : (PvTerms){pv_graph_apply(builder->graph, PV_OP_SUB, x, y),
                           pv_graph_apply(builder->graph, PV_OP_ADD, x, y)};
}

/* The entry as a tape in the indices, or NULL where it has none, as a sum up to an index has not.
 */
static PvTape *
compile(const Generator *generator, PvMatrixEntry *entry)
{
    PvBuilder *builder = generator->builder;
    PvReport *report = builder->report;
    g_auto(PvReport) trial = {.text = report->text};
    const PvSyntax *body = generator->body;
    const bool is_forall = body->kind == PV_SYNTAX_EVERY;
    g_array_set_size(builder->locals, 0);
    g_array_append_vals(builder->locals, generator->inputs->data, generator->indices);
    builder->report = &trial;
    const PvTerms ends = build_ends(builder, is_forall ? body->first : body);
    builder->report = report;
    g_ptr_array_set_size(builder->uncertain, 0);
    if (ends.left == PV_NO_NODE || ends.right == PV_NO_NODE)
        return NULL;
    g_autoptr(GArray) below =
        pv_graph_list_below(builder->graph, (PvNode[]){ends.left, ends.right}, 2);
    for (guint i = 0; i < below->len; i++) {
        const PvNode node = g_array_index(below, PvNode, i);
        if (pv_graph_get(builder->graph, node)->kind == PV_NODE_VARIABLE &&
            !pv_nodes_find(generator->inputs, node, NULL))
            return NULL;
    }
    g_autoptr(GArray) terms = g_array_new(FALSE, FALSE, sizeof(PvTerms));
    g_array_append_val(terms, ends);
    *entry = (PvMatrixEntry){0, 1, ends.left == ends.right, is_forall, body->span};
    return pv_tape_new(builder->graph, generator->inputs, terms, PV_REUSE_REGISTERS);
}

static bool
is_sharp(PvValue end)
{
    return end.decoration != PV_PARTIAL && pv_interval_is_bounded(end.range) &&
           end.range.hi - end.range.lo <= WIDEST_SHARE * fabs(end.range.lo);
}

/* Appends the next entries, as many as there are lanes. */
static bool
build_batch(const Generator *generator, PvEvaluator *evaluator, PvBoxes *places,
            PvMatrixEntry entry)
{
    PvMatrix *matrix = generator->matrix;
    const guint count = MIN(PV_LANES, matrix->rows * matrix->columns - matrix->filled);
    places->count = 0;
    for (guint i = matrix->filled; i < matrix->filled + count; i++) {
        const long row = generator->first[0] + i / matrix->columns;
        const long column = generator->first[1] + i % matrix->columns;
        pv_boxes_append(places, (PvInterval[]){pv_point((double)row), pv_point((double)column)});
    }
    pv_evaluator_start(evaluator, pv_boxes_get_batch(places, 0));
    const PvTermLanes ends = pv_evaluator_run(evaluator, 0);
    for (guint lane = 0; lane < count; lane++) {
        const PvValue lo = pv_lanes_get(ends.left, lane);
        const PvValue hi = pv_lanes_get(ends.right, lane);
        const PvPiece piece = pv_piece_between(lo.range, hi.range);
        if (is_sharp(lo) && is_sharp(hi) && (entry.is_point || lo.range.hi < hi.range.lo))
            pv_matrix_append(matrix, entry, &piece);
        else if (!build_exactly(generator))
            return false;
    }
    return true;
}

static bool
fill(const Generator *generator)
{
    PvBuilder *builder = generator->builder;
    const gint64 count = (gint64)generator->matrix->rows * generator->matrix->columns;
    const gint64 built = builder->built;
    builder->budget += MIN(TERMS_PER_ENTRY * count, MOST_FURTHER_TERMS);
    if (!build_exactly(generator))
        return false;

    PvMatrixEntry entry = {0};
    const bool is_large = (builder->built - built) * count > MOST_EXACT_TERMS;
    g_autoptr(PvTape) tape = is_large ? compile(generator, &entry) : NULL;
    g_autoptr(PvEvaluator) evaluator =
        tape != NULL ? pv_evaluator_new(tape, pv_kernels_get(PV_ISA_BASELINE, false), NULL) : NULL;
    g_auto(PvBoxes) places = {0};
    pv_boxes_init(&places, generator->indices, PV_LANES);
    if (tape != NULL && (gint64)tape->instructions->len * count > MOST_INSTRUCTIONS)
        return pv_report_as(builder->report, PV_TEXT_ERROR_LIMIT, generator->body->span,
                            "For all entries, this formula takes more than %d million operations. "
                            "Make it or the matrix smaller.",
                            MOST_INSTRUCTIONS / 1000000);
    while (generator->matrix->filled < count) {
        if (!(tape != NULL ? build_batch(generator, evaluator, &places, entry)
                           : build_exactly(generator)))
            return false;
    }
    return true;
}

PvMatrix *
pv_build_generated_matrix(PvBuilder *builder, const PvSyntax *syntax)
{
    g_autoptr(GArray) inputs = g_array_new(FALSE, FALSE, sizeof(PvNode));
    Generator generator = {.builder = builder, .body = syntax, .inputs = inputs};
    gint64 counts[2] = {1, 1};
    for (guint i = 0; i < 2 && generator.body->kind == PV_SYNTAX_GENERATOR; i++) {
        if (!build_range(builder, generator.body, &generator.first[i], &counts[i]))
            return NULL;
        /* As a variable, an index cannot end the next range, which would make rows ragged. */
        const PvNode index = pv_graph_add_variable(builder->graph);
        pv_graph_make_whole(builder->graph, index);
        g_array_append_val(builder->locals, index);
        g_array_append_val(inputs, index);
        generator.body = generator.body->first->next->next;
        generator.indices++;
    }
    g_autoptr(PvMatrix) matrix = pv_builder_new_matrix(builder, syntax->span, counts[0], counts[1]);
    generator.matrix = matrix;
    if (matrix == NULL || !fill(&generator))
        return NULL;
    g_array_set_size(builder->locals, 0);
    return g_steal_pointer(&matrix);
}
