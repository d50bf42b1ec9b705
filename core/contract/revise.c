#include "core/contract/revise.h"

#include "core/interval/reverse.h"

PvRevision *
pv_revision_new(const PvGraph *graph, const PvFormula *comparison, GHashTable *axes)
{
    PvRevision *revision = g_new(PvRevision, 1);
    revision->relation = pv_relation_from_formula(graph, comparison);
    revision->axes = g_array_new(false, false, sizeof(guint));

    g_autoptr(GArray) nodes =
        pv_graph_list_below(graph, (PvNode[]){comparison->left, comparison->right}, 2);
    g_autoptr(GArray) inputs = g_array_new(false, false, sizeof(PvNode));
    for (guint i = 0; i < nodes->len; i++) {
        const PvNodeInfo *info = pv_graph_get(graph, g_array_index(nodes, PvNode, i));
        if (info->kind != PV_NODE_VARIABLE)
            continue;
        const guint axis = GPOINTER_TO_UINT(g_hash_table_lookup(axes, info));
        g_array_append_val(inputs, g_array_index(nodes, PvNode, i));
        g_array_append_val(revision->axes, axis);
    }

    g_autoptr(GArray) terms = g_array_new(false, false, sizeof(PvTerms));
    g_array_append_val(terms, ((PvTerms){comparison->left, comparison->right}));
    revision->tape = pv_tape_new(graph, inputs, terms, PV_KEEP_EVERY_VALUE);
    return revision;
}

void
pv_revision_free(PvRevision *revision)
{
    pv_tape_free(revision->tape);
    g_array_unref(revision->axes);
    g_free(revision);
}

void
pv_reviser_init(PvReviser *reviser, guint register_count, const PvKernels *kernels,
                const atomic_bool *stop)
{
    pv_calculator_init(&reviser->calculator, kernels);
    reviser->stop = stop;
    reviser->registers = g_new0(PvLanes, register_count);
    reviser->is_constant = g_new0(bool, register_count);
    reviser->storage = pv_bounds_new((gsize)register_count * 2 * PV_LANES);
    for (gsize i = 0; i < register_count; i++) {
        reviser->registers[i].lo = reviser->storage + 2 * i * PV_LANES;
        reviser->registers[i].hi = reviser->registers[i].lo + PV_LANES;
    }
}

void
pv_reviser_clear(PvReviser *reviser)
{
    pv_calculator_clear(&reviser->calculator);
    g_aligned_free(reviser->storage);
    g_free(reviser->is_constant);
    g_free(reviser->registers);
}

/* False where it was interrupted. */
static bool
run_forward(PvReviser *reviser, const PvRevision *revision, const PvBoxes *boxes, PvMask alive)
{
    const PvTape *tape = revision->tape;
    PvLanes *registers = reviser->registers;
    for (guint i = 0; i < tape->input_count; i++) {
        const guint axis = g_array_index(revision->axes, guint, i);
        registers[i] = (PvLanes){registers[i].lo, registers[i].hi, ~alive, ~alive, 0};
        memcpy(registers[i].lo, pv_boxes_lo(boxes, axis), boxes->count * sizeof(double));
        memcpy(registers[i].hi, pv_boxes_hi(boxes, axis), boxes->count * sizeof(double));
        reviser->is_constant[i] = false;
    }

    for (guint i = 0; i < tape->instructions->len; i++) {
        const PvInstruction step = g_array_index(tape->instructions, PvInstruction, i);
        if (pv_is_stopped(reviser->stop))
            return false;
        reviser->is_constant[step.out] = step.is_load;
        if (step.is_load)
            pv_lanes_fill(&registers[step.out], g_array_index(tape->constants, PvValue, step.x));
        else
            pv_lanes_apply(reviser->calculator.kernels, step.op, &registers[step.out],
                           &registers[step.x], &registers[step.y], boxes->count);
    }
    return true;
}

