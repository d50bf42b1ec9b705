#include "core/solve/boundary-terms.h"

#include "core/expr/derivative.h"
#include "core/expr/tape.h"

struct PvBoundaryTape {
    PvTape *tape;
    PvValue *registers;
    PvValue *outputs;
};

static GArray *
nodes_new(void)
{
    return g_array_new(FALSE, FALSE, sizeof(PvNode));
}

static void
append(GArray *nodes, PvNode node)
{
    g_array_append_val(nodes, node);
}

static void
append_gradient(GArray *nodes, PvGraph *graph, PvNode node, const PvNode *by, guint count)
{
    g_autoptr(GArray) gradient = pv_graph_differentiate(graph, node);
    for (guint i = 0; i < count; i++)
        append(nodes, pv_gradient_get(graph, gradient, by[i]));
}

static PvBoundaryTape *
tape_new(const PvGraph *graph, const GArray *inputs, const GArray *outputs)
{
    g_autoptr(GArray) pairs = g_array_new(FALSE, FALSE, sizeof(PvTerms));
    for (guint i = 0; i < outputs->len; i++) {
        const PvNode node = g_array_index(outputs, PvNode, i);
        g_array_append_vals(pairs, &(PvTerms){node, node}, 1);
    }
    PvBoundaryTape *self = g_new(PvBoundaryTape, 1);
    self->tape = pv_tape_new(graph, inputs, pairs, PV_KEEP_EVERY_VALUE);
    self->registers = g_new0(PvValue, self->tape->register_count);
    self->outputs = g_new0(PvValue, outputs->len);
    return self;
}

static void
tape_free(PvBoundaryTape *self)
{
    pv_tape_free(self->tape);
    g_free(self->registers);
    g_free(self->outputs);
    g_free(self);
}

/* Its inputs are the first `count` of `box`, and then as many of `rest` as it takes. */
static const PvValue *
run(PvBoundaryTape *self, const PvInterval *box, guint count, const PvInterval *rest)
{
    const PvTape *tape = self->tape;
    PvValue *registers = self->registers;
    for (guint i = 0; i < tape->input_count; i++)
        registers[i] = (PvValue){i < count ? box[i] : rest[i - count], PV_CONTINUOUS};
    for (guint i = 0; i < tape->instructions->len; i++) {
        const PvInstruction *step = &g_array_index(tape->instructions, PvInstruction, i);
        registers[step->out] =
            step->is_load ? g_array_index(tape->constants, PvValue, step->x)
                          : pv_operation_apply(step->op, registers[step->x], registers[step->y]);
    }
    for (guint i = 0; i < tape->stages->len; i++)
        self->outputs[i] = registers[g_array_index(tape->stages, PvStage, i).left];
    return self->outputs;
}

static void
compile_states(PvBoundaryTerms *self, PvGraph *graph)
{
    g_autoptr(GArray) inputs = pv_dynamics_dup_inputs(self->dynamics);
    g_autoptr(GArray) parameters = nodes_new();
    g_array_append_vals(parameters, &g_array_index(inputs, PvNode, self->states), self->parameters);
    g_autoptr(GArray) starts = nodes_new();
    g_autoptr(GArray) slopes = nodes_new();
    g_autoptr(GArray) regular_slopes = nodes_new();
    for (guint i = 0; i < self->states; i++) {
        const PvState *state = pv_dynamics_get_state(self->dynamics, i);
        const PvNode start = state->is_sought ? pv_graph_integer(graph, 0) : state->start;
        append(starts, start);
        append_gradient(starts, graph, start, (PvNode *)parameters->data, self->parameters);
        append(slopes, state->slope);
        append(regular_slopes, state->singular != PV_NO_NODE ? state->regular : state->slope);
        if (state->is_sought)
            self->sought[self->sought_count++] = i;
    }
    self->starts = tape_new(graph, parameters, starts);
    self->slopes = tape_new(graph, inputs, slopes);
    self->regular_slopes = tape_new(graph, inputs, regular_slopes);
}

