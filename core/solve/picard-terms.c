#include "core/solve/picard-terms.h"

#include "core/expr/composer.h"
#include "core/expr/derivative.h"
#include "core/expr/separate.h"

static GArray *
nodes_new(void)
{
    return g_array_new(false, false, sizeof(PvNode));
}

static void
append_or_zero(const PvPicardTerms *self, GArray *nodes, PvNode node)
{
    const PvNode known = node != PV_NO_NODE ? node : pv_graph_integer(self->graph, 0);
    g_array_append_val(nodes, known);
}

static PvTermSeries
make_terms(const PvPicardTerms *self, const GArray *outputs, const PvArithmetic *arithmetic)
{
    PvSeriesPlan *plan = pv_series_plan_new(self->graph, self->inputs, outputs, 0);
    return (PvTermSeries){plan, pv_series_new(plan, arithmetic, self->stop)};
}

static void
prepare_slopes(PvPicardTerms *self, const GArray *kernels)
{
    g_autoptr(GArray) outputs = g_array_copy((GArray *)kernels);
    self->rows = g_array_new(false, false, sizeof(guint));
    for (guint row = 0; row < self->dynamics->states->len; row++) {
        g_autoptr(GArray) gradient =
            pv_graph_differentiate(self->graph, g_array_index(kernels, PvNode, row));
        for (guint i = 0; i < self->dynamics->states->len; i++) {
            const PvNode slope =
                pv_gradient_get(self->graph, gradient, g_array_index(self->inputs, PvNode, i));
            if (slope == pv_graph_integer(self->graph, 0))
                continue;
            g_array_append_val(outputs, slope);
            g_array_append_val(self->rows, row);
        }
    }
    self->slopes = make_terms(self, outputs, &pv_binary64_arithmetic);
}

static void
prepare_terms(PvPicardTerms *self, guint degree)
{
    const PvDynamics *dynamics = self->dynamics;
    const PvBinding then = {dynamics->time, dynamics->past != PV_NO_NODE
                                                ? dynamics->past
                                                : pv_graph_add_variable(self->graph)};
    g_autoptr(GArray) bindings =
        g_array_append_vals(g_array_new(false, false, sizeof(PvBinding)), &then, 1);
    g_array_append_val(self->inputs, then.value);

    g_autoptr(GArray) forcings = nodes_new();
    g_autoptr(GArray) kernels = nodes_new();
    g_autoptr(GArray) edges = nodes_new();
    for (guint i = 0; i < self->dynamics->states->len; i++) {
        const PvState *state = pv_dynamics_get_state(dynamics, i);
        const bool is_integral = state->kernel != PV_NO_NODE;
        append_or_zero(self, forcings, is_integral ? state->forcing : state->start);
        append_or_zero(self, kernels,
                       is_integral ? state->kernel
                                   : pv_graph_substitute(self->graph, state->slope, bindings));
        for (guint side = 0; side < 2; side++)
            append_or_zero(self, edges, state->trial[side]);
    }
    g_auto(PvSeparation) apart = pv_graph_separate(self->graph, kernels, dynamics->time);
    PvSeriesPlan *plan = pv_series_plan_new(self->graph, apart.variables, apart.wholes,
                                            apart.has_variable ? degree : 0);
    self->kernels = (PvTermSeries){plan, pv_series_new(plan, &pv_sheath_arithmetic, self->stop)};
    self->parts = make_terms(self, apart.parts, &pv_sheath_arithmetic);
    self->forcings = make_terms(self, forcings, &pv_sheath_arithmetic);
    self->edges = make_terms(self, edges, &pv_sheath_arithmetic);
    prepare_slopes(self, kernels);
}

void
pv_picard_terms_init(PvPicardTerms *self, const PvGraph *graph, const PvDynamics *dynamics,
                     guint degree, const atomic_bool *stop)
{
    *self = (PvPicardTerms){
        .dynamics = dynamics,
        .stop = stop,
        .graph = pv_graph_new_extension(graph),
        .inputs = pv_dynamics_dup_inputs(dynamics),
    };
    prepare_terms(self, degree);
}

void
pv_picard_terms_clear(PvPicardTerms *self)
{
    const PvTermSeries all[] = {self->forcings, self->parts, self->kernels, self->edges,
                                self->slopes};
    for (guint i = 0; i < G_N_ELEMENTS(all); i++) {
        pv_series_free(all[i].series);
        pv_series_plan_free(all[i].plan);
    }
    g_array_unref(self->rows);
    g_array_unref(self->inputs);
    pv_graph_free(self->graph);
}
