#include "core/solve/judge.h"

#include <float.h>

#include "core/contract/tester.h"
#include "core/expr/closed-form.h"
#include "core/interval/box.h"
#include "core/solve/cluster.h"
#include "core/solve/domain.h"

/* Exact evaluation is slow, so a list gets only so many operations of it. */
#define EXACT_OPERATIONS 1000000

/* The signs beside a box are tried at so many distances, each 8 times the last. */
#define SIGN_TRIES 4

typedef enum {
    CANDIDATE_END, /* an end of the domain where a side has one, and else a fraction */
    CANDIDATE_FRACTION,
    CANDIDATE_END_OR_PI,
    N_CANDIDATES,
} Candidate;

struct PvJudge {
    const PvHunt *hunt;
    const PvEquations *equations;
    guint dimension;
    PvTest *test; /* of the conditions; NULL without any */
    PvTester *tester;
    PvLinearizer *linearizer; /* for one equation in one variable */
    PvBoxes lanes;
    PvInterval *box;   /* the entry's, clipped */
    PvInterval *point; /* encloses a candidate */
    gint64 allowance;
};

PvJudge *
pv_judge_new(const PvHunt *hunt)
{
    const PvEquations *equations = hunt->equations;
    PvJudge *judge = g_new(PvJudge, 1);
    *judge = (PvJudge){
        .hunt = hunt,
        .equations = equations,
        .dimension = equations->inputs->len,
        .box = g_new(PvInterval, equations->inputs->len),
        .point = g_new(PvInterval, equations->inputs->len),
        .allowance = EXACT_OPERATIONS,
    };
    pv_boxes_init(&judge->lanes, judge->dimension, PV_LANES);
    if (equations->parts->conditions->parts->len > 0) {
        PvAllowance allowance = {(gssize)MIN(hunt->budget->limit / 2, G_MAXSSIZE),
                                 &hunt->budget->stop};
        judge->test = pv_test_new(equations->graph, equations->parts->conditions, equations->inputs,
                                  PV_PROOF_NATURAL, &allowance);
        judge->tester = pv_tester_new(judge->test, hunt->kernels, &hunt->budget->stop);
    }
    if (judge->dimension == 1 && equations->unknowns->len == 1 && equations->residuals->len == 1)
        judge->linearizer = pv_linearizer_new(equations, hunt->kernels, &hunt->budget->stop);
    return judge;
}

void
pv_judge_free(PvJudge *judge)
{
    if (judge == NULL)
        return;
    pv_tester_free(judge->tester);
    pv_test_free(judge->test);
    pv_linearizer_free(judge->linearizer);
    pv_boxes_clear(&judge->lanes);
    g_free(judge->box);
    g_free(judge->point);
    g_free(judge);
}

static PvVerdict
decide_conditions(PvJudge *judge, const PvInterval *box)
{
    if (judge->tester == NULL)
        return pv_verdict_certain(true);
    judge->lanes.count = 0;
    pv_boxes_append(&judge->lanes, box);
    const PvVerdict verdict =
        pv_tester_decide(judge->tester, pv_boxes_get_batch(&judge->lanes, 0), PV_PROOF_NATURAL, 1);
    return pv_verdict_get_open(verdict) & 1 ? (PvVerdict){0}
                                            : pv_verdict_certain(verdict.holds & 1);
}

/* The typed end of the domain that may lie in the side, or PV_NO_NODE. */
static PvNode
find_end(const PvGraph *graph, const PvPiece *piece, PvInterval side)
{
    for (guint i = 0; i < 2; i++) {
        if (piece->ends[i] == PV_NO_NODE)
            continue;
        const PvInterval end = pv_graph_get(graph, piece->ends[i])->value.range;
        if (pv_box_meets(&end, &side, 1))
            return piece->ends[i];
    }
    return PV_NO_NODE;
}

