#include "core/expr/field.h"

#include "core/expr/derivative.h"
#include "core/expr/jets.h"
#include "core/interval/products.h"

/* A partial derivative of a slope that is not 0 by its form. */
typedef struct {
    guint state;
    guint by;
} Partial;

struct PvField {
    PvGraph *graph;
    guint states;
    GArray *partials; /* Partial */
    PvJets *plain;    /* of the slopes */
    PvJets *varied;   /* of the slopes and then the partials */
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

PvField *
pv_field_new(const PvGraph *graph, const PvDynamics *dynamics, guint degree)
{
    PvField *field = g_new(PvField, 1);
    field->graph = pv_graph_new_extension(graph);
    field->states = dynamics->states->len;
    field->partials = g_array_new(FALSE, FALSE, sizeof(Partial));

    g_autoptr(GArray) inputs = pv_dynamics_dup_inputs(dynamics);
    g_autoptr(GArray) outputs = g_array_new(FALSE, FALSE, sizeof(PvNode));
    for (guint i = 0; i < field->states; i++)
        g_array_append_vals(outputs, &pv_dynamics_get_state(dynamics, i)->slope, 1);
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
            g_array_append_val(field->partials, ((Partial){i, by}));
        }
    }
    field->varied = pv_jets_new(field->graph, inputs, outputs, degree - 1);
    g_array_set_size(outputs, field->states);
    field->plain = pv_jets_new(field->graph, inputs, outputs, degree - 1);
    return field;
}

void
pv_field_free(PvField *field)
{
    pv_jets_free(field->plain);
    pv_jets_free(field->varied);
    g_array_unref(field->partials);
    pv_graph_free(field->graph);
    g_free(field);
}

static PvFieldQuality
judge(const PvField *field, const PvJets *jets, bool is_smooth)
{
    bool is_lipschitz = true;
    for (guint i = 0; i < field->states; i++) {
        if (pv_jets_get_quality(jets, i) == PV_JET_UNDEFINED)
            return PV_FIELD_UNDEFINED;
        is_lipschitz &= pv_jets_get_quality(jets, i) == PV_JET_CONTINUOUS;
    }
    for (guint i = 0; jets == field->varied && i < field->partials->len; i++)
        is_lipschitz &= pv_jets_get_quality(jets, field->states + i) != PV_JET_UNDEFINED;
    return !is_lipschitz ? PV_FIELD_DEFINED : is_smooth ? PV_FIELD_SMOOTH : PV_FIELD_LIPSCHITZ;
}

/* Coefficient k + 1 of V. The rows of the parameters are those of the identity throughout. */
static void
vary(const PvField *field, guint k, PvExpansion *out)
{
    const gsize count = (gsize)out->states * out->columns;
    for (gsize i = 0; i < count; i++)
        out->variations[i * out->room + k + 1] = pv_point(0);
    for (guint i = 0; i < field->partials->len; i++) {
        const Partial partial = g_array_index(field->partials, Partial, i);
        const PvInterval *factor = pv_jets_get_output(field->varied, field->states + i);
        const guint length = pv_jets_get_length(field->varied, field->states + i);
        if (partial.by >= out->states) {
            PvInterval *sum = pv_expansion_get_variation(out, partial.state, partial.by) + k + 1;
            *sum = pv_interval_add(*sum, factor[k]);
            continue;
        }
        for (guint column = 0; column < out->columns; column++) {
            PvInterval *sum = pv_expansion_get_variation(out, partial.state, column) + k + 1;
            const PvInterval *row = pv_expansion_get_variation(out, partial.by, column);
            *sum = pv_interval_add(*sum, pv_interval_sum_products(factor, row + k, -1, length));
        }
    }
    for (gsize i = 0; i < count; i++) {
        PvInterval *sum = &out->variations[i * out->room + k + 1];
        *sum = pv_interval_div_by_count(*sum, k + 1);
    }
}

PvFieldQuality
pv_field_expand(PvField *field, PvInterval time, const PvInterval *box, guint degree,
                PvExpansion *out)
{
    PvJets *jets = out->variations != NULL ? field->varied : field->plain;
    for (guint i = 0; i < out->columns; i++)
        pv_jets_get_input(jets, i)[0] = box[i];
    pv_jets_get_input(jets, out->columns)[0] = time;
    if (degree > 1)
        pv_jets_get_input(jets, out->columns)[1] = pv_point(1);
    for (guint i = 0; i < out->states; i++) {
        pv_expansion_get_value(out, i)[0] = box[i];
        for (guint column = 0; out->variations != NULL && column < out->columns; column++)
            pv_expansion_get_variation(out, i, column)[0] = pv_point(i == column);
    }

    const PvFieldQuality quality = judge(field, jets, pv_jets_begin(jets, degree - 1));
    for (guint k = 0; k < (quality == PV_FIELD_SMOOTH ? degree : 1); k++) {
        for (guint i = 0; k > 0 && i < out->states; i++)
            pv_jets_get_input(jets, i)[k] = pv_expansion_get_value(out, i)[k];
        if (k > 0)
            pv_jets_extend(jets);
        for (guint i = 0; i < out->states; i++)
            pv_expansion_get_value(out, i)[k + 1] =
                pv_interval_div_by_count(pv_jets_get_output(jets, i)[k], k + 1);
        if (out->variations != NULL)
            vary(field, k, out);
    }
    return quality;
}
