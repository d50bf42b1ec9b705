#include "core/solve/curvature.h"

#include "core/expr/hessian.h"
#include "core/linalg/symmetric.h"

#define MOST_HERTZ_ORDER 14

struct PvCurvature {
    guint order;
    PvTape *tape; /* its stages: f, the gradient, and the Hessian's rows up to the diagonal */
    PvEvaluator *evaluator;
    PvBoxes boxes;
    bool *is_needed; /* by variable */
    PvInterval *hessians;
};

static void
add_stages(GArray *terms, const PvNode *nodes, guint count)
{
    for (guint i = 0; i < count; i++)
        g_array_append_vals(terms, &(PvTerms){nodes[i], nodes[i]}, 1);
}

PvCurvature *
pv_curvature_new(const PvProblem *problem, const PvKernels *kernels, const atomic_bool *stop)
{
    if (pv_is_stopped(stop))
        return NULL;
    const guint order = problem->variables->len;
    g_autoptr(PvGraph) graph = pv_graph_new_extension(problem->graph);
    g_autoptr(GArray) inputs = pv_problem_dup_inputs(problem);
    g_autoptr(GArray) gradient = pv_graph_dup_gradient(graph, problem->terms[0].node, inputs);
    g_autoptr(GArray) entries = g_array_new(FALSE, FALSE, sizeof(PvNode));
    for (guint i = 0; i < order; i++) {
        if (pv_is_stopped(stop))
            return NULL;
        g_autoptr(GArray) row =
            pv_graph_dup_gradient(graph, g_array_index(gradient, PvNode, i), inputs);
        g_array_append_vals(entries, row->data, i + 1);
    }
    g_autoptr(GArray) terms = g_array_new(FALSE, FALSE, sizeof(PvTerms));
    add_stages(terms, &problem->terms[0].node, 1);
    add_stages(terms, &g_array_index(gradient, PvNode, 0), order);
    add_stages(terms, &g_array_index(entries, PvNode, 0), entries->len);

    PvCurvature *curvature = g_new0(PvCurvature, 1);
    curvature->order = order;
    curvature->tape = pv_tape_new(graph, inputs, terms, PV_REUSE_REGISTERS);
    curvature->evaluator = pv_evaluator_new(curvature->tape, kernels, stop);
    curvature->hessians = g_new(PvInterval, (gsize)PV_LANES * order * order);
    curvature->is_needed = g_new(bool, order);
    pv_boxes_init(&curvature->boxes, order, PV_LANES);
    g_autoptr(GArray) below =
        pv_graph_list_below(graph, &g_array_index(entries, PvNode, 0), entries->len);
    for (guint i = 0; i < order; i++)
        curvature->is_needed[i] = pv_nodes_find(below, g_array_index(inputs, PvNode, i), NULL);
    return curvature;
}

void
pv_curvature_free(PvCurvature *curvature)
{
    pv_evaluator_free(curvature->evaluator);
    pv_tape_free(curvature->tape);
    pv_boxes_clear(&curvature->boxes);
    g_free(curvature->is_needed);
    g_free(curvature->hessians);
    g_free(curvature);
}

double
pv_curvature_estimate_cost(const PvCurvature *curvature)
{
    return pv_tape_estimate_cost(curvature->tape);
}

bool
pv_curvature_depends_on(const PvCurvature *curvature, guint variable)
{
    return curvature->is_needed[variable];
}

/* A kink of f is a jump of its gradient, so asking all three to be continuous rules kinks out. */
PvVerdict
pv_curvature_enclose(PvCurvature *curvature, const PvInterval *boxes, guint count)
{
    const gsize order = curvature->order;
    curvature->boxes.count = 0;
    for (guint lane = 0; lane < count; lane++)
        pv_boxes_append(&curvature->boxes, boxes + lane * order);
    pv_evaluator_start(curvature->evaluator, pv_boxes_get_batch(&curvature->boxes, 0));

    PvVerdict verdict = {pv_mask_first(count), 0};
    guint stage = 0;
    for (; stage <= order; stage++) {
        const PvLanes *lanes = pv_evaluator_run(curvature->evaluator, stage).left;
        verdict.holds &= ~(lanes->partial | lanes->jumps);
        verdict.fails |= stage == 0 ? lanes->empty : 0;
    }
    for (gsize i = 0; i < order; i++) {
        for (gsize j = 0; j <= i; j++) {
            const PvLanes *lanes = pv_evaluator_run(curvature->evaluator, stage++).left;
            verdict.holds &= ~(lanes->partial | lanes->jumps);
            for (guint lane = 0; lane < count; lane++) {
                PvInterval *hessian = curvature->hessians + lane * order * order;
                hessian[i * order + j] = hessian[j * order + i] =
                    (PvInterval){lanes->lo[lane], lanes->hi[lane]};
            }
        }
    }
    return verdict;
}

const PvInterval *
pv_curvature_get_hessian(const PvCurvature *curvature, guint lane)
{
    return curvature->hessians + (gsize)lane * curvature->order * curvature->order;
}

/* Hertz: the largest eigenvalue is greatest, and the smallest least, at a vertex that a vector of
 * signs picks. */
static void
narrow_by_vertices(const PvCrew *crew, gsize order, const PvInterval *hessian, PvInterval *values)
{
    g_autofree PvInterval *vertex = g_new0(PvInterval, order * order + order);
    PvInterval *own = vertex + order * order;
    PvInterval all = PV_EMPTY;
    /* The lowest bit says which of the two ends is sought. */
    for (guint signs = 0; signs < 1U << order; signs++) {
        if (pv_crew_is_stopped(crew))
            return;
        const guint z = signs & ~1U;
        for (gsize k = 0; k < order * order; k++)
            vertex[k] = pv_point((z >> k / order ^ z >> k % order ^ signs) & 1 ? hessian[k].hi
                                                                               : hessian[k].lo);
        pv_symmetric_enclose(crew, (guint)order, vertex, own);
        all = pv_interval_hull(all, pv_interval_hull(own[0], own[order - 1]));
    }
    for (gsize k = 0; k < order; k++)
        values[k] = pv_interval_intersect(values[k], all);
}

void
pv_hessian_enclose_eigenvalues(guint order, const PvInterval *hessian, PvMethod method,
                               const atomic_bool *stop, PvInterval *values)
{
    const PvCrew crew = {1, stop};
    bool is_bounded = true;
    for (guint k = 0; k < order * order; k++)
        is_bounded &= pv_interval_is_bounded(hessian[k]);
    if (order == 1 || !is_bounded) {
        for (guint k = 0; k < order; k++)
            values[k] = order == 1 ? hessian[0] : PV_ENTIRE;
    } else if (method == PV_METHOD_AUTO) {
        pv_symmetric_enclose(&crew, order, hessian, values);
    } else {
        pv_symmetric_enclose_by_weyl(&crew, order, hessian, values);
        if (method == PV_METHOD_HERTZ && order <= MOST_HERTZ_ORDER)
            narrow_by_vertices(&crew, order, hessian, values);
    }
}
