/* Matrices and vectors that are given by a formula in their indices. */
#include "core/lang/build-matrix.h"

typedef struct {
    PvBuilder *builder;
    const PvSyntax *body;
    guint indices; /* 1 or 2; they are the builder's locals */
    long first[2];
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
build_exactly(const Generator *generator, guint row, guint column)
{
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
                ? g_strdup_printf("In row %u: %s", row + 1, message)
                : g_strdup_printf("In row %u, column %u: %s", row + 1, column + 1, message);
    }
    return false;
}

static bool
fill(const Generator *generator)
{
    for (guint row = 0; row < generator->matrix->rows; row++) {
        for (guint column = 0; column < generator->matrix->columns; column++) {
            if (!build_exactly(generator, row, column))
                return false;
        }
    }
    return true;
}

PvMatrix *
pv_build_generated_matrix(PvBuilder *builder, const PvSyntax *syntax)
{
    Generator generator = {.builder = builder, .body = syntax};
    gint64 counts[2] = {1, 1};
    for (guint i = 0; i < 2 && generator.body->kind == PV_SYNTAX_GENERATOR; i++) {
        if (!build_range(builder, generator.body, &generator.first[i], &counts[i]))
            return NULL;
        /* As a variable, an index cannot end the next range, which would make rows ragged. */
        const PvNode index = pv_graph_add_variable(builder->graph);
        pv_graph_make_whole(builder->graph, index);
        g_array_append_val(builder->locals, index);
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
