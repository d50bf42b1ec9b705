/* Most forms are expressions in the box x, its centre c and the offsets h = x - c, and run as a
 * tape. Slopes, and Taylor series in one variable, have arithmetics of their own. */
#include "core/solve/range-form.h"

#include "core/expr/polynomial.h"
#include "core/expr/series.h"
#include "core/expr/slope.h"

#define MOST_NEW_NODES 20000
#define MOST_PARTIALS 2000

struct PvRangeForm {
    const PvRangeSetup *setup;
    PvMethod method;
    guint order;
    bool is_too_large;
    guint varying; /* the first so many sides have a centre */

    PvGraph *graph;
    GArray *centrings; /* PvCentring */
    GArray *stages;    /* PvNode: the term, whatever else must be continuous, and the form */
    PvTape *tape;
    PvEvaluator *evaluator;
    PvBoxes boxes; /* x, then c, then h */

    PvSlopeArithmetic *slopes;
    PvSeriesPlan *plan;
    PvSeries *series;
    PvInterval *scratch; /* three boxes */
};

/* A term of the Taylor expansion: derivative times scale times the power of one offset. */
typedef struct {
    PvNode derivative;
    PvNode scale; /* the powers of earlier offsets, over all the factorials */
    guint axis;
    guint power;
} Partial;

static PvCentring
get_centring(const PvRangeForm *form, guint axis)
{
    return g_array_index(form->centrings, PvCentring, axis);
}

static bool
has_room(const PvRangeForm *form)
{
    return pv_graph_get_size(form->graph) <
               pv_graph_get_size(form->setup->problem->graph) + MOST_NEW_NODES &&
           !pv_budget_is_stopped(form->setup->budget);
}

/* `node` with the variables from `first` on at their centres. */
static PvNode
centre_from(const PvRangeForm *form, PvNode node, guint first)
{
    g_autoptr(GArray) bindings = g_array_new(false, false, sizeof(PvBinding));
    for (guint axis = first; axis < form->varying; axis++)
        g_array_append_val(bindings, ((PvBinding){get_centring(form, axis).variable,
                                                  get_centring(form, axis).centre}));
    return pv_graph_substitute(form->graph, node, bindings);
}

static PvNode
add_product(PvGraph *graph, PvNode sum, PvNode x, PvNode y)
{
    return pv_graph_apply(graph, PV_OP_ADD, sum, pv_graph_apply(graph, PV_OP_MUL, x, y));
}

/* The successive form moves one variable at a time, so the later ones are still at their centres.
 */
static PvNode
write_mean_value(const PvRangeForm *form, PvNode term)
{
    g_autoptr(GArray) gradient = pv_graph_differentiate(form->graph, term);
    PvNode sum = pv_graph_integer(form->graph, 0);
    for (guint axis = 0; axis < form->varying; axis++) {
        PvNode partial = pv_gradient_get(form->graph, gradient, get_centring(form, axis).variable);
        if (form->method == PV_METHOD_SUCCESSIVE && !has_room(form))
            return PV_NO_NODE;
        if (form->method == PV_METHOD_SUCCESSIVE)
            partial = centre_from(form, partial, axis + 1);
        sum = add_product(form->graph, sum, partial, get_centring(form, axis).offset);
    }
    return pv_graph_apply(form->graph, PV_OP_ADD, centre_from(form, term, 0), sum);
}

static PvNode
write_monomial(const PvRangeForm *form, Partial partial)
{
    if (partial.power == 0)
        return partial.scale;
    return pv_graph_apply(form->graph, PV_OP_MUL, partial.scale,
                          pv_graph_power(form->graph, get_centring(form, partial.axis).offset,
                                         pv_graph_integer(form->graph, partial.power)));
}

/* The Partials of the next order, each once; NULL where they are too many. */
static GArray *
differentiate_all(const PvRangeForm *form, const GArray *partials)
{
    PvGraph *graph = form->graph;
    g_autoptr(GArray) next = g_array_new(false, false, sizeof(Partial));
    for (guint i = 0; i < partials->len; i++) {
        const Partial lower = g_array_index(partials, Partial, i);
        if (lower.power > 0 && (!has_room(form) || form->stages->len + next->len > MOST_PARTIALS))
            return NULL;
        g_autoptr(GArray) gradient = pv_graph_differentiate(graph, lower.derivative);
        for (guint axis = lower.axis; axis < form->varying; axis++) {
            const bool is_again = axis == lower.axis;
            Partial partial = {pv_gradient_get(graph, gradient, get_centring(form, axis).variable),
                               .axis = axis, .power = is_again ? lower.power + 1 : 1};
            if (partial.derivative == pv_graph_integer(graph, 0))
                continue;
            partial.scale = is_again ? pv_graph_apply(graph, PV_OP_DIV, lower.scale,
                                                      pv_graph_integer(graph, partial.power))
                                     : write_monomial(form, lower);
            g_array_append_val(next, partial);
        }
    }
    return g_steal_pointer(&next);
}

/* Taylor's theorem with Lagrange's remainder: the derivatives of the last order are taken on the
 * box, and the others at its centre. */
