#include "core/solve/kkt.h"

#include "core/expr/derivative.h"
#include "core/linalg/approximate.h"
#include "core/linalg/elimination.h"
#include "core/solve/domain.h"
#include "core/solve/prover.h"
#include "core/solve/root-split.h"

#define NEWTON_STEPS 8
#define PENALTIES 6

/* A constraint: a row of the program's limits, or an end of an unknown's domain. */
typedef struct {
    guint row; /* G_MAXUINT for an end */
    guint axis;
    bool is_upper;
    const PvPiece *piece;
} Active;

struct PvKkt {
    const PvProgram *program;
    PvHunt hunt;
    guint dimension;
    PvLinearizer *aim;
    PvLinearizer *limits;
    PvTester *conditions;
    PvBoxes lane;

    /* The system of the present active set, in the variables and then the multipliers. */
    GArray *active;
    PvGraph *graph;
    GPtrArray *multipliers; /* PvVariable */
    GPtrArray *variables;
    PvEquations *equations;
    PvProver prover;
};

PvKkt *
pv_kkt_new(const PvProgram *program, const PvKernels *kernels, PvBudget *budget)
{
    PvKkt *kkt = g_new(PvKkt, 1);
    *kkt = (PvKkt){
        .program = program,
        .hunt = {.kernels = kernels, .budget = budget},
        .dimension = program->variables->len,
        .aim = pv_linearizer_new(program->aim, kernels, &budget->stop),
        .limits = pv_linearizer_new(program->limits, kernels, &budget->stop),
        .conditions = pv_tester_new(program->conditions, kernels, &budget->stop),
    };
    pv_boxes_init(&kkt->lane, kkt->dimension, PV_LANES);
    return kkt;
}

static void
drop_system(PvKkt *kkt)
{
    if (kkt->active == NULL)
        return;
    pv_prover_clear(&kkt->prover);
    pv_equations_free(kkt->equations);
    g_ptr_array_unref(kkt->variables);
    g_ptr_array_unref(kkt->multipliers);
    pv_graph_free(kkt->graph);
    g_clear_pointer(&kkt->active, g_array_unref);
}

void
pv_kkt_free(PvKkt *kkt)
{
    if (kkt == NULL)
        return;
    drop_system(kkt);
    pv_linearizer_free(kkt->aim);
    pv_linearizer_free(kkt->limits);
    pv_tester_free(kkt->conditions);
    pv_boxes_clear(&kkt->lane);
    g_free(kkt);
}

static const PvVariable *
get_variable(const PvKkt *kkt, guint axis)
{
    return g_ptr_array_index(kkt->program->variables, axis);
}

/* Makes the box a neighbourhood of each point that it had. */
static void
open_up(const PvKkt *kkt, PvInterval *box)
{
    for (guint j = 0; j < pv_program_count_unknowns(kkt->program); j++) {
        PvInterval *side = &box[pv_equations_get_axis(kkt->program->aim, j)];
        *side = pv_interval_add(*side, (PvInterval){-0x1p-300, 0x1p-300});
    }
}

bool
pv_kkt_rules_out(PvKkt *kkt, const PvInterval *box)
{
    g_autofree PvInterval *around = g_memdup2(box, kkt->dimension * sizeof *box);
    open_up(kkt, around);
    const PvLinearForm *limits = pv_linearizer_expand(kkt->limits, around, NULL);
    for (guint row = 0; row < kkt->program->equation_count; row++)
        if (!pv_interval_contains(limits->ranges[row], 0))
            return true;

    kkt->lane.count = 0;
    pv_boxes_append(&kkt->lane, around);
    const PvBatch batch = pv_boxes_get_batch(&kkt->lane, 0);
    return pv_tester_decide(kkt->conditions, batch, PV_PROOF_NATURAL, 1).fails & 1;
}