static void
compile_conditions(PvBoundaryTerms *self, PvGraph *graph)
{
    const GArray *residuals = self->dynamics->residuals;
    g_autoptr(GArray) inputs = pv_dynamics_dup_inputs(self->dynamics);
    g_array_set_size(inputs, self->columns);
    for (guint i = 0; i < self->states; i++) {
        const PvNode *at_ends = pv_dynamics_get_state(self->dynamics, i)->at_ends;
        g_array_index(inputs, PvNode, i) = at_ends[1 - self->far_end];
        append(inputs, at_ends[self->far_end]);
    }
    g_autoptr(GArray) gradients = nodes_new();
    for (guint i = 0; i < residuals->len; i++)
        append_gradient(gradients, graph, g_array_index(residuals, PvNode, i),
                        (PvNode *)inputs->data, inputs->len);
    self->residuals = tape_new(graph, inputs, residuals);
    self->gradients = tape_new(graph, inputs, gradients);
}

PvBoundaryTerms *
pv_boundary_terms_new(const PvGraph *graph, const PvDynamics *dynamics)
{
    const guint far_end = dynamics->origin == dynamics->domain.ends[0];
    PvBoundaryTerms *self = g_new(PvBoundaryTerms, 1);
    *self = (PvBoundaryTerms){
        .graph = graph,
        .dynamics = dynamics,
        .states = dynamics->states->len,
        .parameters = dynamics->parameters->len,
        .columns = pv_dynamics_get_dimension(dynamics),
        .sought = g_new(guint, dynamics->states->len),
        .far_end = far_end,
        .times = {pv_graph_get(graph, dynamics->origin)->value.range,
                  pv_graph_get(graph, dynamics->domain.ends[far_end])->value.range},
    };
    g_autoptr(PvGraph) extension = pv_graph_new_extension(graph);
    compile_states(self, extension);
    compile_conditions(self, extension);
    return self;
}

void
pv_boundary_terms_free(PvBoundaryTerms *self)
{
    tape_free(self->starts);
    tape_free(self->slopes);
    tape_free(self->regular_slopes);
    tape_free(self->residuals);
    tape_free(self->gradients);
    g_free(self->sought);
    g_free(self);
}

const PvValue *
pv_boundary_terms_start(PvBoundaryTerms *self, const PvInterval *sought,
                        const PvInterval *parameters, PvInterval *box)
{
    const PvValue *rows = run(self->starts, parameters, self->parameters, parameters);
    for (gsize i = 0; i < self->columns; i++)
        box[i] = i < self->states ? rows[i * (self->parameters + 1)].range
                                  : parameters[i - self->states];
    for (guint i = 0; i < self->sought_count; i++)
        box[self->sought[i]] = sought[i];
    return rows;
}

const PvValue *
pv_boundary_terms_get_slopes(PvBoundaryTerms *self, PvInterval time, const PvInterval *box)
{
    return run(self->slopes, box, self->columns, &time);
}

const PvValue *
pv_boundary_terms_get_residuals(PvBoundaryTerms *self, const PvInterval *start,
                                const PvInterval *end)
{
    return run(self->residuals, start, self->columns, end);
}

const PvValue *
pv_boundary_terms_get_gradients(PvBoundaryTerms *self, const PvInterval *start,
                                const PvInterval *end)
{
    return run(self->gradients, start, self->columns, end);
}

bool
pv_boundary_terms_exclude(PvBoundaryTerms *self, const PvInterval *start, const PvInterval *end)
{
    const PvValue *residuals = pv_boundary_terms_get_residuals(self, start, end);
    for (guint i = 0; i < self->sought_count; i++) {
        if (!pv_interval_contains(residuals[i].range, 0))
            return true;
    }
    return false;
}

static bool
are_zero(const PvValue *values, guint count)
{
    for (guint i = 0; i < count; i++) {
        if (values[i].decoration < PV_DEFINED || !pv_interval_is_zero(values[i].range))
            return false;
    }
    return true;
}

/* A singular term is 0 at rest, since its state starts at 0. */
bool
pv_boundary_terms_rest_at(PvBoundaryTerms *self, const PvInterval *start)
{
    const PvInterval time = pv_interval_hull(self->times[0], self->times[1]);
    return are_zero(run(self->regular_slopes, start, self->columns, &time), self->states) &&
           are_zero(pv_boundary_terms_get_residuals(self, start, start), self->sought_count);
}