static PvNode
write_taylor(PvRangeForm *form, PvNode term)
{
    PvNode sum = pv_graph_integer(form->graph, 0);
    GArray *partials = g_array_new(false, false, sizeof(Partial));
    g_array_append_val(partials, ((Partial){term, pv_graph_integer(form->graph, 1), 0, 0}));
    for (guint order = 0; partials != NULL; order++) {
        g_autoptr(GArray) present = partials;
        partials = order < form->order ? differentiate_all(form, present) : NULL;
        PvNode terms = pv_graph_integer(form->graph, 0);
        for (guint i = 0; i < present->len; i++) {
            const Partial partial = g_array_index(present, Partial, i);
            g_array_append_val(form->stages, partial.derivative);
            terms =
                add_product(form->graph, terms, partial.derivative, write_monomial(form, partial));
        }
        /* All at once: the derivatives share most of their nodes, and this cannot be stopped. */
        sum = pv_graph_apply(form->graph, PV_OP_ADD, sum,
                             partials != NULL ? centre_from(form, terms, 0) : terms);
        if (partials == NULL)
            form->order = order;
    }
    return sum;
}

static void
prepare_series(PvRangeForm *form)
{
    form->plan = pv_series_plan_new(form->graph, form->setup->inputs, form->stages, form->order);
    form->series = pv_series_new(form->plan, &pv_binary64_arithmetic, &form->setup->budget->stop);
}

/* The term itself where the form is no expression. */
static PvNode
write_form(PvRangeForm *form, PvNode term)
{
    const PvRangeSetup *setup = form->setup;
    g_autoptr(GArray) variables = pv_problem_dup_inputs(setup->problem);
    switch (form->method) {
    case PV_METHOD_HORNER:
        return pv_graph_write_horner(form->graph, term, variables);
    case PV_METHOD_MEAN_VALUE:
    case PV_METHOD_SUCCESSIVE:
        return write_mean_value(form, term);
    case PV_METHOD_CENTERED:
        return pv_graph_write_centred(form->graph, term, form->centrings);
    case PV_METHOD_SLOPE:
        form->slopes = pv_slope_arithmetic_new(setup->problem->graph, setup->inputs, term,
                                               setup->kernels, &setup->budget->stop);
        return term;
    case PV_METHOD_TAYLOR:
        if (form->varying > 1 || pv_range_setup_get_variable(setup, 0)->is_integer)
            return write_taylor(form, term);
        prepare_series(form);
        return term;
    default:
        return term;
    }
}

PvRangeForm *
pv_range_form_new(const PvRangeSetup *setup, PvNode term, PvMethod method)
{
    const PvProblem *problem = setup->problem;
    PvRangeForm *form = g_new(PvRangeForm, 1);
    *form = (PvRangeForm){
        .setup = setup,
        .method = method,
        .order = problem->options.order > 0 ? problem->options.order : PV_TAYLOR_FORM_ORDER,
        .varying = problem->variables->len,
        .graph = pv_graph_new_extension(problem->graph),
        .centrings = g_array_new(false, false, sizeof(PvCentring)),
        .stages = g_array_append_vals(g_array_new(false, false, sizeof(PvNode)), &term, 1),
        .scratch = g_new(PvInterval, 3 * (gsize)setup->inputs->len),
    };
    g_autoptr(GArray) inputs = g_array_copy(setup->inputs);
    for (guint i = 0; i < 2 * form->varying; i++)
        g_array_append_vals(inputs, &(PvNode){pv_graph_add_variable(form->graph)}, 1);
    const PvNode *nodes = &g_array_index(inputs, PvNode, 0);
    for (guint axis = 0, at = setup->inputs->len; axis < form->varying; axis++, at++)
        g_array_append_val(form->centrings,
                           ((PvCentring){nodes[axis], nodes[at], nodes[at + form->varying]}));

    const PvNode written = write_form(form, term);
    form->is_too_large = written == PV_NO_NODE;
    g_array_append_vals(form->stages, form->is_too_large ? &term : &written, 1);
    form->tape = pv_tape_new_for_nodes(form->graph, inputs, form->stages);
    form->evaluator = pv_evaluator_new(form->tape, setup->kernels, &setup->budget->stop);
    pv_boxes_init(&form->boxes, inputs->len, PV_LANES);
    return form;
}

void
pv_range_form_free(PvRangeForm *form)
{
    if (form == NULL)
        return;
    pv_series_free(form->series);
    g_clear_pointer(&form->plan, pv_series_plan_free);
    pv_slope_arithmetic_free(form->slopes);
    pv_evaluator_free(form->evaluator);
    pv_tape_free(form->tape);
    pv_boxes_clear(&form->boxes);
    g_array_unref(form->stages);
    g_array_unref(form->centrings);
    pv_graph_free(form->graph);
    g_free(form->scratch);
    g_free(form);
}

guint
pv_range_form_get_order(const PvRangeForm *form)
{
    return form->order;
}

bool
pv_range_form_is_too_large(const PvRangeForm *form)
{
    return form->is_too_large;
}

