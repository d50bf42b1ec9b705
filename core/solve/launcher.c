#include "core/solve/launcher.h"

#include "core/expr/derivative.h"
#include "core/expr/jets.h"

struct PvLauncher {
    const PvDynamics *dynamics;
    PvGraph *graph;
    GArray *tied; /* guint: the states whose start is no constant */
    /* For each of them its start, and then its derivatives by the parameters. */
    PvJets *on_box, *at_centre;
    PvInterval *slopes;
};

PvLauncher *
pv_launcher_new(const PvGraph *graph, const PvDynamics *dynamics)
{
    PvLauncher *self = g_new(PvLauncher, 1);
    *self = (PvLauncher){
        .dynamics = dynamics,
        .graph = pv_graph_new_extension(graph),
        .tied = g_array_new(FALSE, FALSE, sizeof(guint)),
        .slopes = g_new(PvInterval, dynamics->parameters->len),
    };
    g_autoptr(GArray) inputs = pv_dynamics_dup_inputs(dynamics);
    g_autoptr(GArray) outputs = g_array_sized_new(FALSE, FALSE, sizeof(PvNode), 1);
    for (guint i = 0; i < dynamics->states->len; i++) {
        const PvNode start = pv_dynamics_get_state(dynamics, i)->start;
        if (start == PV_NO_NODE || pv_graph_get(graph, start)->is_constant)
            continue;
        g_array_append_val(self->tied, i);
        g_array_append_val(outputs, start);
        g_autoptr(GArray) gradient = pv_graph_differentiate(self->graph, start);
        for (guint j = dynamics->states->len; j + 1 < inputs->len; j++) {
            const PvNode slope =
                pv_gradient_get(self->graph, gradient, g_array_index(inputs, PvNode, j));
            g_array_append_val(outputs, slope);
        }
    }
    if (self->tied->len > 0) {
        self->on_box = pv_jets_new(self->graph, inputs, outputs, 0);
        self->at_centre = pv_jets_new(self->graph, inputs, outputs, 0);
    }
    return self;
}

void
pv_launcher_free(PvLauncher *self)
{
    g_clear_pointer(&self->on_box, pv_jets_free);
    g_clear_pointer(&self->at_centre, pv_jets_free);
    g_array_unref(self->tied);
    pv_graph_free(self->graph);
    g_free(self->slopes);
    g_free(self);
}

static void
tie(PvLauncher *self, PvFlow *flow, guint state, guint output)
{
    bool is_lipschitz = pv_jets_get_quality(self->on_box, output) == PV_JET_CONTINUOUS;
    for (guint j = 0; j < self->dynamics->parameters->len; j++) {
        is_lipschitz &= pv_jets_get_quality(self->on_box, output + 1 + j) >= PV_JET_BOUNDED;
        self->slopes[j] = *pv_jets_get_output(self->on_box, output + 1 + j);
    }
    if (is_lipschitz)
        pv_flow_tie(flow, state, *pv_jets_get_output(self->at_centre, output), self->slopes);
}

void
pv_launcher_start(PvLauncher *self, PvFlow *flow, PvInterval *box)
{
    const guint pitch = self->dynamics->parameters->len + 1;
    if (self->tied->len > 0) {
        for (guint j = 0; j < pv_dynamics_get_dimension(self->dynamics); j++) {
            *pv_jets_get_input(self->on_box, j) = box[j];
            *pv_jets_get_input(self->at_centre, j) = pv_point(pv_interval_middle(box[j]));
        }
        pv_jets_begin(self->on_box, 0);
        pv_jets_begin(self->at_centre, 0);
    }
    for (guint i = 0; i < self->tied->len; i++) {
        PvInterval *side = &box[g_array_index(self->tied, guint, i)];
        *side = pv_interval_intersect(*side, *pv_jets_get_output(self->on_box, i * pitch));
    }
    pv_flow_start(flow, pv_graph_get(self->graph, self->dynamics->origin)->value.range, box);
    for (guint i = 0; i < self->tied->len; i++)
        tie(self, flow, g_array_index(self->tied, guint, i), i * pitch);
}
