/* From conditions such as y(0) = 1 to start values, search ranges and residuals. */
#include <glib/gi18n.h>

#include "core/expr/isolate.h"
#include "core/lang/equations.h"

typedef struct {
    PvEquations *equations;
    PvDynamics *dynamics;
    PvGraph *graph;
    const PvSample *times[2]; /* the first value at each time that the conditions speak of */
    guint start;              /* which of the states' `at_ends` stands for the origin */
    GArray *open; /* PvBinding: the start values that have no range, by the index of their state */
} Conditions;

static PvEquation *
get_condition(const Conditions *conditions, guint index)
{
    return &g_array_index(conditions->equations->conditions, PvEquation, index);
}

static PvState *
get_state(const Conditions *conditions, guint index)
{
    return g_ptr_array_index(conditions->dynamics->states, index);
}

static bool
is_two_point(const Conditions *conditions)
{
    return conditions->times[1] != NULL;
}

static bool
note_time(Conditions *conditions, const PvSample *sample)
{
    const PvNode *ends = conditions->dynamics->domain.ends;
    const PvSample *first = conditions->times[0];
    if (first == NULL || first->time == sample->time) {
        conditions->times[0] = first != NULL ? first : sample;
        return true;
    }
    const PvSample *stray = sample->time != ends[0] && sample->time != ends[1] ? sample
                            : first->time != ends[0] && first->time != ends[1] ? first
                                                                               : NULL;
    conditions->times[1] = conditions->times[1] != NULL ? conditions->times[1] : sample;
    return stray == NULL ||
           pv_report(conditions->equations->report, stray->syntax->span,
                     "Conditions stand all at one time, or at the two ends of the domain of '%s'. "
                     "Write this time just as an end of the domain is written.",
                     conditions->dynamics->time_name);
}

/* Puts the states' `at_ends` in the place of the values. */
static bool
place_samples(Conditions *conditions)
{
    const PvEquations *equations = conditions->equations;
    const GArray *samples = equations->builder->samples;
    g_autoptr(GArray) bindings = g_array_new(FALSE, FALSE, sizeof(PvBinding));
    for (guint i = 0; i < samples->len; i++) {
        const PvSample *sample = &g_array_index(samples, PvSample, i);
        if (!pv_graph_get(conditions->graph, sample->time)->is_constant)
            continue;
        const PvState *state = pv_equations_find_state(equations, sample->function);
        if (state == NULL)
            return pv_report(equations->report, sample->syntax->span,
                             "The equation itself determines %s. Conditions are on the lower "
                             "derivatives.",
                             sample->syntax->symbol->name);
        if (!note_time(conditions, sample))
            return false;
        const bool is_last = sample->time == conditions->dynamics->domain.ends[1];
        const PvBinding binding = {sample->node, state->at_ends[is_last]};
        g_array_append_val(bindings, binding);
    }
    for (guint i = 0; i < equations->conditions->len; i++)
        pv_equation_substitute(conditions->graph, get_condition(conditions, i), bindings);
    return true;
}

/* The state whose value at one end is `node`, or NULL. */
static PvState *
find_state_at(const Conditions *conditions, guint end, PvNode node)
{
    for (guint i = 0; i < conditions->dynamics->states->len; i++) {
        if (get_state(conditions, i)->at_ends[end] == node)
            return get_state(conditions, i);
    }
    return NULL;
}

static bool
has_range_at(const Conditions *conditions, guint end)
{
    for (guint i = 0; i < conditions->equations->conditions->len; i++) {
        const PvEquation *condition = get_condition(conditions, i);
        if (condition->set != NULL && find_state_at(conditions, end, condition->left) != NULL)
            return true;
    }
    return false;
}

