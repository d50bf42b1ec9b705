#include "core/result/normals.h"

#include "core/expr/evaluator.h"

#define MOST_COMPARISONS 32
#define MOST_DEPTH 16
#define MOST_COST 1500 /* in additions */

/* The points themselves, and a step along each variable. */
#define N_PROBES 4

struct PvNormals {
    const PvFormula *formula;
    PvTape *tape;
    PvEvaluator *evaluator;
    PvBoxes points;
    PvBoxes probes;
    double steps[3];

    guint count;
    guint next_stage;
    double gaps[MOST_COMPARISONS][N_PROBES][PV_LANES]; /* left less right */
    PvFacings stack[MOST_DEPTH + 1];
};

static bool
collect_terms(const PvFormula *formula, guint depth, GArray *terms)
{
    if (formula->bound != NULL || depth > MOST_DEPTH)
        return false;
    if (formula->kind == PV_FORMULA_COMPARE) {
        g_array_append_val(terms, ((PvTerms){formula->left, formula->right}));
        return terms->len <= MOST_COMPARISONS;
    }
    for (guint i = 0; i < formula->parts->len; i++)
        if (!collect_terms(pv_formula_get_part(formula, i), depth + 1, terms))
            return false;
    return formula->parts->len > 0;
}

PvNormals *
pv_normals_new(const PvProblem *problem, guint layer, const double steps[3])
{
    const PvFormula *formula = pv_problem_get_layer(problem, layer)->formula;
    g_autoptr(GArray) terms = g_array_new(false, false, sizeof(PvTerms));
    if (problem->variables->len != 3 || !collect_terms(formula, 0, terms))
        return NULL;

    g_autoptr(GArray) inputs = pv_problem_dup_inputs(problem);
    g_autoptr(PvTape) tape = pv_tape_new(problem->graph, inputs, terms, PV_REUSE_REGISTERS);
    if (pv_tape_estimate_cost(tape) > MOST_COST)
        return NULL;

    PvNormals *normals = g_new0(PvNormals, 1);
    normals->formula = formula;
    normals->evaluator = pv_evaluator_new(tape, pv_kernels_get(PV_ISA_AUTO, false), NULL);
    normals->tape = g_steal_pointer(&tape);
    pv_boxes_init(&normals->points, 3, PV_LANES);
    pv_boxes_init(&normals->probes, 3, PV_LANES);
    memcpy(normals->steps, steps, sizeof normals->steps);
    return normals;
}

void
pv_normals_free(PvNormals *normals)
{
    pv_evaluator_free(normals->evaluator);
    pv_tape_free(normals->tape);
    pv_boxes_clear(&normals->points);
    pv_boxes_clear(&normals->probes);
    g_free(normals);
}

double *
pv_normals_get_points(PvNormals *normals, guint variable)
{
    return pv_boxes_lo(&normals->points, variable);
}

static void
probe(PvNormals *normals, guint number)
{
    for (guint axis = 0; axis < 3; axis++) {
        const double step = axis + 1 == number ? normals->steps[axis] : 0;
        const double *restrict points = pv_boxes_lo(&normals->points, axis);
        double *restrict lo = pv_boxes_lo(&normals->probes, axis);

        for (guint i = 0; i < PV_LANES; i++)
            lo[i] = points[i] + step;
        memcpy(pv_boxes_hi(&normals->probes, axis), lo, PV_LANES * sizeof(double));
    }

    pv_evaluator_start(normals->evaluator, (PvBatch){&normals->probes, 0, normals->count});
    for (guint stage = 0; stage < normals->tape->stages->len; stage++) {
        const PvTermLanes terms = pv_evaluator_run(normals->evaluator, stage);
        double *gaps = normals->gaps[stage][number];

        for (guint i = 0; i < normals->count; i++)
            gaps[i] = terms.left->lo[i] - terms.right->lo[i];
        for (PvMask empty = terms.left->empty | terms.right->empty; empty != 0;)
            gaps[pv_mask_take(&empty)] = NAN;
    }
}

static void
negate(PvFacings *facings, guint lane)
{
    facings->distance[lane] = -facings->distance[lane];
    for (guint axis = 0; axis < 3; axis++)
        facings->direction[axis][lane] = -facings->direction[axis][lane];
}

static void
face_comparison(PvNormals *normals, PvComparison comparison, PvFacings *restrict out)
{
    double(*restrict gaps)[PV_LANES] = normals->gaps[normals->next_stage++];

    for (guint i = 0; i < PV_LANES; i++) {
        const double x = gaps[1][i] - gaps[0][i];
        const double y = gaps[2][i] - gaps[0][i];
        const double z = gaps[3][i] - gaps[0][i];
        const double scale = 1 / sqrt(x * x + y * y + z * z);

        out->distance[i] = gaps[0][i] * scale;
        out->direction[0][i] = x * scale;
        out->direction[1][i] = y * scale;
        out->direction[2][i] = z * scale;
    }
    for (guint i = 0; comparison >= PV_EQUAL && i < normals->count; i++)
        if ((out->distance[i] < 0) == (comparison == PV_EQUAL))
            negate(out, i);
}

/* An intersection has the greatest of the distances, and a union the least. It uses the facings
 * after `out` as room to work in. */
static void
face(PvNormals *normals, const PvFormula *formula, PvFacings *out)
{
    if (formula->kind == PV_FORMULA_COMPARE) {
        face_comparison(normals, formula->comparison, out);
        return;
    }

    const double sign = formula->kind == PV_FORMULA_AND ? 1 : -1;
    PvFacings *next = out + 1;

    face(normals, pv_formula_get_part(formula, 0), out);
    for (guint i = 0; formula->kind == PV_FORMULA_NOT && i < normals->count; i++)
        negate(out, i);
    for (guint part = 1; part < formula->parts->len; part++) {
        face(normals, pv_formula_get_part(formula, part), next);
        for (guint i = 0; i < normals->count; i++) {
            if (isnan(out->distance[i]) || sign * next->distance[i] > sign * out->distance[i]) {
                out->distance[i] = next->distance[i];
                for (guint axis = 0; axis < 3; axis++)
                    out->direction[axis][i] = next->direction[axis][i];
            }
        }
    }
}

const PvFacings *
pv_normals_estimate(PvNormals *normals, guint count)
{
    normals->count = count;
    normals->next_stage = 0;
    for (guint number = 0; number < N_PROBES; number++)
        probe(normals, number);
    face(normals, normals->formula, normals->stack);
    return normals->stack;
}
