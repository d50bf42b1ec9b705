#include "core/lang/problem.h"

#include <glib/gi18n.h>
#include <string.h>

#include "core/expr/dynamics.h"
#include "core/expr/worksheet.h"
#include "core/lang/bounds.h"
#include "core/lang/build-options.h"
#include "core/lang/build-task.h"
#include "core/lang/encoding.h"
#include "core/lang/inclusions.h"
#include "core/lang/minibex.h"
#include "core/lang/names.h"
#include "core/lang/override.h"
#include "core/lang/picture.h"
#include "core/lang/task.h"

static void
layer_free(PvLayer *layer)
{
    g_free(layer->name);
    pv_formula_free(layer->formula);
    g_free(layer);
}

static void
slider_clear(PvSlider *slider)
{
    g_free(slider->name);
}

static bool
declare(PvBuilder *builder, const PvStatement *statement)
{
    PvMeaning *meaning = &builder->meanings[statement->symbol->index];
    PvVariable *variable = pv_builder_get_variable(builder, statement->symbol, statement->span);
    if (variable == NULL)
        return false;
    if (statement->is_whole)
        pv_variable_make_whole(variable, builder->graph);
    if (statement->range == NULL)
        return true;
    if (meaning->declaration != NULL)
        return pv_report(builder->report, statement->span,
                         "'%s' already has a domain, on line %u. To narrow it, write a relation "
                         "such as '0 <= %s <= 1'.",
                         statement->symbol->name,
                         pv_place_find(builder->report->text, meaning->declaration->span).line,
                         statement->symbol->name);
    meaning->declaration = statement;
    return true;
}

static bool
add_slider(PvProblem *problem, PvBuilder *builder, const PvStatement *statement)
{
    PvSlider slider = {.span = statement->body->span};
    const PvNode value =
        pv_build_constant(builder, statement->body, NC_("subject", "The value of a slider"));
    if (value == PV_NO_NODE ||
        !pv_build_extent(builder, statement->range, NC_("subject", "The range of a slider"),
                         &slider.range))
        return false;
    slider.value = pv_builder_approximate(builder, value);
    if (!pv_interval_contains(slider.range, slider.value))
        return pv_report(builder->report, slider.span,
                         "This value lies outside its slider's range, %s. Widen the range.",
                         pv_report_excerpt(builder->report, statement->range->span).text);
    slider.name = g_strdup(statement->symbol->name);
    g_array_append_val(problem->sliders, slider);
    return true;
}

static PvLayer *
last_layer(const PvProblem *problem)
{
    const guint count = problem->layers->len;
    return count > 0 ? g_ptr_array_index(problem->layers, count - 1) : NULL;
}

/* Takes `name`. Until the layer has a relation, its formula has the place of its name. */
static PvLayer *
add_layer(PvProblem *problem, char *name, PvSpan span)
{
    PvLayer *layer = g_new(PvLayer, 1);
    *layer = (PvLayer){.name = name, .formula = pv_formula_new_junction(PV_FORMULA_AND)};
    layer->formula->span = span;
    g_ptr_array_add(problem->layers, layer);
    return layer;
}

static bool
check_last_layer(const PvProblem *problem, PvReport *report)
{
    const PvLayer *layer = last_layer(problem);
    return layer == NULL || layer->formula->parts->len > 0 ||
           pv_report(report, layer->formula->span,
                     "This layer has no relation. Its relations go on the lines below it.");
}

static bool
add_relation(PvProblem *problem, PvBuilder *builder, const PvStatement *statement)
{
    PvFormula *relation = pv_build_formula(builder, statement->body);
    if (relation == NULL)
        return false;
    const PvLayer *layer = last_layer(problem);
    PvFormula *all = (layer != NULL ? layer : add_layer(problem, NULL, statement->span))->formula;
    all->span = pv_span_join(all->parts->len > 0 ? all->span : statement->span, statement->span);
    pv_formula_add(all, relation);
    return true;
}

