#include "core/contract/contractor.h"

#include "core/contract/revise.h"

#define MOST_ROUNDS 1000
#define SLICES 8     /* of 3B */
#define DISJUNCTS 4U /* the slices of constructive disjunction */
#define SLICE_TOLERANCE 0.1

/* The formula in prefix order. */
typedef struct {
    PvFormulaKind kind;
    guint end; /* the index after its last part */
    PvRevision *revision;
    PvTest *test; /* of a quantifier, which keeps a box whole or drops it */
} Part;

struct PvContraction {
    GArray *parts;
    guint dimension;
    guint depth;
    guint most_registers;
};

struct PvContractor {
    const PvContraction *contraction;
    PvReviser reviser;
    PvTester **testers; /* by part */
    PvBoxes *spares;    /* a stack */
    guint spares_used;
    guint64 evaluations;
};

typedef struct {
    PvContraction *contraction;
    const PvGraph *graph;
    const GArray *inputs;
    GHashTable *axes;
    PvAllowance *allowance;
} Compiler;

static void
part_clear(Part *part)
{
    g_clear_pointer(&part->revision, pv_revision_free);
    pv_test_free(part->test);
}

static void
add_parts(const Compiler *compiler, const PvFormula *formula, guint depth)
{
    PvContraction *contraction = compiler->contraction;
    Part part = {.kind = formula->kind};
    const guint index = contraction->parts->len;
    g_array_set_size(contraction->parts, index + 1);
    contraction->depth = MAX(contraction->depth, depth);

    if (pv_allowance_is_spent(compiler->allowance)) {
        part.kind = PV_FORMULA_COMPARE; /* without a revision, it narrows nothing */
    } else if (formula->bound != NULL) {
        part.test = pv_test_new(compiler->graph, formula, compiler->inputs, PV_PROOF_NATURAL,
                                compiler->allowance);
    } else if (formula->kind != PV_FORMULA_COMPARE) {
        for (guint i = 0; i < formula->parts->len; i++)
            add_parts(compiler, pv_formula_get_part(formula, i), depth + 1);
    } else {
        part.revision = pv_revision_new(compiler->graph, formula, compiler->axes);
        compiler->allowance->bytes -= (gssize)pv_tape_get_size(part.revision->tape);
        contraction->most_registers =
            MAX(contraction->most_registers, part.revision->tape->register_count);
    }
    part.end = contraction->parts->len;
    g_array_index(contraction->parts, Part, index) = part;
}

PvContraction *
pv_contraction_new(const PvGraph *graph, const PvFormula *formula, const GArray *inputs,
                   PvAllowance *allowance)
{
    PvContraction *contraction = g_new0(PvContraction, 1);
    contraction->parts = g_array_new(false, true, sizeof(Part));
    g_array_set_clear_func(contraction->parts, (GDestroyNotify)part_clear);
    contraction->dimension = inputs->len;

    g_autoptr(GHashTable) axes = g_hash_table_new(NULL, NULL);
    for (guint axis = 0; axis < inputs->len; axis++)
        g_hash_table_insert(axes,
                            (gpointer)pv_graph_get(graph, g_array_index(inputs, PvNode, axis)),
                            GUINT_TO_POINTER(axis));
    add_parts(&(Compiler){contraction, graph, inputs, axes, allowance}, formula, 1);
    return contraction;
}

void
pv_contraction_free(PvContraction *contraction)
{
    if (contraction == NULL)
        return;
    g_array_unref(contraction->parts);
    g_free(contraction);
}

static const Part *
get_part(const PvContraction *contraction, guint index)
{
    return &g_array_index(contraction->parts, Part, index);
}

/* Two for each disjunction on the way down, one for the fixed point and two for shaving. */
static guint
count_spares(const PvContraction *contraction)
{
    return 2 * contraction->depth + 3;
}

