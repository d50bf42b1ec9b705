#include "core/expr/field.h"

#include "core/expr/derivative.h"
#include "core/expr/jets.h"
#include "core/interval/products.h"

/* A partial derivative of a slope that is not 0 by its form. */
typedef struct {
    guint state;
    guint by;
} Partial;

/* The right-hand sides, whole or without their singular terms. */
typedef struct {
    GArray *partials; /* Partial */
    PvJets *plain;    /* of the slopes */
    PvJets *varied;   /* of the slopes and then the partials */
} Slopes;

struct PvField {
    PvGraph *graph;
    const PvDynamics *dynamics;
    guint states;
    Slopes whole;
    Slopes regular; /* empty without a singular term */
};

void
pv_expansion_init(PvExpansion *expansion, const PvDynamics *dynamics, guint degree,
                  bool has_variations)
{
    const guint states = dynamics->states->len;
    const guint columns = pv_dynamics_get_dimension(dynamics);
    const gsize size = (gsize)states * (degree + 1);
    *expansion = (PvExpansion){states, columns, degree + 1, g_new0(PvInterval, size),
                               has_variations ? g_new0(PvInterval, size * columns) : NULL};
}

void
pv_expansion_clear(PvExpansion *expansion)
{
    g_clear_pointer(&expansion->values, g_free);
    g_clear_pointer(&expansion->variations, g_free);
}

static Slopes
make_slopes(PvField *field, guint degree, bool is_whole)
{
    Slopes slopes = {.partials = g_array_new(FALSE, FALSE, sizeof(Partial))};
    g_autoptr(GArray) inputs = pv_dynamics_dup_inputs(field->dynamics);
    g_autoptr(GArray) outputs = g_array_new(FALSE, FALSE, sizeof(PvNode));
    for (guint i = 0; i < field->states; i++) {
        const PvState *state = pv_dynamics_get_state(field->dynamics, i);
        g_array_append_vals(
            outputs, is_whole || state->singular == PV_NO_NODE ? &state->slope : &state->regular,
            1);
    }
    const PvNode zero = pv_graph_integer(field->graph, 0);
    for (guint i = 0; i < field->states; i++) {
        g_autoptr(GArray) gradient =
            pv_graph_differentiate(field->graph, g_array_index(outputs, PvNode, i));
        for (guint by = 0; by + 1 < inputs->len; by++) {
            const PvNode node =
                pv_gradient_get(field->graph, gradient, g_array_index(inputs, PvNode, by));
            if (node == zero)
                continue;
            g_array_append_val(outputs, node);
            g_array_append_val(slopes.partials, ((Partial){i, by}));
        }
    }
    slopes.varied = pv_jets_new(field->graph, inputs, outputs, degree - 1);
    g_array_set_size(outputs, field->states);
    slopes.plain = pv_jets_new(field->graph, inputs, outputs, degree - 1);
    return slopes;
}

static void
clear_slopes(Slopes *slopes)
{
    g_clear_pointer(&slopes->plain, pv_jets_free);
    g_clear_pointer(&slopes->varied, pv_jets_free);
    g_clear_pointer(&slopes->partials, g_array_unref);
}

PvField *
pv_field_new(const PvGraph *graph, const PvDynamics *dynamics, guint degree)
{
    PvField *field = g_new0(PvField, 1);
    field->graph = pv_graph_new_extension(graph);
    field->dynamics = dynamics;
    field->states = dynamics->states->len;
    field->whole = make_slopes(field, degree, true);
    for (guint i = 0; i < field->states && field->regular.plain == NULL; i++)
        if (pv_dynamics_get_state(dynamics, i)->singular != PV_NO_NODE)
            field->regular = make_slopes(field, degree, false);
    return field;
}

void
pv_field_free(PvField *field)
{
    clear_slopes(&field->whole);
    clear_slopes(&field->regular);
    pv_graph_free(field->graph);
    g_free(field);
}

bool
pv_field_is_at_pole(const PvField *field, PvInterval time, const PvInterval *box)
{
    for (guint i = 0; i < field->states; i++) {
        const PvNode singular = pv_dynamics_get_state(field->dynamics, i)->singular;
        if (singular == PV_NO_NODE)
            continue;
        const PvNodeInfo *k = pv_graph_get(field->graph, singular);
        if (!k->is_constant || k->value.decoration == PV_PARTIAL || k->value.range.lo < 0 ||
            !pv_interval_is_zero(box[i]))
            return false;
    }
    return field->regular.plain != NULL &&
           pv_interval_equal(time,
                             pv_graph_get(field->graph, field->dynamics->origin)->value.range);
}