/* Returns the lanes in which something is left of the register. */
static PvMask
restrict_to(PvReviser *reviser, guint index, PvLanes range)
{
    PvLanes *lanes = &reviser->registers[index];
    if (reviser->is_constant[index])
        return G_MAXUINT64;
    reviser->calculator.kernels->meet(lanes, lanes, &range, reviser->calculator.count);
    return ~lanes->empty;
}

static PvMask
impose_order(PvReviser *reviser, guint smaller, guint larger)
{
    PvCalculator *calculator = &reviser->calculator;
    const PvMask left =
        restrict_to(reviser, smaller, pv_calc_up_to(calculator, reviser->registers[larger]));
    return left &
           restrict_to(reviser, larger, pv_calc_from(calculator, reviser->registers[smaller]));
}

/* The closure of the relation, or of its negation. */
static PvMask
impose(PvReviser *reviser, PvComparison comparison, bool is_true, PvStage stage)
{
    if (comparison == PV_LESS || comparison == PV_LESS_EQUAL)
        return is_true ? impose_order(reviser, stage.left, stage.right)
                       : impose_order(reviser, stage.right, stage.left);
    if ((comparison == PV_EQUAL) != is_true)
        return G_MAXUINT64;
    const PvMask left = impose_order(reviser, stage.left, stage.right);
    return left & impose_order(reviser, stage.right, stage.left);
}

static PvMask
run_backward(PvReviser *reviser, const PvTape *tape, guint count)
{
    const PvLanes *registers = reviser->registers;
    PvMask left = G_MAXUINT64;
    for (guint i = tape->instructions->len; i-- > 0 && !pv_is_stopped(reviser->stop);) {
        const PvInstruction step = g_array_index(tape->instructions, PvInstruction, i);
        for (PvArgument argument = 0; !step.is_load && argument < pv_operation_get(step.op)->arity;
             argument++) {
            const guint index = argument == PV_FIRST_ARGUMENT ? step.x : step.y;
            if (reviser->is_constant[index])
                continue;
            pv_calculator_start(&reviser->calculator, count);
            left &=
                restrict_to(reviser, index,
                            pv_reverse(&reviser->calculator, step.op, argument, registers[step.out],
                                       registers[step.x], registers[step.y]));
        }
    }
    return left;
}

PvMask
pv_reviser_narrow(PvReviser *reviser, const PvRevision *revision, bool is_true, PvBoxes *boxes,
                  PvMask alive)
{
    const PvTape *tape = revision->tape;
    const PvStage stage = g_array_index(tape->stages, PvStage, 0);
    if (!run_forward(reviser, revision, boxes, alive))
        return alive;

    const PvTermLanes terms = {&reviser->registers[stage.left], &reviser->registers[stage.right]};
    const PvVerdict verdict =
        pv_relation_decide(revision->relation, reviser->calculator.kernels, terms, boxes->count)
            .verdict;
    alive &= ~(is_true ? verdict.fails : verdict.holds);

    /* The backward pass drops the points at which a term is undefined, where a comparison is false.
     */
    PvMask narrowed = alive & pv_verdict_get_open(verdict) &
                      (is_true ? G_MAXUINT64 : ~(terms.left->partial | terms.right->partial));
    if (narrowed == 0)
        return alive;
    pv_calculator_start(&reviser->calculator, boxes->count);
    PvMask left = impose(reviser, revision->relation.comparison, is_true, stage);
    left &= run_backward(reviser, tape, boxes->count);
    alive &= left | ~narrowed;
    narrowed &= left;

    for (guint i = 0; i < tape->input_count; i++) {
        for (PvMask rest = narrowed; rest != 0;) {
            const guint lane = pv_mask_take(&rest);
            pv_boxes_set_side(
                boxes, lane, g_array_index(revision->axes, guint, i),
                (PvInterval){reviser->registers[i].lo[lane], reviser->registers[i].hi[lane]});
        }
    }
    return alive;
}