gsize
pv_contraction_get_contractor_size(const PvContraction *contraction)
{
    const gsize rows = (gsize)count_spares(contraction) * contraction->dimension +
                       contraction->most_registers + PV_CALCULATOR_REGISTERS;
    gsize size = rows * PV_LANES * sizeof(PvInterval);
    for (guint i = 0; i < contraction->parts->len; i++)
        size += get_part(contraction, i)->test != NULL
                    ? pv_test_get_tester_size(get_part(contraction, i)->test)
                    : 0;
    return size;
}

PvContractor *
pv_contractor_new(const PvContraction *contraction, const PvKernels *kernels,
                  const atomic_bool *stop)
{
    PvContractor *contractor = g_new0(PvContractor, 1);
    contractor->contraction = contraction;
    pv_reviser_init(&contractor->reviser, contraction->most_registers, kernels, stop);
    contractor->testers = g_new0(PvTester *, contraction->parts->len);
    for (guint i = 0; i < contraction->parts->len; i++)
        if (get_part(contraction, i)->test != NULL)
            contractor->testers[i] = pv_tester_new(get_part(contraction, i)->test, kernels, stop);
    contractor->spares = g_new(PvBoxes, count_spares(contraction));
    for (guint i = 0; i < count_spares(contraction); i++)
        pv_boxes_init(&contractor->spares[i], contraction->dimension, PV_LANES);
    return contractor;
}

void
pv_contractor_free(PvContractor *contractor)
{
    if (contractor == NULL)
        return;
    for (guint i = 0; i < contractor->contraction->parts->len; i++)
        pv_tester_free(contractor->testers[i]);
    for (guint i = 0; i < count_spares(contractor->contraction); i++)
        pv_boxes_clear(&contractor->spares[i]);
    pv_reviser_clear(&contractor->reviser);
    g_free(contractor->spares);
    g_free(contractor->testers);
    g_free(contractor);
}

static PvBoxes *
push_copy(PvContractor *contractor, const PvBoxes *boxes)
{
    PvBoxes *copy = &contractor->spares[contractor->spares_used++];
    pv_boxes_copy_batch(copy, pv_boxes_get_batch(boxes, 0));
    return copy;
}

/* Each chosen box becomes the hull of itself, if it is in `had`, and the other. */
static void
take_in(PvBoxes *boxes, PvMask had, const PvBoxes *other, PvMask chosen)
{
    while (chosen != 0) {
        const guint lane = pv_mask_take(&chosen);
        for (guint axis = 0; axis < boxes->dimension; axis++) {
            const PvInterval own =
                had & pv_mask_of(lane) ? pv_boxes_get_side(boxes, lane, axis) : PV_EMPTY;
            pv_boxes_set_side(boxes, lane, axis,
                              pv_interval_hull(own, pv_boxes_get_side(other, lane, axis)));
        }
    }
}

static PvMask narrow(PvContractor *contractor, guint index, bool is_true, PvBoxes *boxes,
                     PvMask alive);

/* The hull of what each part leaves. */
static PvMask
narrow_by_any(PvContractor *contractor, guint index, bool is_true, PvBoxes *boxes, PvMask alive)
{
    const Part *parts = get_part(contractor->contraction, 0);
    const PvBoxes *before = push_copy(contractor, boxes);
    PvMask left = 0;
    for (guint part = index + 1; part < parts[index].end; part = parts[part].end) {
        PvBoxes *trial = push_copy(contractor, before);
        const PvMask kept = narrow(contractor, part, is_true, trial, alive);
        take_in(boxes, left, trial, kept);
        left |= kept;
        contractor->spares_used--;
    }
    contractor->spares_used--;
    return left;
}