static bool
build_statement(PvProblem *problem, PvBuilder *builder, const PvStatement *statement)
{
    switch (statement->kind) {
    case PV_STATEMENT_RELATION:
        return problem->task == PV_TASK_ODE || add_relation(problem, builder, statement);
    case PV_STATEMENT_DECLARATION:
        return statement->range == NULL ||
               pv_build_domain(builder, statement->range,
                               builder->meanings[statement->symbol->index].variable);
    case PV_STATEMENT_LET:
        return statement->range == NULL || add_slider(problem, builder, statement);
    case PV_STATEMENT_TITLE:
        if (problem->title != NULL)
            return pv_report(builder->report, statement->span,
                             "The figure already has a title. Keep one of the two.");
        problem->title = pv_token_dup_string(problem->text, statement->span);
        return true;
    case PV_STATEMENT_LAYER:
        if (!check_last_layer(problem, builder->report))
            return false;
        if (problem->layers->len == PV_MAX_LAYERS)
            return pv_report_as(builder->report, PV_TEXT_ERROR_LIMIT, statement->span,
                                "A figure has at most %d layers. Join some with 'or'.",
                                PV_MAX_LAYERS);
        add_layer(problem, pv_token_dup_string(problem->text, statement->span), statement->span);
        return true;
    case PV_STATEMENT_TASK:
        return pv_build_task(problem, builder, statement);
    case PV_STATEMENT_OPTION:
        return true;
    }
    g_assert_not_reached();
}

static int
compare_variables(gconstpointer a, gconstpointer b)
{
    return pv_name_compare((*(const PvVariable *const *)a)->name,
                           (*(const PvVariable *const *)b)->name);
}

static bool
check_domain_size(const GPtrArray *variables, PvReport *report)
{
    const guint most_boxes =
        MIN(PV_MAX_DOMAIN_BOXES, PV_MAX_DOMAIN_SIDES / CLAMP(variables->len, 1, PV_MAX_VARIABLES));
    guint64 boxes = 1;
    for (guint i = 0; i < variables->len; i++) {
        const PvVariable *variable = g_ptr_array_index(variables, i);
        boxes *= variable->pieces->len;
        if (boxes > most_boxes)
            return pv_report_as(report, PV_TEXT_ERROR_LIMIT, variable->span,
                                "With the union of '%s', the domain falls into more than %u boxes. "
                                "Give it one interval, and write the union as a relation.",
                                variable->name, most_boxes);
    }
    return true;
}

static bool
build(PvProblem *problem, PvBuilder *builder)
{
    const GArray *statements = builder->script->statements;
    if (!pv_choose_task(problem, builder->script, builder->report) || !pv_builder_define(builder))
        return false;
    for (guint i = 0; i < statements->len; i++) {
        const PvStatement *statement = pv_script_get_statement(builder->script, i);
        if (statement->kind == PV_STATEMENT_DECLARATION && !declare(builder, statement))
            return false;
    }
    GPtrArray *variables = builder->variables;
    const guint declared = variables->len;

    for (guint i = 0; i < statements->len; i++) {
        if (!build_statement(problem, builder, pv_script_get_statement(builder->script, i)))
            return false;
    }
    if (!check_last_layer(problem, builder->report))
        return false;
    if (problem->layers->len == 0)
        add_layer(problem, NULL, (PvSpan){0});
    g_auto(PvWishes) wishes = pv_wishes_new();
    if (!pv_build_options(builder, problem, &wishes))
        return false;
    if (!pv_finish_task(problem, builder) || !check_domain_size(variables, builder->report))
        return false;

    if (variables->len > declared && problem->dynamics == NULL)
        qsort(variables->pdata + declared, variables->len - declared, sizeof(PvVariable *),
              compare_variables);
    problem->variables = g_steal_pointer(&builder->variables);
    return pv_task_settle(problem, &wishes, builder->report) &&
           pv_picture_choose(problem, &wishes, builder->report);
}

