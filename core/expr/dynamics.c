#include "core/expr/dynamics.h"

static void
state_free(gpointer data)
{
    PvState *state = data;
    g_free(state->name);
    g_free(state);
}

PvPiece
pv_piece_between(const PvGraph *graph, PvNode from, PvNode to)
{
    const PvInterval lo = pv_graph_get(graph, from)->value.range;
    const PvInterval hi = pv_graph_get(graph, to)->value.range;
    return (PvPiece){
        .outer = {lo.lo, hi.hi},
        .inner = lo.hi <= hi.lo ? (PvInterval){lo.hi, hi.lo} : PV_EMPTY,
        .is_inhabited = lo.hi <= hi.lo || from == to,
        .ends = {from, to},
    };
}

PvDynamics *
pv_dynamics_new(const PvGraph *graph, const char *time_name, PvNode time, PvNode from, PvNode to)
{
    PvDynamics *dynamics = g_new(PvDynamics, 1);
    *dynamics = (PvDynamics){
        .time_name = g_strdup(time_name),
        .time = time,
        .domain = pv_piece_between(graph, from, to),
        .origin = from,
        .past = PV_NO_NODE,
        .states = g_ptr_array_new_with_free_func(state_free),
        .parameters = g_ptr_array_new_with_free_func((GDestroyNotify)pv_variable_free),
        .residuals = g_array_new(FALSE, FALSE, sizeof(PvNode)),
    };
    return dynamics;
}

void
pv_dynamics_free(PvDynamics *dynamics)
{
    if (dynamics == NULL)
        return;
    g_free(dynamics->time_name);
    g_ptr_array_unref(dynamics->states);
    g_ptr_array_unref(dynamics->parameters);
    g_array_unref(dynamics->residuals);
    g_free(dynamics);
}

PvState *
pv_dynamics_add_state(PvDynamics *dynamics, PvGraph *graph, const char *name, PvNode node)
{
    PvState *state = g_new(PvState, 1);
    *state = (PvState){
        .name = g_strdup(name),
        .node = node,
        .slope = PV_NO_NODE,
        .start = PV_NO_NODE,
        .range = {PV_EMPTY, PV_EMPTY, false, {PV_NO_NODE, PV_NO_NODE}},
        .singular = PV_NO_NODE,
        .regular = PV_NO_NODE,
        .forcing = PV_NO_NODE,
        .kernel = PV_NO_NODE,
        .trial = {PV_NO_NODE, PV_NO_NODE},
    };
    for (guint end = 0; end < 2; end++)
        state->at_ends[end] = pv_graph_add_variable(graph);
    g_ptr_array_add(dynamics->states, state);
    return state;
}

PvNode
pv_dynamics_add_parameter(PvDynamics *dynamics, PvGraph *graph, const char *name, PvInterval range)
{
    PvVariable *parameter = pv_variable_new(graph, name, (PvSpan){0, 0});
    g_array_index(parameter->pieces, PvPiece, 0) =
        (PvPiece){range, range, true, {PV_NO_NODE, PV_NO_NODE}};
    parameter->has_domain = true;
    g_ptr_array_add(dynamics->parameters, parameter);
    return parameter->node;
}

void
pv_dynamics_set_singular(const PvDynamics *dynamics, PvGraph *graph, PvState *state,
                         PvNode singular, PvNode regular)
{
    const PvNode since = pv_graph_apply(graph, PV_OP_SUB, dynamics->time, dynamics->origin);
    const PvNode product = pv_graph_apply(graph, PV_OP_MUL, singular, state->node);
    const PvNode term = pv_graph_apply(graph, PV_OP_DIV, product, since);
    state->singular = singular;
    state->regular = regular;
    state->slope = pv_graph_apply(graph, PV_OP_SUB, regular, term);
}

GArray *
pv_dynamics_dup_inputs(const PvDynamics *dynamics)
{
    GArray *inputs = g_array_new(FALSE, FALSE, sizeof(PvNode));
    for (guint i = 0; i < dynamics->states->len; i++)
        g_array_append_vals(inputs, &pv_dynamics_get_state(dynamics, i)->node, 1);
    for (guint i = 0; i < dynamics->parameters->len; i++) {
        const PvVariable *parameter = g_ptr_array_index(dynamics->parameters, i);
        g_array_append_vals(inputs, &parameter->node, 1);
    }
    g_array_append_vals(inputs, &dynamics->time, 1);
    return inputs;
}

static PvValue
evaluate_in_parameters(const PvDynamics *dynamics, const PvGraph *graph, PvNode root)
{
    if (pv_graph_get(graph, root)->is_constant)
        return pv_graph_get(graph, root)->value;
    g_autoptr(GArray) nodes = pv_graph_list_below(graph, &root, 1);
    g_autofree PvValue *values = g_new0(PvValue, nodes->len);
    guint index;
    for (guint i = 0; i < dynamics->parameters->len; i++) {
        const PvVariable *parameter = g_ptr_array_index(dynamics->parameters, i);
        if (pv_nodes_find(nodes, parameter->node, &index))
            values[index] = (PvValue){pv_variable_get_hull(parameter), PV_CONTINUOUS};
    }
    for (guint i = 0; i < nodes->len; i++) {
        const PvNodeInfo *info = pv_graph_get(graph, g_array_index(nodes, PvNode, i));
        if (info->kind != PV_NODE_OPERATION)
            continue;
        const PvNode arguments[2] = {info->arguments[0], pv_node_info_get_last(info)};
        PvValue known[2];
        for (guint side = 0; side < 2; side++)
            known[side] = pv_nodes_find(nodes, arguments[side], &index)
                              ? values[index]
                              : pv_graph_get(graph, arguments[side])->value;
        values[i] = pv_operation_apply(info->op, known[0], known[1]);
    }
    return values[nodes->len - 1];
}

bool
pv_dynamics_get_start(const PvDynamics *dynamics, const PvGraph *graph, PvInterval *box)
{
    const guint count = dynamics->states->len;
    bool is_known = true;
    for (guint i = 0; i < count; i++) {
        const PvState *state = pv_dynamics_get_state(dynamics, i);
        const PvValue value = state->start == PV_NO_NODE
                                  ? (PvValue){state->range.outer, PV_CONTINUOUS}
                                  : evaluate_in_parameters(dynamics, graph, state->start);
        box[i] = value.range;
        is_known &= value.decoration >= PV_DEFINED && !pv_interval_is_empty(box[i]) &&
                    pv_interval_is_bounded(box[i]);
    }
    for (guint i = 0; i < dynamics->parameters->len; i++)
        box[count + i] = pv_variable_get_hull(g_ptr_array_index(dynamics->parameters, i));
    return is_known;
}