static GArray *
find_active(const PvKkt *kkt, const PvInterval *box)
{
    GArray *active = g_array_new(false, false, sizeof(Active));
    const PvLinearForm *limits = pv_linearizer_expand(kkt->limits, box, NULL);
    for (guint row = 0; row < limits->rows; row++)
        if (row < kkt->program->equation_count || limits->ranges[row].hi >= 0)
            g_array_append_val(active, ((Active){.row = row}));
    for (guint end = 0; end < 2 * limits->columns; end++) {
        const guint axis = pv_equations_get_axis(kkt->program->aim, end / 2);
        const PvVariable *variable = get_variable(kkt, axis);
        if (!pv_interval_is_empty(pv_variable_get_face(variable, box[axis], end % 2)))
            g_array_append_val(active, ((Active){G_MAXUINT, axis, end % 2,
                                                 pv_variable_find_piece(variable, box[axis])}));
    }
    return active;
}

static bool
is_present(const PvKkt *kkt, const GArray *active)
{
    bool is_same = kkt->active != NULL && kkt->active->len == active->len;
    for (guint i = 0; is_same && i < active->len; i++) {
        const Active a = g_array_index(active, Active, i);
        const Active b = g_array_index(kkt->active, Active, i);
        is_same =
            a.row == b.row && a.axis == b.axis && a.is_upper == b.is_upper && a.piece == b.piece;
    }
    return is_same;
}

/* PV_NO_NODE for an end that is not known exactly. */
static PvNode
make_constraint(const PvKkt *kkt, Active active)
{
    if (active.row != G_MAXUINT)
        return g_array_index(kkt->program->limits->residuals, PvNode, active.row);
    PvNode end = active.piece->ends[active.is_upper];
    if (end == PV_NO_NODE && !get_variable(kkt, active.axis)->has_domain)
        end = pv_graph_integer(
            kkt->graph, (long)(active.is_upper ? active.piece->outer.hi : active.piece->outer.lo));
    if (end == PV_NO_NODE || !active.piece->is_inhabited)
        return PV_NO_NODE;
    const PvNode x = get_variable(kkt, active.axis)->node;
    return active.is_upper ? pv_graph_subtract(kkt->graph, x, end)
                           : pv_graph_subtract(kkt->graph, end, x);
}

/* The gradient of the Lagrangian in the unknowns and the multipliers. */
static bool
make_system(PvKkt *kkt, GArray *active)
{
    const PvProgram *program = kkt->program;
    drop_system(kkt);
    PvGraph *graph = kkt->graph = pv_graph_new_extension(program->graph);
    kkt->active = g_array_ref(active);
    kkt->multipliers = g_ptr_array_new_with_free_func((GDestroyNotify)pv_variable_free);
    kkt->variables = g_ptr_array_new();
    g_ptr_array_extend(kkt->variables, (GPtrArray *)program->variables, NULL, NULL);

    g_autoptr(GArray) terms = g_array_new(false, false, sizeof(PvNode));
    g_array_set_size(terms, pv_program_count_unknowns(program));
    PvNode lagrangian = program->objective;
    bool is_known = true;
    for (guint i = 0; i < active->len; i++) {
        PvNode constraint = make_constraint(kkt, g_array_index(active, Active, i));
        is_known &= constraint != PV_NO_NODE;
        constraint = is_known ? constraint : pv_graph_integer(graph, 1);
        PvVariable *multiplier = pv_variable_new(graph, "multiplier", (PvSpan){0});
        g_ptr_array_add(kkt->multipliers, multiplier);
        g_ptr_array_add(kkt->variables, multiplier);
        g_array_append_val(terms, constraint);
        lagrangian = pv_graph_apply(graph, PV_OP_ADD, lagrangian,
                                    pv_graph_apply(graph, PV_OP_MUL, multiplier->node, constraint));
    }
    g_autoptr(GArray) gradient = pv_graph_differentiate(graph, lagrangian);
    for (guint j = 0; j < pv_program_count_unknowns(program); j++)
        g_array_index(terms, PvNode, j) = pv_gradient_get(
            graph, gradient, get_variable(kkt, pv_equations_get_axis(program->aim, j))->node);

    kkt->equations =
        pv_equations_new_of_terms(graph, kkt->variables, (PvNode *)terms->data, terms->len);
    kkt->hunt.equations = kkt->equations;
    pv_prover_init(&kkt->prover, &kkt->hunt);
    return is_known;
}