/* Coefficient `power` of a state, or of its variation, from the one before of its slope. */
static PvInterval
integrate(const PvField *field, PvFieldPlace place, guint state, PvInterval slope, guint power)
{
    const PvNode singular = place != PV_PLACE_REGULAR
                                ? pv_dynamics_get_state(field->dynamics, state)->singular
                                : PV_NO_NODE;
    if (singular == PV_NO_NODE)
        return pv_interval_div_by_count(slope, power);
    const PvInterval k = pv_graph_get(field->graph, singular)->value.range;
    const PvInterval mean = pv_interval_div(slope, pv_interval_add(k, pv_point(power)));
    return place == PV_PLACE_AT_POLE
               ? mean
               : pv_interval_div_by_count(pv_interval_sub(slope, pv_interval_mul(k, mean)), power);
}

static PvFieldQuality
judge(const PvField *field, const Slopes *slopes, const PvJets *jets, bool is_smooth)
{
    PvJetQuality values = PV_JET_CONTINUOUS;
    PvJetQuality partials = PV_JET_CONTINUOUS;
    for (guint i = 0; i < field->states; i++)
        values = MIN(values, pv_jets_get_quality(jets, i));
    for (guint i = 0; jets == slopes->varied && i < slopes->partials->len; i++)
        partials = MIN(partials, pv_jets_get_quality(jets, field->states + i));
    if (values == PV_JET_UNDEFINED)
        return PV_FIELD_UNDEFINED;
    if (values == PV_JET_UNBOUNDED || partials == PV_JET_UNBOUNDED)
        return PV_FIELD_UNBOUNDED;
    if (values == PV_JET_BOUNDED || partials == PV_JET_UNDEFINED)
        return PV_FIELD_DEFINED;
    return is_smooth ? PV_FIELD_SMOOTH : PV_FIELD_LIPSCHITZ;
}

/* Coefficient k + 1 of V. The rows of the parameters are those of the identity throughout. */
static void
vary(const PvField *field, const Slopes *slopes, PvFieldPlace place, guint k, PvExpansion *out)
{
    const gsize count = (gsize)out->states * out->columns;
    for (gsize i = 0; i < count; i++)
        out->variations[i * out->room + k + 1] = pv_point(0);
    for (guint i = 0; i < slopes->partials->len; i++) {
        const Partial partial = g_array_index(slopes->partials, Partial, i);
        const PvInterval *factor = pv_jets_get_output(slopes->varied, field->states + i);
        const guint length = pv_jets_get_length(slopes->varied, field->states + i);
        if (partial.by >= out->states) {
            PvInterval *sum = pv_expansion_get_variation(out, partial.state, partial.by) + k + 1;
            *sum = pv_interval_add(*sum, factor[k]);
            continue;
        }
        for (guint column = 0; column < out->columns; column++) {
            PvInterval *sum = pv_expansion_get_variation(out, partial.state, column) + k + 1;
            const PvInterval *row = pv_expansion_get_variation(out, partial.by, column);
            *sum = pv_interval_add_roughly(*sum,
                                           pv_interval_sum_products(factor, row + k, -1, length));
        }
    }
    for (gsize i = 0; i < count; i++) {
        PvInterval *sum = &out->variations[i * out->room + k + 1];
        *sum = integrate(field, place, (guint)(i / out->columns), *sum, k + 1);
    }
}

PvFieldQuality
pv_field_expand(PvField *field, PvFieldPlace place, PvInterval time, const PvInterval *box,
                guint degree, PvExpansion *out)
{
    const Slopes *slopes = place == PV_PLACE_REGULAR ? &field->whole : &field->regular;
    const PvInterval unit = {place == PV_PLACE_FROM_POLE ? -1 : 1, 1};
    PvJets *jets = out->variations != NULL ? slopes->varied : slopes->plain;
    for (guint i = 0; i < out->columns; i++)
        pv_jets_get_input(jets, i)[0] = box[i];
    pv_jets_get_input(jets, out->columns)[0] = time;
    if (degree > 1)
        pv_jets_get_input(jets, out->columns)[1] = pv_point(1);
    for (guint i = 0; i < out->states; i++) {
        pv_expansion_get_value(out, i)[0] = box[i];
        for (guint column = 0; out->variations != NULL && column < out->columns; column++)
            pv_expansion_get_variation(out, i, column)[0] = i == column ? unit : pv_point(0);
    }

    const PvFieldQuality quality = judge(field, slopes, jets, pv_jets_begin(jets, degree - 1));
    for (guint k = 0; k < (quality == PV_FIELD_SMOOTH ? degree : 1); k++) {
        for (guint i = 0; k > 0 && i < out->states; i++)
            pv_jets_get_input(jets, i)[k] = pv_expansion_get_value(out, i)[k];
        if (k > 0)
            pv_jets_extend(jets);
        for (guint i = 0; i < out->states; i++)
            pv_expansion_get_value(out, i)[k + 1] =
                integrate(field, place, i, pv_jets_get_output(jets, i)[k], k + 1);
        if (out->variations != NULL)
            vary(field, slopes, place, k, out);
    }
    return quality;
}