static PvMask
narrow(PvContractor *contractor, guint index, bool is_true, PvBoxes *boxes, PvMask alive)
{
    const Part *parts = get_part(contractor->contraction, 0);
    const Part *part = &parts[index];
    if (part->test != NULL) {
        const PvVerdict verdict = pv_tester_decide(
            contractor->testers[index], pv_boxes_get_batch(boxes, 0), PV_PROOF_NATURAL, alive);
        return alive & ~(is_true ? verdict.fails : verdict.holds);
    }
    if (part->kind == PV_FORMULA_COMPARE)
        return part->revision != NULL
                   ? pv_reviser_narrow(&contractor->reviser, part->revision, is_true, boxes, alive)
                   : alive;
    if (part->kind == PV_FORMULA_NOT)
        return narrow(contractor, index + 1, !is_true, boxes, alive);
    if ((part->kind == PV_FORMULA_OR) == is_true)
        return narrow_by_any(contractor, index, is_true, boxes, alive);

    for (guint next = index + 1; next < part->end && alive != 0; next = parts[next].end)
        alive = narrow(contractor, next, is_true, boxes, alive);
    return alive;
}

static PvMask
find_shrunk(const PvBoxes *before, const PvBoxes *after, PvMask chosen, double tolerance)
{
    PvMask shrunk = 0;
    while (chosen != 0) {
        const guint lane = pv_mask_take(&chosen);
        for (guint axis = 0; axis < before->dimension; axis++) {
            const PvInterval old = pv_boxes_get_side(before, lane, axis);
            const PvInterval new = pv_boxes_get_side(after, lane, axis);
            if (new.hi - new.lo < (1 - tolerance) * (old.hi - old.lo) ||
                isinf(new.lo) != isinf(old.lo) || isinf(new.hi) != isinf(old.hi))
                shrunk |= pv_mask_of(lane);
        }
    }
    return shrunk;
}

static PvMask
propagate(PvContractor *contractor, bool is_true, double tolerance, PvBoxes *boxes, PvMask alive)
{
    PvMask moving = alive;
    for (guint round = 0; moving != 0 && round < MOST_ROUNDS; round++) {
        const PvBoxes *before = push_copy(contractor, boxes);
        contractor->evaluations += pv_mask_count(moving);
        const PvMask kept = narrow(contractor, 0, is_true, boxes, moving);
        alive &= kept | ~moving;
        moving = find_shrunk(before, boxes, kept, tolerance);
        contractor->spares_used--;
    }
    return alive;
}

static double
get_slice_end(PvInterval side, guint slice, guint slices)
{
    const double share = (double)slice / slices;
    return slice == 0        ? side.lo
           : slice == slices ? side.hi
                             : CLAMP((1 - share) * side.lo + share * side.hi, side.lo, side.hi);
}

/* The slices cover a bounded side whatever the rounding, since neighbours share an end. */
static PvInterval
get_slice(PvInterval side, guint slice, guint slices)
{
    return pv_interval_hull(pv_point(get_slice_end(side, slice, slices)),
                            pv_point(get_slice_end(side, slice + 1, slices)));
}

static PvMask
find_bounded(const PvBoxes *boxes, guint axis, PvMask chosen)
{
    for (PvMask rest = chosen; rest != 0;) {
        const guint lane = pv_mask_take(&rest);
        if (!pv_interval_is_bounded(pv_boxes_get_side(boxes, lane, axis)))
            chosen &= ~pv_mask_of(lane);
    }
    return chosen;
}

/* Moves one end of a side past the slices that propagation refutes, and as far into the first
 * other one as propagation gets. */
static PvMask
shave_end(PvContractor *contractor, bool is_true, PvBoxes *boxes, PvMask alive, guint axis,
          bool from_top)
{
    PvMask shaving = find_bounded(boxes, axis, alive);
    for (guint step = 0; step < SLICES && shaving != 0; step++) {
        const guint slice = from_top ? SLICES - 1 - step : step;
        PvBoxes *slices = push_copy(contractor, boxes);
        for (PvMask rest = shaving; rest != 0;) {
            const guint lane = pv_mask_take(&rest);
            const PvInterval side = pv_boxes_get_side(boxes, lane, axis);
            pv_boxes_set_side(slices, lane, axis, get_slice(side, slice, SLICES));
        }

        PvMask kept = propagate(contractor, is_true, SLICE_TOLERANCE, slices, shaving);
        shaving &= ~kept;
        while (kept != 0) {
            const guint lane = pv_mask_take(&kept);
            if (from_top)
                pv_boxes_hi(boxes, axis)[lane] = pv_boxes_hi(slices, axis)[lane];
            else
                pv_boxes_lo(boxes, axis)[lane] = pv_boxes_lo(slices, axis)[lane];
        }
        contractor->spares_used--;
    }
    return alive & ~shaving;
}