/* Gives one variable its value, and returns whether that lies in its domain. */
static PvVerdict
place(PvJudge *judge, PvExactPoint *point, guint axis, Candidate candidate)
{
    const PvVariable *variable = g_ptr_array_index(judge->equations->variables, axis);
    const PvInterval side = judge->box[axis];
    const PvPiece *piece = pv_variable_find_piece(variable, side);
    const bool is_unknown = pv_variable_is_unknown(variable);
    const PvNode end = candidate == CANDIDATE_FRACTION && is_unknown
                           ? PV_NO_NODE
                           : find_end(judge->equations->graph, piece, side);
    if (end != PV_NO_NODE)
        pv_exact_point_set_constant(point, variable->node, end);
    else
        pv_exact_point_set_simplest(point, variable->node, side,
                                    is_unknown && candidate == CANDIDATE_END_OR_PI);
    const PvInterval value = judge->point[axis] = pv_exact_point_enclose(point, variable->node);

    if (end != PV_NO_NODE ? piece->is_inhabited : pv_interval_is_subset(value, piece->inner))
        return pv_verdict_certain(true);
    if (piece->ends[0] == PV_NO_NODE || piece->ends[1] == PV_NO_NODE)
        return (PvVerdict){0};
    const PvVerdict in_piece = pv_verdict_and(
        pv_exact_point_compare(point, piece->ends[0], PV_LESS_EQUAL, variable->node),
        pv_exact_point_compare(point, variable->node, PV_LESS_EQUAL, piece->ends[1]));
    return (PvVerdict){in_piece.holds, variable->pieces->len == 1 ? in_piece.fails : 0};
}

/* If a simple point of the box is a zero of all the equations, tells whether it is a solution, and
 * leaves it in judge->point. */
static bool
find_exact_zero(PvJudge *judge, PvVerdict *is_solution)
{
    const PvCase *parts = judge->equations->parts;
    if (!pv_box_is_bounded(judge->box, judge->dimension))
        return false;
    for (Candidate candidate = 0; candidate < N_CANDIDATES; candidate++) {
        if (judge->allowance <= 0 || pv_budget_is_stopped(judge->hunt->budget))
            return false;
        judge->allowance -= judge->equations->values->instructions->len + judge->dimension;

        g_autoptr(PvExactPoint) point = pv_exact_point_new(judge->equations->graph);
        PvVerdict in_domain = pv_verdict_certain(true);
        for (guint axis = 0; axis < judge->dimension; axis++)
            in_domain = pv_verdict_and(in_domain, place(judge, point, axis, candidate));
        if (!pv_exact_point_decide(point, parts->equations).holds)
            continue;

        const PvVerdict exact = pv_exact_point_decide(point, parts->conditions);
        *is_solution = pv_verdict_and(
            in_domain, pv_verdict_get_open(exact) ? decide_conditions(judge, judge->point) : exact);
        return true;
    }
    return false;
}

/* Whether the clipped box holds no more than one point of the domain. */
static bool
is_single_point(const PvJudge *judge)
{
    for (guint axis = 0; axis < judge->dimension; axis++) {
        const PvVariable *variable = g_ptr_array_index(judge->equations->variables, axis);
        if (judge->box[axis].lo < judge->box[axis].hi &&
            (variable->is_integer || pv_variable_is_unknown(variable) ||
             !pv_variable_contains(variable, judge->box[axis])))
            return false;
    }
    return true;
}

static PvRoot
widen_to_point(PvJudge *judge, PvRootStatus status, PvDoubt doubt)
{
    pv_box_take_in(judge->box, judge->point, judge->dimension);
    return (PvRoot){status, doubt, judge->box, NULL};
}

/* Bolzano's theorem, on the box or a little more. */
static bool
changes_sign(PvJudge *judge)
{
    const PvVariable *variable = g_ptr_array_index(judge->equations->variables, 0);
    const PvInterval box = judge->box[0];
    const double size = pv_interval_width(box) + DBL_EPSILON * pv_interval_abs(box).hi;
    for (guint try = 0; try < SIGN_TRIES && isfinite(size); try++) {
        const double margin =
            try == 0 ? 0 : MIN(size * (1U << 3 * (try - 1)), judge->hunt->eps / 4);
        const PvInterval side =
            pv_interval_intersect(pv_interval_add(box, (PvInterval){-margin, margin}),
                                  pv_variable_find_piece(variable, box)->inner);
        if (pv_interval_is_empty(side))
            return false;
        const PvInterval probes[] = {side, pv_point(side.lo), pv_point(side.hi)};
        PvValue values[G_N_ELEMENTS(probes)];
        for (guint i = 0; i < G_N_ELEMENTS(probes); i++)
            pv_linearizer_evaluate(judge->linearizer, &probes[i], &values[i]);
        if (values[0].decoration != PV_CONTINUOUS || !decide_conditions(judge, &side).holds)
            return false;
        if ((values[1].range.hi <= 0 && values[2].range.lo >= 0) ||
            (values[1].range.lo >= 0 && values[2].range.hi <= 0)) {
            judge->point[0] = side;
            return true;
        }
    }
    return false;
}

