#include "core/expr/series-plan.h"

#include "core/expr/derivative.h"

static bool
has_own_recurrence(PvOp op)
{
    return op <= PV_OP_DIV || op == PV_OP_SQR;
}

/* Until the terms are sorted, they name each other by their nodes. */
static PvSeriesTerm
make_term(PvSeriesPlan *plan, PvNode node, guint lag)
{
    const PvNodeInfo *info = pv_graph_get(plan->graph, node);
    PvSeriesTerm term = {node,
                         info,
                         {info->arguments[0], pv_node_info_get_last(info)},
                         {PV_NO_NODE, PV_NO_NODE},
                         lag};
    if (info->kind != PV_NODE_OPERATION || has_own_recurrence(info->op) || lag == plan->order)
        return term;
    for (guint i = 0; i < pv_operation_get(info->op)->arity; i++)
        if (!pv_graph_get(plan->graph, info->arguments[i])->is_discrete)
            term.factors[i] = pv_graph_differentiate_step(plan->graph, node, i);
    return term;
}

/* Adds the `waiting` nodes and all below them, and returns their factors. */
static GArray *
add_terms(PvSeriesPlan *plan, GArray *waiting, guint lag, GHashTable *seen)
{
    GArray *factors = g_array_new(false, false, sizeof(PvNode));
    for (guint i = 0; i < waiting->len; i++) {
        const PvNode node = g_array_index(waiting, PvNode, i);
        if (node == PV_NO_NODE ||
            !g_hash_table_add(seen, (gpointer)pv_graph_get(plan->graph, node)))
            continue;
        const PvSeriesTerm term = make_term(plan, node, lag);
        g_array_append_val(plan->terms, term);
        g_array_append_vals(waiting, term.arguments, 2);
        g_array_append_vals(factors, term.factors, 2);
    }
    return factors;
}

static gint
compare_terms(gconstpointer first, gconstpointer second)
{
    const PvNode a = ((const PvSeriesTerm *)first)->node;
    const PvNode b = ((const PvSeriesTerm *)second)->node;
    return (a > b) - (a < b);
}

/* Turns nodes into the numbers of their terms. */
static void
resolve(const PvSeriesPlan *plan, guint *names, guint count)
{
    for (guint i = 0; i < count; i++)
        if (!g_array_binary_search(plan->terms, &(PvSeriesTerm){.node = names[i]}, compare_terms,
                                   &names[i]))
            names[i] = PV_NO_TERM;
}

PvSeriesPlan *
pv_series_plan_new(const PvGraph *graph, const GArray *inputs, const GArray *outputs, guint order)
{
    PvSeriesPlan *plan = g_new(PvSeriesPlan, 1);
    *plan = (PvSeriesPlan){
        .graph = pv_graph_new_extension(graph),
        .order = order,
        .terms = g_array_new(false, false, sizeof(PvSeriesTerm)),
        .inputs = g_array_copy((GArray *)inputs),
        .outputs = g_array_copy((GArray *)outputs),
    };

    g_autoptr(GHashTable) seen = g_hash_table_new(NULL, NULL);
    GArray *waiting = g_array_copy(plan->outputs);
    g_array_append_vals(waiting, inputs->data, inputs->len);
    for (guint lag = 0; waiting->len > 0; lag++) {
        GArray *factors = add_terms(plan, waiting, lag, seen);
        g_array_unref(waiting);
        waiting = factors;
    }
    g_array_unref(waiting);

    g_array_sort(plan->terms, compare_terms);
    for (guint i = 0; i < plan->terms->len; i++) {
        resolve(plan, g_array_index(plan->terms, PvSeriesTerm, i).arguments, 2);
        resolve(plan, g_array_index(plan->terms, PvSeriesTerm, i).factors, 2);
    }
    resolve(plan, (gpointer)plan->inputs->data, inputs->len);
    resolve(plan, (gpointer)plan->outputs->data, outputs->len);
    return plan;
}

void
pv_series_plan_free(PvSeriesPlan *plan)
{
    if (plan == NULL)
        return;
    g_array_unref(plan->outputs);
    g_array_unref(plan->inputs);
    g_array_unref(plan->terms);
    pv_graph_free(plan->graph);
    g_free(plan);
}