/* Returns the boxes that have a midpoint. */
static PvMask
load(PvRangeForm *form, PvBatch batch)
{
    const guint sides = batch.boxes->dimension;
    PvMask bounded = pv_mask_first(batch.count);
    form->boxes.count = batch.count;
    for (guint axis = 0; axis < sides; axis++) {
        for (guint lane = 0; lane < batch.count; lane++) {
            const PvInterval side = pv_boxes_get_side(batch.boxes, batch.first + lane, axis);
            pv_boxes_set_side(&form->boxes, lane, axis, side);
            if (axis >= form->varying)
                continue;
            const bool is_bounded = pv_interval_is_bounded(side);
            const PvInterval centre = pv_point(is_bounded ? pv_interval_middle(side) : 0);
            bounded &= is_bounded ? G_MAXUINT64 : ~pv_mask_of(lane);
            pv_boxes_set_side(&form->boxes, lane, sides + axis, centre);
            pv_boxes_set_side(&form->boxes, lane, sides + form->varying + axis,
                              pv_interval_sub(side, centre));
        }
    }
    return bounded;
}

static bool
enclose_by_slopes(PvRangeForm *form, const PvInterval *box, const PvInterval *centre,
                  PvInterval *value)
{
    PvInterval *slopes = form->scratch + 2 * (gsize)form->setup->inputs->len;
    PvInterval middle;
    if (!pv_slope_arithmetic_run(form->slopes, box, centre, &middle, slopes))
        return false;
    PvInterval change = pv_point(0);
    for (guint axis = 0; axis < form->varying; axis++)
        change = pv_interval_add(
            change, pv_interval_mul(slopes[axis], pv_interval_sub(box[axis], centre[axis])));
    *value = pv_interval_add(middle, change);
    return true;
}

static bool
expand_on(PvRangeForm *form, const PvInterval *box, guint order)
{
    for (guint axis = 0; axis < form->setup->inputs->len; axis++)
        *(PvInterval *)pv_series_get_input(form->series, axis, 0) = box[axis];
    return pv_series_expand(form->series, 0, order) > order;
}

static PvInterval
get_series_term(const PvRangeForm *form, guint k, PvInterval offset)
{
    const PvValue power = pv_operation_apply(PV_OP_POWN, (PvValue){offset, PV_CONTINUOUS},
                                             (PvValue){pv_point(k), PV_CONTINUOUS});
    return pv_interval_mul(*(const PvInterval *)pv_series_get(form->series, 0, k), power.range);
}

static bool
enclose_by_series(PvRangeForm *form, const PvInterval *box, const PvInterval *centre,
                  PvInterval *value)
{
    const PvInterval offset = pv_interval_sub(box[0], centre[0]);
    if (!expand_on(form, box, form->order))
        return false;
    PvInterval sum = get_series_term(form, form->order, offset);
    if (!expand_on(form, centre, form->order - 1))
        return false;
    for (guint k = form->order; k-- > 0;)
        sum = pv_interval_add(sum, get_series_term(form, k, offset));
    *value = sum;
    return true;
}

/* Leaves `value` as it is where it fails. */
static bool
enclose_alone(PvRangeForm *form, guint lane, PvInterval *value)
{
    const guint sides = form->setup->inputs->len;
    PvInterval *box = form->scratch;
    PvInterval *centre = box + sides;
    for (guint axis = 0; axis < sides; axis++) {
        box[axis] = pv_boxes_get_side(&form->boxes, lane, axis);
        centre[axis] =
            pv_boxes_get_side(&form->boxes, lane, axis < form->varying ? sides + axis : axis);
    }
    return (form->slopes != NULL ? enclose_by_slopes : enclose_by_series)(form, box, centre, value);
}

void
pv_range_form_enclose(PvRangeForm *form, PvBatch batch, PvFormLanes *out)
{
    const PvMask all = pv_mask_first(batch.count);
    const bool expands = form->method != PV_METHOD_NATURAL && form->method != PV_METHOD_HORNER;
    PvMask sound = load(form, batch);
    pv_evaluator_start(form->evaluator, pv_boxes_get_batch(&form->boxes, 0));

    const PvLanes *lanes = pv_evaluator_run(form->evaluator, 0).left;
    out->continuous = all & ~(lanes->partial | lanes->jumps);
    for (guint lane = 0; lane < batch.count; lane++)
        out->values[lane] = pv_lanes_get(lanes, lane).range;
    for (guint stage = 1; stage < form->stages->len; stage++) {
        sound &= ~(lanes->partial | lanes->jumps);
        lanes = pv_evaluator_run(form->evaluator, stage).left;
    }
    sound = form->is_too_large ? 0 : expands ? sound & ~lanes->partial : all;

    for (PvMask left = sound; left != 0;) {
        const guint lane = pv_mask_take(&left);
        if (form->slopes == NULL && form->series == NULL)
            out->values[lane] = pv_lanes_get(lanes, lane).range;
        else if (!enclose_alone(form, lane, &out->values[lane]))
            sound &= ~pv_mask_of(lane);
    }
    out->fallen_back = all & ~sound;
}