/* An entry that may hold several zeros, or none. */
static void
add_doubtful(PvJudge *judge, PvRoot raw, PvRoots *roots)
{
    const bool is_single = is_single_point(judge);
    const bool searches =
        raw.doubt != PV_DOUBT_UNFINISHED && (is_single || raw.status == PV_ROOT_EXISTS ||
                                             judge->hunt->options->method == PV_METHOD_AUTO);
    PvRoot root = {PV_ROOT_POSSIBLE, raw.doubt, judge->box, NULL};
    PvVerdict is_solution = {0};
    if (searches && find_exact_zero(judge, &is_solution) && is_single &&
        pv_box_is_subset(judge->point, judge->box, judge->dimension)) {
        if (is_solution.fails)
            return;
        if (is_solution.holds)
            root = (PvRoot){PV_ROOT_UNIQUE, PV_DOUBT_NONE, judge->box, NULL};
    } else if (is_solution.holds ||
               (searches && judge->linearizer != NULL && changes_sign(judge))) {
        root = widen_to_point(judge, PV_ROOT_EXISTS, raw.doubt);
    }
    pv_roots_add(roots, root);
}

/* The one zero of the raw box may or may not be a solution. */
static void
add_unique_zero(PvJudge *judge, PvRoot raw, PvRoots *roots)
{
    PvVerdict is_solution;
    if (!find_exact_zero(judge, &is_solution)) {
        pv_roots_add(roots, (PvRoot){PV_ROOT_POSSIBLE, raw.doubt, judge->box, NULL});
        return;
    }
    /* A zero whose enclosure sticks out of the box might be another one. */
    const bool is_that_zero = pv_box_is_subset(judge->point, raw.box, judge->dimension);
    if (is_solution.holds)
        pv_roots_add(roots, is_that_zero
                                ? (PvRoot){PV_ROOT_UNIQUE, PV_DOUBT_NONE, judge->point, NULL}
                                : widen_to_point(judge, PV_ROOT_EXISTS, raw.doubt));
    else if (!is_solution.fails || !is_that_zero)
        pv_roots_add(roots, (PvRoot){PV_ROOT_POSSIBLE, raw.doubt, judge->box, NULL});
}

void
pv_judge_add(PvJudge *judge, PvRoot raw, PvRoots *roots)
{
    const PvEquations *equations = judge->equations;
    memcpy(judge->box, raw.box, judge->dimension * sizeof *raw.box);
    if (!pv_domain_clip(equations->variables, judge->box))
        return;
    const PvVerdict conditions = decide_conditions(judge, judge->box);
    if (conditions.fails)
        return;

    /* Without an equation, a method's proof is about the conditions themselves. */
    const bool meets_conditions = conditions.holds || equations->residuals->len == 0;
    const PvDoubt doubt = equations->residuals->len > equations->unknowns->len ? PV_DOUBT_SURPLUS
                          : !meets_conditions                                  ? PV_DOUBT_CONDITION
                          : !pv_domain_contains(equations->variables, raw.box) ? PV_DOUBT_EDGE
                                                                               : PV_DOUBT_NONE;
    if (raw.status != PV_ROOT_POSSIBLE && doubt == PV_DOUBT_NONE) {
        pv_roots_add(roots, raw);
        return;
    }
    if (equations->residuals->len == 0 && conditions.holds && doubt == PV_DOUBT_NONE &&
        is_single_point(judge)) {
        pv_roots_add(roots, (PvRoot){PV_ROOT_UNIQUE, PV_DOUBT_NONE, judge->box, NULL});
        return;
    }
    raw.doubt = raw.status == PV_ROOT_POSSIBLE ? raw.doubt : MAX(raw.doubt, doubt);
    if (raw.status == PV_ROOT_UNIQUE)
        add_unique_zero(judge, raw, roots);
    else
        add_doubtful(judge, raw, roots);
}
