/* The integrator by itself, as shooting uses it. */
#include "core/solve/flow.h"

#include "tests/support/chance.h"
#include "tests/support/problems.h"

#define F(op, x, y) pv_graph_apply(graph, PV_OP_##op, x, y)

static PvDynamics *
make_dynamics(PvGraph *graph, PvState **states, guint count)
{
    PvDynamics *dynamics = pv_dynamics_new(graph, "t", pv_graph_add_variable(graph),
                                           pv_graph_integer(graph, 0), pv_graph_integer(graph, 10));
    for (guint i = 0; i < count; i++)
        states[i] = pv_dynamics_add_state(dynamics, graph, "y", pv_graph_add_variable(graph));
    return dynamics;
}

/* `wanted` comes from libm, and is good to a few digits short of all. */
static void
check_near(PvInterval x, double wanted, double width)
{
    interval_check_near(x, wanted);
    g_assert_cmpfloat(pv_interval_width(x), <=, width);
}

/* y'' = -w^2 y, with the derivatives by y(0), y'(0) and w. */
static void
test_jacobian(void)
{
    g_autoptr(PvGraph) graph = pv_graph_new();
    PvState *states[2];
    g_autoptr(PvDynamics) dynamics = make_dynamics(graph, states, 2);
    const PvNode rate = pv_dynamics_add_parameter(dynamics, graph, "w", (PvInterval){1, 3});
    states[0]->slope = states[1]->node;
    states[1]->slope = F(NEG, F(MUL, F(SQR, rate, PV_NO_NODE), states[0]->node), PV_NO_NODE);
    g_autoptr(PvFlow) flow =
        pv_flow_new(graph, dynamics, (PvFlowSettings){.wants_jacobian = true}, NULL);

    g_autoptr(GRand) chance = chance_new();
    for (guint round = 0; round < chance_rounds(30); round++) {
        const double radius = round % 2 == 0 ? 0 : 1e-5;
        const double a = round % 3 == 0 ? 0 : g_rand_double_range(chance, -2, 2);
        const double w = g_rand_double_range(chance, 1, 3);
        const double t = g_rand_double_range(chance, -5, 5);
        const PvInterval box[] = {{a - radius, a}, {0, radius}, {w, w + radius}};
        pv_flow_start(flow, pv_point(0), box);
        g_assert_cmpint(pv_flow_run(flow, pv_point(t), NULL), ==, PV_HALT_NONE);

        PvInterval end[2];
        PvInterval jacobian[6];
        pv_flow_get_states(flow, end);
        pv_flow_get_jacobian(flow, jacobian);
        const double c = cos(w * t);
        const double s = sin(w * t);
        const double wanted[] = {c, s / w, -a * t * s, -w * s, c, -a * (s + w * t * c)};
        check_near(end[0], a * c, 1e-12 + 100 * radius);
        check_near(end[1], -a * w * s, 1e-12 + 100 * radius);
        for (guint i = 0; i < G_N_ELEMENTS(wanted); i++)
            check_near(jacobian[i], wanted[i], 1e-9 + 1e4 * radius);
    }
}

/* y' = |y| from a box across the kink: the slopes between starts run from 1/e to e. */
static void
test_kink(void)
{
    g_autoptr(PvGraph) graph = pv_graph_new();
    PvState *state;
    g_autoptr(PvDynamics) dynamics = make_dynamics(graph, &state, 1);
    state->slope = F(ABS, state->node, PV_NO_NODE);
    g_autoptr(PvFlow) flow =
        pv_flow_new(graph, dynamics, (PvFlowSettings){.wants_jacobian = true}, NULL);
    pv_flow_start(flow, pv_point(0), &(PvInterval){-1, 1});
    g_assert_cmpint(pv_flow_run(flow, pv_point(1), NULL), ==, PV_HALT_NONE);
    PvInterval end;
    PvInterval slope;
    pv_flow_get_states(flow, &end);
    pv_flow_get_jacobian(flow, &slope);
    check_near(end, exp(1), 6);
    check_near(end, -exp(-1), 6);
    check_near(slope, exp(1), 4);
    check_near(slope, exp(-1), 4);
}

/* y' = t y, by way of times that are no binary64 numbers. */
static void
test_inexact_times(void)
{
    g_autoptr(PvGraph) graph = pv_graph_new();
    PvState *state;
    g_autoptr(PvDynamics) dynamics = make_dynamics(graph, &state, 1);
    state->slope = F(MUL, dynamics->time, state->node);
    g_autoptr(PvFlow) flow = pv_flow_new(graph, dynamics, (PvFlowSettings){0}, NULL);
    const PvInterval times[] = {{0.5, 0.5 + 1e-9}, {1, 1 + 1e-9}, {2 - 1e-9, 2}};
    const PvInterval start = pv_point(1);
    g_autoptr(PvTube) tube = pv_tube_new(1, times[0], &start);
    pv_flow_start(flow, times[0], &start);
    g_assert_cmpint(pv_flow_run(flow, times[1], tube), ==, PV_HALT_NONE);
    g_assert_cmpint(pv_flow_run(flow, times[2], tube), ==, PV_HALT_NONE);

    for (guint i = 1; i < tube->pieces->len; i++)
        g_assert_cmpfloat(pv_tube_get_piece(tube, i - 1)->time.hi, ==,
                          pv_tube_get_piece(tube, i)->time.lo);
    for (guint corner = 0; corner < 4; corner++) {
        const double from = corner % 2 == 0 ? times[0].lo : times[0].hi;
        const double to = corner < 2 ? times[2].lo : times[2].hi;
        check_near(tube->ends[1].box[0], exp((to * to - from * from) / 2), 1e-6);
        check_near(pv_tube_enclose(tube, 0, pv_point(0.625)),
                   exp((0.625 * 0.625 - from * from) / 2), 1e-7);
    }
}

/* A way back that stays within the start's own interval must leave the later end alone. */
static void
test_way_of_no_length(void)
{
    g_autoptr(PvGraph) graph = pv_graph_new();
    PvState *state;
    g_autoptr(PvDynamics) dynamics = make_dynamics(graph, &state, 1);
    state->slope = pv_graph_integer(graph, 1);
    g_autoptr(PvFlow) flow = pv_flow_new(graph, dynamics, (PvFlowSettings){0}, NULL);
    const PvInterval origin = {1, nextafter(1, 2)};
    const PvInterval start = pv_point(0);
    g_autoptr(PvTube) tube = pv_tube_new(1, origin, &start);
    for (guint end = 2; end-- > 0;) {
        pv_flow_start(flow, origin, &start);
        g_assert_cmpint(pv_flow_run(flow, pv_point(1 + end), tube), ==, PV_HALT_NONE);
    }
    for (guint end = 0; end < 2; end++)
        check_near(tube->ends[end].box[0], end, 1e-14);
}

int
main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/flow/jacobian", test_jacobian);
    g_test_add_func("/flow/kink", test_kink);
    g_test_add_func("/flow/inexact-times", test_inexact_times);
    g_test_add_func("/flow/way-of-no-length", test_way_of_no_length);
    return g_test_run();
}
