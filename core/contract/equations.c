#include "core/contract/equations.h"

#include "core/expr/derivative.h"
#include "core/expr/square-free.h"

PvNode
pv_graph_subtract(PvGraph *graph, PvNode left, PvNode right)
{
    return pv_graph_is_number(graph, right, 0) ? left
                                               : pv_graph_apply(graph, PV_OP_SUB, left, right);
}

static int
compare_partials(const void *a, const void *b)
{
    const guint first = ((const PvPartial *)a)->column;
    const guint second = ((const PvPartial *)b)->column;
    return (first > second) - (first < second);
}

/* `columns` maps the PvNodeInfo of each unknown to its column plus 1. */
static void
add_row(PvEquations *equations, PvNode residual, GHashTable *columns)
{
    const guint row = equations->residuals->len;
    const guint start = equations->partials->len;
    g_array_append_val(equations->residuals, residual);

    g_autoptr(GArray) gradient = pv_graph_differentiate(equations->graph, residual);
    for (guint i = 0; i < gradient->len; i++) {
        const PvBinding slope = g_array_index(gradient, PvBinding, i);
        const guint column = GPOINTER_TO_UINT(
            g_hash_table_lookup(columns, pv_graph_get(equations->graph, slope.variable)));
        if (column > 0 && !pv_graph_is_number(equations->graph, slope.value, 0))
            g_array_append_val(equations->partials, ((PvPartial){row, column - 1, slope.value}));
    }
    if (equations->partials->len > start)
        qsort(&g_array_index(equations->partials, PvPartial, start),
              equations->partials->len - start, sizeof(PvPartial), compare_partials);
}

static PvPattern
make_pattern(const PvEquations *equations)
{
    const GArray *partials = equations->partials;
    PvPattern pattern = {.rows = equations->residuals->len, .columns = equations->unknowns->len};
    if (pattern.columns <= 1)
        return pattern;
    pattern.starts = g_new0(gsize, pattern.rows + 1);
    pattern.indices = g_new(guint, partials->len);
    for (guint i = 0; i < partials->len; i++) {
        pattern.starts[g_array_index(partials, PvPartial, i).row + 1]++;
        pattern.indices[i] = g_array_index(partials, PvPartial, i).column;
    }
    for (guint row = 0; row < pattern.rows; row++)
        pattern.starts[row + 1] += pattern.starts[row];
    return pattern;
}

static void
compile(PvEquations *equations)
{
    g_autoptr(GArray) terms = g_array_new(false, false, sizeof(PvTerms));
    for (guint i = 0; i < equations->residuals->len; i++) {
        const PvNode node = g_array_index(equations->residuals, PvNode, i);
        g_array_append_val(terms, ((PvTerms){node, node}));
    }
    equations->values = pv_tape_new(equations->graph, equations->inputs, terms, PV_REUSE_REGISTERS);
    for (guint i = 0; i < equations->partials->len; i++) {
        const PvNode node = g_array_index(equations->partials, PvPartial, i).node;
        g_array_append_val(terms, ((PvTerms){node, node}));
    }
    equations->slopes = pv_tape_new(equations->graph, equations->inputs, terms, PV_REUSE_REGISTERS);
}

/* Takes the graph. */
static PvEquations *
equations_new(PvGraph *graph, const GPtrArray *variables, const PvNode *residuals, guint count)
{
    PvEquations *equations = g_new(PvEquations, 1);
    *equations = (PvEquations){
        .graph = graph,
        .variables = variables,
        .inputs = g_array_new(false, false, sizeof(PvNode)),
        .unknowns = g_array_new(false, false, sizeof(guint)),
        .residuals = g_array_new(false, false, sizeof(PvNode)),
        .partials = g_array_new(false, false, sizeof(PvPartial)),
    };

    g_autoptr(GHashTable) columns = g_hash_table_new(NULL, NULL);
    for (guint axis = 0; axis < variables->len; axis++) {
        const PvVariable *variable = g_ptr_array_index(variables, axis);
        g_array_append_val(equations->inputs, variable->node);
        if (!pv_variable_is_unknown(variable))
            continue;
        g_array_append_val(equations->unknowns, axis);
        g_hash_table_insert(columns, (gpointer)pv_graph_get(graph, variable->node),
                            GUINT_TO_POINTER(equations->unknowns->len));
    }
    for (guint i = 0; i < count; i++)
        add_row(equations, residuals[i], columns);
    equations->pattern = make_pattern(equations);
    compile(equations);
    return equations;
}

PvEquations *
pv_equations_new_of_terms(const PvGraph *graph, const GPtrArray *variables, const PvNode *terms,
                          guint count)
{
    return equations_new(pv_graph_new_extension(graph), variables, terms, count);
}

PvEquations *
pv_equations_new(const PvGraph *graph, const GPtrArray *variables, const PvCase *parts)
{
    const guint count = parts->equations->parts->len;
    PvGraph *extension = pv_graph_new_extension(graph);
    g_autofree PvNode *residuals = g_new(PvNode, count);
    for (guint i = 0; i < count; i++) {
        const PvFormula *equation = pv_formula_get_part(parts->equations, i);
        residuals[i] = pv_graph_is_number(graph, equation->left, 0)
                           ? equation->right
                           : pv_graph_subtract(extension, equation->left, equation->right);
    }
    PvEquations *equations = equations_new(extension, variables, residuals, count);
    equations->parts = parts;
    return equations;
}

PvEquations *
pv_equations_new_square_free(const PvEquations *equations, const atomic_bool *stop)
{
    if (equations->inputs->len != 1 || equations->unknowns->len != 1 ||
        equations->residuals->len == 0)
        return NULL;
    g_autoptr(PvGraph) graph = pv_graph_new_extension(equations->graph);
    const PvNode residual = pv_graph_make_square_free(
        graph, equations->residuals, g_array_index(equations->inputs, PvNode, 0), stop);
    if (residual == PV_NO_NODE)
        return NULL;
    PvEquations *simple =
        equations_new(g_steal_pointer(&graph), equations->variables, &residual, 1);
    simple->parts = equations->parts;
    simple->is_stand_in = true;
    return simple;
}

void
pv_equations_scatter(const PvEquations *equations, const PvInterval *columns, PvInterval *box)
{
    for (guint column = 0; column < equations->unknowns->len; column++)
        box[pv_equations_get_axis(equations, column)] = columns[column];
}

void
pv_equations_free(PvEquations *equations)
{
    if (equations == NULL)
        return;
    pv_tape_free(equations->slopes);
    pv_tape_free(equations->values);
    g_free(equations->pattern.starts);
    g_free(equations->pattern.indices);
    g_array_unref(equations->partials);
    g_array_unref(equations->residuals);
    g_array_unref(equations->unknowns);
    g_array_unref(equations->inputs);
    pv_graph_free(equations->graph);
    g_free(equations);
}