/* Of two points, the start is the one with the search ranges. */
static bool
choose_origin(Conditions *conditions)
{
    const PvNode *ends = conditions->dynamics->domain.ends;
    const PvSample *first = conditions->times[0];
    if (first == NULL)
        return true;
    if (!is_two_point(conditions)) {
        conditions->start = first->time == ends[1];
        return pv_equations_set_origin(conditions->equations, first->time,
                                       first->syntax->first->span);
    }
    conditions->start = !has_range_at(conditions, 0) && has_range_at(conditions, 1);
    conditions->dynamics->origin = ends[conditions->start];
    return true;
}

static bool
has_range(const PvState *state)
{
    return state->range.ends[0] != PV_NO_NODE;
}

static bool
refuse_surplus(const Conditions *conditions, const PvEquation *condition)
{
    const guint count = conditions->dynamics->states->len;
    return pv_report(conditions->equations->report, condition->span,
                     ngettext("This condition is one too many: the others already fix what it "
                              "asks. This problem takes %u condition.",
                              "This condition is one too many: the others already fix what it "
                              "asks. This problem takes %u conditions.",
                              count),
                     count);
}

/* `y(0) in [a, b]` gives a range. Any other membership is an equation with an uncertain side. */
static bool
take_membership(Conditions *conditions, PvEquation *condition)
{
    PvPiece range;
    if (!pv_equations_get_range(conditions->equations, condition, &range))
        return false;
    PvState *state = find_state_at(conditions, conditions->start, condition->left);
    if (state == NULL) {
        const PvExcerpt name =
            pv_report_excerpt(conditions->equations->report, condition->set->span);
        condition->right = pv_dynamics_add_parameter(conditions->dynamics, conditions->graph,
                                                     name.text, range.outer);
        condition->set = NULL;
        return true;
    }
    if (has_range(state))
        return refuse_surplus(conditions, condition);
    state->range = range;
    state->is_sought = is_two_point(conditions);
    condition->is_used = true;
    return true;
}

/* A start value with a range on which another depends, as in y'(0) = -y(0), is a parameter. */
static void
list_open_values(Conditions *conditions)
{
    g_autoptr(GArray) in_open =
        pv_equations_list_nodes(conditions->graph, conditions->equations->conditions);
    for (guint i = 0; i < conditions->dynamics->states->len; i++) {
        PvState *state = get_state(conditions, i);
        PvBinding value = {state->at_ends[conditions->start], PV_NO_NODE};
        if (has_range(state) && !state->is_sought && pv_nodes_find(in_open, value.variable, NULL))
            value.value = pv_dynamics_add_parameter(conditions->dynamics, conditions->graph,
                                                    state->name, state->range.outer);
        else if (has_range(state))
            value.variable = PV_NO_NODE;
        g_array_append_val(conditions->open, value);
    }
}

/* Whether it speaks of the other end, or of what is sought. */
static bool
is_residual(const Conditions *conditions, const PvEquation *condition)
{
    g_autoptr(GArray) nodes = pv_equation_list_nodes(conditions->graph, condition);
    for (guint i = 0; is_two_point(conditions) && i < conditions->dynamics->states->len; i++) {
        const PvState *state = get_state(conditions, i);
        const PvNode *values = state->at_ends;
        if (pv_nodes_find(nodes, values[1 - conditions->start], NULL) ||
            (state->is_sought && pv_nodes_find(nodes, values[conditions->start], NULL)))
            return true;
    }
    return false;
}

static bool
solve_start(Conditions *conditions, PvEquation *condition)
{
    guint index = 0;
    const PvSolved outcome =
        pv_equation_solve(conditions->equations, condition, conditions->open, &index);
    if (outcome == PV_SOLVED_NONLINEAR)
        return pv_report(conditions->equations->report, condition->span,
                         "This condition is not linear in the start value of %s. Solve it for "
                         "that value.",
                         get_state(conditions, index)->name);
    return outcome == PV_SOLVED || refuse_surplus(conditions, condition);
}