/* Floating-point Newton. The first matrix has the identity for the Hessian and moves the
 * multipliers alone, which fits them by least squares. */
static bool
approach(PvKkt *kkt, PvInterval *point)
{
    const guint unknowns = pv_program_count_unknowns(kkt->program);
    const PvSweep *room = &kkt->prover.sweep;
    if (!room->can_invert)
        return false;
    for (guint round = kkt->active->len == 0; round < NEWTON_STEPS; round++) {
        const PvLinearForm *form = pv_linearizer_expand(kkt->prover.linearizer, point, NULL);
        const gsize order = form->columns;
        pv_linear_form_write_middle(form, room->middle);
        for (gsize i = 0; round == 0 && i < unknowns; i++)
            for (gsize j = 0; j < unknowns; j++)
                room->middle[i * order + j] = i == j;
        if (!form->is_sound || !pv_matrix_invert_until(room->stop, form->rows, form->columns,
                                                       room->middle, room->inverse, room->order))
            return false;
        for (guint i = round == 0 ? unknowns : 0; i < order; i++) {
            double value = form->centre[i];
            for (gsize j = 0; j < order; j++)
                value -= room->inverse[i * order + j] * pv_interval_middle(form->values[j]);
            if (!isfinite(value))
                return false;
            point[pv_equations_get_axis(kkt->equations, i)] = pv_point(value);
        }
    }
    return true;
}

static bool
is_active(const PvKkt *kkt, Active wanted)
{
    for (guint i = 0; i < kkt->active->len; i++) {
        const Active active = g_array_index(kkt->active, Active, i);
        if (active.row == wanted.row && active.axis == wanted.axis)
            return true;
    }
    return false;
}

/* x* meets the active constraints exactly, so they must not be strict, and the others with room. */
static bool
is_feasible(const PvKkt *kkt, const PvInterval *found)
{
    const PvProgram *program = kkt->program;
    const PvLinearForm *limits = pv_linearizer_expand(kkt->limits, found, NULL);
    for (guint row = 0; row < limits->rows; row++)
        if (!limits->is_continuous ||
            (is_active(kkt, (Active){.row = row}) ? g_array_index(program->is_strict, bool, row)
                                                  : limits->ranges[row].hi >= 0))
            return false;
    for (guint axis = 0; axis < kkt->dimension; axis++)
        if (!is_active(kkt, (Active){.row = G_MAXUINT, .axis = axis}) &&
            !pv_variable_contains(get_variable(kkt, axis), found[axis]))
            return false;
    return true;
}

static void
add_penalty(PvInterval *hessian, gsize order, const PvInterval *normal, double penalty)
{
    for (gsize i = 0; i < order; i++)
        for (gsize j = 0; j < order; j++)
            hessian[i * order + j] = pv_interval_add(
                hessian[i * order + j],
                pv_interval_mul(pv_point(penalty), pv_interval_mul(normal[i], normal[j])));
}

/* `around` has the box and the multipliers of x*. An inequality's term in A is at most 0 where
 * multiplier + penalty c / 2 is at least 0. */
