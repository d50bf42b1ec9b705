#include "core/expr/derivative.h"

#include "tests/support/oracle.h"

/* Against a central difference at 256 bits. */
static void
check_slope(const PvGraph *graph, PvNode function, PvBinding slope, const PvNode *variables,
            const double *point)
{
    const double step = 0x1p-40;
    MPFR_DECL_INIT(difference, 256);
    mpfr_set_zero(difference, 1);
    g_autoptr(Oracle) oracle = oracle_new(graph);

    for (int side = -1; side <= 1; side += 2) {
        for (guint i = 0; i < 2; i++)
            oracle_set(oracle, variables[i],
                       point[i] + (variables[i] == slope.variable ? side * step : 0));
        g_assert_true(oracle_run(oracle));
        mpfr_sub(difference, oracle_get(oracle, function), difference, MPFR_RNDN);
    }

    const double wanted = mpfr_get_d(difference, MPFR_RNDN) / (2 * step);
    const double got = mpfr_get_d(oracle_get(oracle, slope.value), MPFR_RNDN);
    if (!isnan(wanted) && !(fabs(got - wanted) < 1e-9 * (1 + fabs(wanted))))
        g_test_fail_printf("%s at (%g, %g) has the slope %g, not %g",
                           pv_operation_get(pv_graph_get(graph, function)->op)->name, point[0],
                           point[1], wanted, got);
}

static void
test_every_operation(void)
{
    static const double points[][2] = {{0.375, 1.75}, {-0.625, 0.75}, {1.875, -0.4375}};
    for (PvOp op = 0; op < PV_N_OPS; op++) {
        g_autoptr(PvGraph) graph = pv_graph_new();
        PvNode variables[2];
        variables[0] = pv_graph_add_variable(graph);
        variables[1] = pv_graph_add_variable(graph);
        const PvNode second = op == PV_OP_POWN                   ? pv_graph_integer(graph, -3)
                              : pv_operation_get(op)->arity == 2 ? variables[1]
                                                                 : PV_NO_NODE;
        const PvNode function = pv_graph_apply(graph, op, variables[0], second);

        g_autoptr(GArray) gradient = pv_graph_differentiate(graph, function);
        g_assert_cmpuint(gradient->len, ==, second == variables[1] ? 2 : 1);
        for (guint i = 0; i < gradient->len; i++)
            for (gsize k = 0; k < G_N_ELEMENTS(points); k++)
                check_slope(graph, function, g_array_index(gradient, PvBinding, i), variables,
                            points[k]);
    }
}

static void
test_shared_nodes(void)
{
    g_autoptr(PvGraph) graph = pv_graph_new();
    const PvNode x = pv_graph_add_variable(graph);
    const PvNode y = pv_graph_add_variable(graph);
    const PvNode sum = pv_graph_apply(graph, PV_OP_ADD, x, y);
    const PvNode square = pv_graph_apply(graph, PV_OP_MUL, sum, sum);
    g_assert_false(pv_graph_repeats_variable(graph, sum));
    g_assert_true(pv_graph_repeats_variable(graph, square));

    g_autoptr(PvGraph) extension = pv_graph_new_extension(graph);
    g_autoptr(GArray) gradient = pv_graph_differentiate(extension, square);
    g_autoptr(GArray) point = g_array_new(false, false, sizeof(PvBinding));
    g_array_append_val(point, ((PvBinding){x, pv_graph_integer(extension, 2)}));
    g_array_append_val(point, ((PvBinding){y, pv_graph_integer(extension, 5)}));
    const PvNode slope =
        pv_graph_substitute(extension, pv_gradient_get(extension, gradient, y), point);
    g_assert_cmpuint(slope, ==, pv_graph_integer(extension, 14));
    g_assert_cmpuint(pv_graph_get_size(graph), ==, 4);
}

int
main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/derivative/every-operation", test_every_operation);
    g_test_add_func("/derivative/shared-nodes", test_shared_nodes);
    return g_test_run();
}