static bool
read_problem(PvProblem *problem, PvReport *report)
{
    g_autoptr(PvScript) script = pv_script_parse(report);
    if (script == NULL)
        return false;
    if (script->statements->len == 0)
        return pv_report_as(report, PV_TEXT_ERROR_EMPTY, (PvSpan){0},
                            "The problem is empty. Write a relation, such as 'x^2 + y^2 <= 1'.");
    g_auto(PvBuilder) builder = {0};
    pv_builder_init(&builder, script, problem->graph, report);
    return build(problem, &builder);
}

PvProblem *
pv_problem_parse(const char *text, gssize length, const char *const *overrides, GError **error)
{
    return pv_problem_parse_in(NULL, text, length, overrides, error);
}

PvProblem *
pv_problem_parse_in(const char *folder, const char *text, gssize length,
                    const char *const *overrides, GError **error)
{
    const gsize size = length < 0 ? strlen(text) : (gsize)length;
    if (!pv_encoding_check_length(size, error) || !pv_encoding_check(text, size, error))
        return NULL;

    g_autoptr(PvProblem) problem = g_new(PvProblem, 1);
    *problem = (PvProblem){
        .text = g_strndup(size > 0 ? text : "", size),
        .overrides = g_strdupv((char **)overrides),
        .task = PV_TASK_PAVE,
        .inclusions = pv_inclusions_new(folder),
        .graph = pv_graph_new(),
        .layers = g_ptr_array_new_with_free_func((GDestroyNotify)layer_free),
        .uncertain = g_ptr_array_new_with_free_func((GDestroyNotify)pv_variable_free),
        .sliders = g_array_new(FALSE, FALSE, sizeof(PvSlider)),
        .references = 1,
    };
    g_array_set_clear_func(problem->sliders, (GDestroyNotify)slider_clear);

    if (pv_text_is_minibex(problem->text)) {
        problem->minibex = problem->text;
        problem->text = pv_minibex_convert(problem->minibex, error);
        if (problem->text == NULL)
            return NULL;
    }
    PvReport report = {.text = problem->text};
    if (read_problem(problem, &report))
        return g_steal_pointer(&problem);
    if (problem->minibex != NULL)
        pv_minibex_relocate(problem->minibex, &report.error);
    g_propagate_error(error, report.error);
    return NULL;
}

PvProblem *
pv_problem_ref(PvProblem *problem)
{
    g_atomic_int_inc(&problem->references);
    return problem;
}

void
pv_problem_unref(PvProblem *problem)
{
    if (!g_atomic_int_dec_and_test(&problem->references))
        return;
    g_clear_pointer(&problem->variables, g_ptr_array_unref);
    g_ptr_array_unref(problem->layers);
    g_ptr_array_unref(problem->uncertain);
    g_array_unref(problem->sliders);
    pv_worksheet_free(problem->worksheet);
    pv_matrix_free(problem->matrix);
    pv_matrix_free(problem->right_side);
    pv_dynamics_free(problem->dynamics);
    pv_inclusions_free(problem->inclusions);
    pv_graph_free(problem->graph);
    for (gsize i = 0; i < G_N_ELEMENTS(problem->options.labels); i++)
        g_free(problem->options.labels[i]);
    g_free(problem->options.slice);
    g_free(problem->options.start);
    g_strfreev(problem->overrides);
    g_free(problem->title);
    g_free(problem->text);
    g_free(problem->minibex);
    g_free(problem);
}

char *
pv_problem_dup_standalone_text(const PvProblem *problem)
{
    GString *text = g_string_new(pv_problem_get_given_text(problem));
    pv_inclusions_write(problem->inclusions, text);
    for (char **setting = problem->overrides; setting != NULL && *setting != NULL; setting++)
        pv_override_write(*setting, text);
    return g_string_free(text, FALSE);
}

GArray *
pv_problem_dup_inputs(const PvProblem *problem)
{
    GArray *inputs = g_array_new(FALSE, FALSE, sizeof(PvNode));
    for (guint i = 0; i < problem->variables->len; i++)
        g_array_append_val(inputs, pv_problem_get_variable(problem, i)->node);
    return inputs;
}