static bool
is_convex(PvKkt *kkt, PvInterval *around, const PvInterval *found, const PvInterval *ranges,
          double penalty)
{
    const guint unknowns = pv_program_count_unknowns(kkt->program);
    for (guint i = 0; i < kkt->active->len; i++) {
        PvInterval *multiplier = &around[kkt->dimension + i];
        *multiplier = pv_interval_add(found[kkt->dimension + i],
                                      pv_interval_mul(pv_point(penalty), ranges[unknowns + i]));
        if (!pv_interval_is_bounded(*multiplier) ||
            (g_array_index(kkt->active, Active, i).row >= kkt->program->equation_count &&
             MIN(multiplier->lo, found[kkt->dimension + i].lo) < 0))
            return false;
    }

    const PvLinearForm *form = pv_linearizer_expand(kkt->prover.linearizer, around, NULL);
    g_autofree PvInterval *hessian = g_new(PvInterval, (gsize)unknowns * unknowns);
    g_autofree PvInterval *room = g_new(PvInterval, form->columns);
    for (guint k = 0; k < form->rows; k++) {
        const PvInterval *row = pv_pattern_spread_row(&form->pattern, form->slopes, k, room);
        if (k < unknowns)
            memcpy(hessian + (gsize)k * unknowns, row, unknowns * sizeof *row);
        else
            add_penalty(hessian, unknowns, row, penalty);
    }
    return form->is_sound && pv_interval_matrix_is_definite(unknowns, hessian);
}

static bool
is_isolated(PvKkt *kkt, const PvInterval *box, const PvInterval *found)
{
    g_autofree PvInterval *around = g_memdup2(found, kkt->variables->len * sizeof *found);
    for (guint j = 0; j < pv_program_count_unknowns(kkt->program); j++) {
        const guint axis = pv_equations_get_axis(kkt->program->aim, j);
        around[axis] = pv_interval_hull(box[axis], found[axis]);
    }
    open_up(kkt, around);
    const PvLinearForm *form = pv_linearizer_expand(kkt->prover.linearizer, around, NULL);
    g_autofree PvInterval *ranges = g_memdup2(form->ranges, form->rows * sizeof *ranges);
    if (!form->is_sound || !pv_linearizer_expand(kkt->aim, around, NULL)->is_sound)
        return false;

    for (guint i = 0; i < (kkt->active->len > 0 ? PENALTIES : 1); i++)
        if (is_convex(kkt, around, found, ranges, i == 0 ? 0 : pow(100, i - 2.0)))
            return true;
    return false;
}

/* An unknown on an active end is that end. */
static void
clip_to_ends(const PvKkt *kkt, PvInterval *box)
{
    for (guint i = 0; i < kkt->active->len; i++) {
        const Active active = g_array_index(kkt->active, Active, i);
        if (active.row == G_MAXUINT)
            box[active.axis] = pv_interval_intersect(
                box[active.axis], pv_variable_get_face(get_variable(kkt, active.axis),
                                                       active.piece->outer, active.is_upper));
    }
}

bool
pv_kkt_isolate(PvKkt *kkt, PvInterval *box, PvInterval *value)
{
    const PvProgram *program = kkt->program;
    const guint unknowns = pv_program_count_unknowns(program);
    PvCut cut;
    g_autoptr(GArray) active = find_active(kkt, box);
    if (program->has_other_conditions || program->gradient == NULL || unknowns == 0 ||
        active->len > unknowns || !pv_equations_is_connected(program->aim, box, &cut) ||
        (!is_present(kkt, active) && !make_system(kkt, active)))
        return false;

    g_autofree PvInterval *found = g_new0(PvInterval, kkt->variables->len);
    memcpy(found, box, kkt->dimension * sizeof *box);
    for (guint j = 0; j < unknowns; j++) {
        PvInterval *side = &found[pv_equations_get_axis(program->aim, j)];
        if (!pv_interval_is_bounded(*side))
            return false;
        *side = pv_point(pv_interval_middle(*side));
    }
    if (!approach(kkt, found) || !pv_prover_run(&kkt->prover, found, 1, 0).holds ||
        !is_feasible(kkt, found) || !is_isolated(kkt, box, found))
        return false;

    memcpy(box, found, kkt->dimension * sizeof *box);
    clip_to_ends(kkt, box);
    *value = pv_linearizer_expand(kkt->aim, box, NULL)->ranges[0];
    return true;
}