PvMask
pv_contractor_narrow(PvContractor *contractor, PvContractorGoal goal, PvBoxes *boxes, PvMask alive)
{
    alive = propagate(contractor, goal.is_true, goal.tolerance, boxes, alive);
    for (PvMask moving = goal.shaves ? alive : 0; moving != 0;) {
        const PvBoxes *before = push_copy(contractor, boxes);
        PvMask kept = moving;
        for (guint end = 0; end < 2 * boxes->dimension && !pv_is_stopped(contractor->reviser.stop);
             end++)
            kept = shave_end(contractor, goal.is_true, boxes, kept, end / 2, end % 2);
        alive &= kept | ~moving;
        moving = find_shrunk(before, boxes, kept, MAX(goal.tolerance, 1.0 / SLICES));
        contractor->spares_used--;
    }
    return alive;
}

static void
add_slices(PvBoxes *slices, const PvBoxes *boxes, guint lane, guint sliced)
{
    for (guint slice = 0; slice < DISJUNCTS; slice++, slices->count++) {
        for (guint axis = 0; axis < boxes->dimension; axis++) {
            const PvInterval side = pv_boxes_get_side(boxes, lane, axis);
            pv_boxes_set_side(slices, slices->count, axis,
                              axis == sliced ? get_slice(side, slice, DISJUNCTS) : side);
        }
    }
}

static void
take_hull(PvBoxes *boxes, guint lane, const PvBoxes *slices, PvMask chosen)
{
    for (guint axis = 0; axis < boxes->dimension; axis++) {
        PvInterval hull = PV_EMPTY;
        for (PvMask rest = chosen; rest != 0;)
            hull = pv_interval_hull(hull, pv_boxes_get_side(slices, pv_mask_take(&rest), axis));
        pv_boxes_set_side(boxes, lane, axis, hull);
    }
}

static PvMask
shave_side(PvContractor *contractor, PvBoxes *boxes, guint axis, PvMask alive)
{
    PvBoxes *slices = &contractor->spares[contractor->spares_used++];
    for (PvMask waiting = find_bounded(boxes, axis, alive); waiting != 0;) {
        PvMask loaded = waiting;
        for (slices->count = 0; waiting != 0 && slices->count < PV_LANES;)
            add_slices(slices, boxes, pv_mask_take(&waiting), axis);
        loaded &= ~waiting;

        const PvMask left =
            propagate(contractor, true, SLICE_TOLERANCE, slices, pv_mask_first(slices->count));
        for (guint first = 0; loaded != 0; first += DISJUNCTS) {
            const guint lane = pv_mask_take(&loaded);
            const PvMask own = left & pv_mask_first(DISJUNCTS) << first;
            if (own != 0)
                take_hull(boxes, lane, slices, own);
            else
                alive &= ~pv_mask_of(lane);
        }
    }
    contractor->spares_used--;
    return alive;
}

PvMask
pv_contractor_shave(PvContractor *contractor, PvBoxes *boxes, const GArray *axes, PvMask alive)
{
    for (guint i = 0; i < axes->len && !pv_is_stopped(contractor->reviser.stop); i++)
        alive = shave_side(contractor, boxes, g_array_index(axes, guint, i), alive);
    return alive;
}

guint64
pv_contractor_count_evaluations(const PvContractor *contractor)
{
    return contractor->evaluations;
}