static PvExcerpt
spell_origin(const Conditions *conditions)
{
    const PvBuilder *builder = conditions->equations->builder;
    for (guint i = 0; i < G_N_ELEMENTS(conditions->times); i++) {
        const PvSample *sample = conditions->times[i];
        if (sample != NULL && sample->time == conditions->dynamics->origin)
            return pv_report_excerpt(builder->report, sample->syntax->first->span);
    }
    const PvSymbol *time =
        g_hash_table_lookup(builder->script->tokens->symbols, conditions->dynamics->time_name);
    return pv_report_excerpt(builder->report,
                             builder->meanings[time->index].declaration->range->first->span);
}

static bool
take_starts(Conditions *conditions)
{
    PvReport *report = conditions->equations->report;
    const PvExcerpt origin = spell_origin(conditions);
    for (guint i = 0; i < conditions->dynamics->states->len; i++) {
        PvState *state = get_state(conditions, i);
        state->start = g_array_index(conditions->open, PvBinding, i).value;
        if (state->start != PV_NO_NODE || has_range(state))
            continue;
        if (is_two_point(conditions))
            return pv_report(report, conditions->times[1]->syntax->span,
                             "With conditions at both ends, %s(%s) has to be searched for. Say "
                             "where, as in %s(%s) in [-10, 10].",
                             state->name, origin.text, state->name, origin.text);
        return pv_report(report, state->span,
                         "%s has no start value. Add one, such as %s(%s) = 1 or %s(%s) in [0.9, "
                         "1.1].",
                         state->name, state->name, origin.text, state->name, origin.text);
    }
    return true;
}

static bool
take_residuals(Conditions *conditions)
{
    const PvState *sought = NULL;
    guint wanted = 0;
    for (guint i = 0; i < conditions->dynamics->states->len; i++) {
        wanted += get_state(conditions, i)->is_sought;
        if (sought == NULL && get_state(conditions, i)->is_sought)
            sought = get_state(conditions, i);
    }
    GArray *residuals = conditions->dynamics->residuals;
    for (guint i = 0; i < conditions->equations->conditions->len; i++) {
        const PvEquation *condition = get_condition(conditions, i);
        if (condition->is_used)
            continue;
        if (residuals->len == wanted)
            return refuse_surplus(conditions, condition);
        const PvNode residual =
            pv_graph_combine(conditions->graph, PV_OP_SUB, condition->left, condition->right);
        g_array_append_val(residuals, residual);
    }
    return !is_two_point(conditions) || sought == NULL || residuals->len == wanted ||
           pv_report(
               conditions->equations->report, conditions->times[1]->syntax->span,
               ngettext("%u start value is searched for, which needs as many conditions, not %u. A "
                        "start value that is only uncertain is written %s(%s) = [0.9, 1.1].",
                        "%u start values are searched for, which needs as many conditions, not %u. "
                        "A start value that is only uncertain is written %s(%s) = [0.9, 1.1].",
                        wanted),
               wanted, residuals->len, sought->name, spell_origin(conditions).text);
}

/* The nodes of the slopes, and of the start values that are more than a parameter. */
static GArray *
list_calculated_nodes(const Conditions *conditions)
{
    g_autoptr(GArray) roots = g_array_new(FALSE, FALSE, sizeof(PvNode));
    for (guint i = 0; i < conditions->dynamics->states->len; i++) {
        const PvState *state = get_state(conditions, i);
        g_array_append_val(roots, state->slope);
        if (state->start != PV_NO_NODE &&
            pv_graph_get(conditions->graph, state->start)->kind != PV_NODE_VARIABLE)
            g_array_append_val(roots, state->start);
    }
    return pv_graph_list_below(conditions->graph, (const PvNode *)roots->data, roots->len);
}

/* In an initial value problem, y(0) = [a, b] is y(0) in [a, b], which spares a parameter. */
static void
drop_start_parameters(Conditions *conditions)
{
    g_autoptr(GArray) calculated = list_calculated_nodes(conditions);
    GPtrArray *parameters = conditions->dynamics->parameters;
    for (guint i = parameters->len; i-- > 0;) {
        const PvVariable *parameter = g_ptr_array_index(parameters, i);
        PvState *owner = NULL;
        guint uses = pv_nodes_find(calculated, parameter->node, NULL);
        for (guint j = 0; j < conditions->dynamics->states->len; j++) {
            PvState *state = get_state(conditions, j);
            owner = state->start == parameter->node ? state : owner;
            uses += state->start == parameter->node;
        }
        if (owner == NULL || uses > 1 || parameter->pieces->len > 1)
            continue;
        owner->start = PV_NO_NODE;
        owner->range = g_array_index(parameter->pieces, PvPiece, 0);
        g_ptr_array_remove_index(parameters, i);
    }
}

/* For k > 0, v' = g - k v / (t - t0) has a bounded solution only from v(t0) = 0. */
static bool
find_singular_term(Conditions *conditions, PvState *state)
{
    PvGraph *graph = conditions->graph;
    const PvDynamics *dynamics = conditions->dynamics;
    const PvNode since = pv_graph_combine(graph, PV_OP_SUB, dynamics->time, dynamics->origin);
    const PvPole pole = pv_graph_split_pole(graph, state->slope, since);
    PvAffine residue;
    if (!pv_graph_split_affine(graph, pole.residue, state->node, &residue) ||
        residue.factor == PV_NO_NODE || residue.rest != PV_NO_NODE)
        return true;
    const PvNode singular = pv_graph_combine(graph, PV_OP_NEG, residue.factor, PV_NO_NODE);
    const PvNodeInfo *info = pv_graph_get(graph, singular);
    if (!info->is_constant || info->value.decoration < PV_DEFINED || !(info->value.range.lo > 0) ||
        !pv_interval_is_bounded(info->value.range))
        return true;
    const PvNode zero = pv_graph_integer(graph, 0);
    if (state->start != zero)
        return pv_report(conditions->equations->report, state->span,
                         "This equation divides %s by what is 0 at the start, so it needs the "
                         "condition %s(%s) = 0.",
                         state->name, state->name, spell_origin(conditions).text);
    pv_dynamics_set_singular(dynamics, graph, state, singular,
                             pole.regular != PV_NO_NODE ? pole.regular : zero);
    return true;
}

static bool
check_starts(const Conditions *conditions)
{
    g_autofree PvInterval *box = g_new(PvInterval, pv_dynamics_get_dimension(conditions->dynamics));
    if (pv_dynamics_get_start(conditions->dynamics, conditions->graph, box))
        return true;
    const guint last = conditions->equations->conditions->len - 1;
    return pv_report(
        conditions->equations->report,
        pv_span_join(get_condition(conditions, 0)->span, get_condition(conditions, last)->span),
        "A start value is not proved to be defined and finite. Simplify it, or narrow "
        "its parameters.");
}

bool
pv_equations_settle_conditions(PvEquations *equations)
{
    g_autoptr(GArray) open = g_array_new(FALSE, FALSE, sizeof(PvBinding));
    Conditions conditions = {.equations = equations,
                             .dynamics = equations->dynamics,
                             .graph = equations->graph,
                             .open = open};
    if (!place_samples(&conditions) || !choose_origin(&conditions))
        return false;
    for (guint i = 0; i < equations->conditions->len; i++) {
        PvEquation *condition = get_condition(&conditions, i);
        if (condition->set != NULL && !take_membership(&conditions, condition))
            return false;
    }
    list_open_values(&conditions);
    for (guint i = 0; i < equations->conditions->len; i++) {
        PvEquation *condition = get_condition(&conditions, i);
        if (!condition->is_used && !is_residual(&conditions, condition) &&
            !solve_start(&conditions, condition))
            return false;
    }
    if (!take_starts(&conditions) || !take_residuals(&conditions) || !check_starts(&conditions))
        return false;
    if (!is_two_point(&conditions))
        drop_start_parameters(&conditions);
    for (guint i = 0; i < equations->dynamics->states->len; i++) {
        if (!find_singular_term(&conditions, get_state(&conditions, i)))
            return false;
    }
    return true;
}
