#include "core/lang/builder.h"

#include <glib/gi18n.h>

#include "core/lang/bounds.h"

void
pv_builder_init(PvBuilder *builder, const PvScript *script, PvGraph *graph, PvReport *report)
{
    const guint symbols = g_hash_table_size(script->tokens->symbols);
    *builder = (PvBuilder){
        .report = report,
        .script = script,
        .graph = graph,
        .meanings = g_new(PvMeaning, symbols),
        .variables = g_ptr_array_new_with_free_func((GDestroyNotify)pv_variable_free),
        .uncertain = g_ptr_array_new_with_free_func((GDestroyNotify)pv_variable_free),
        .locals = g_array_new(FALSE, FALSE, sizeof(PvNode)),
        .samples = g_array_new(FALSE, FALSE, sizeof(PvSample)),
        .integrals = g_array_new(FALSE, FALSE, sizeof(PvAccumulation)),
        .past = PV_NO_NODE,
        .budget = (gint64)script->size + PV_MAX_EXPANSION,
    };
    for (guint i = 0; i < symbols; i++)
        builder->meanings[i] = (PvMeaning){.value = PV_NO_NODE};
}

void
pv_builder_clear(PvBuilder *builder)
{
    g_clear_pointer(&builder->meanings, g_free);
    g_clear_pointer(&builder->variables, g_ptr_array_unref);
    g_clear_pointer(&builder->uncertain, g_ptr_array_unref);
    g_clear_pointer(&builder->locals, g_array_unref);
    g_clear_pointer(&builder->samples, g_array_unref);
    g_clear_pointer(&builder->integrals, g_array_unref);
}

bool
pv_builder_is_unknown(const PvBuilder *builder, const PvVariable *variable)
{
    const PvSymbol *symbol = g_hash_table_lookup(builder->script->tokens->symbols, variable->name);
    return symbol != NULL && symbol->role == PV_ROLE_UNKNOWN;
}

PvVariable *
pv_builder_get_variable(PvBuilder *builder, const PvSymbol *symbol, PvSpan span)
{
    PvMeaning *meaning = &builder->meanings[symbol->index];
    if (meaning->variable == NULL && builder->variables->len == PV_MAX_VARIABLES) {
        pv_report_as(builder->report, PV_TEXT_ERROR_LIMIT, span,
                     "A problem has at most %d variables.", PV_MAX_VARIABLES);
    } else if (meaning->variable == NULL) {
        meaning->variable = pv_variable_new(builder->graph, symbol->name, span);
        g_ptr_array_add(builder->variables, meaning->variable);
    }
    return meaning->variable;
}

/* A depth-first walk from statements to the definitions that they use. */
typedef struct {
    const PvBuilder *builder;
    guint *depths; /* by symbol: 0 before its visit, VISITING during it, then 1 + its depth */
} Walk;

#define VISITING G_MAXUINT

/* Finds the depth of `statement` with its definitions written out, `above` levels down. */
static bool
measure_depth(Walk *walk, const PvStatement *statement, guint above, guint *depth)
{
    const PvBuilder *builder = walk->builder;
    *depth = statement->depth;
    for (guint i = 0; i < statement->use_count; i++) {
        const PvUse *use = &g_array_index(builder->script->uses, PvUse, statement->first_use + i);
        guint *known = &walk->depths[use->symbol->index];
        if (*known == VISITING)
            return pv_report(builder->report, use->span,
                             "'%s' is defined in terms of itself. Break the circle, or use a "
                             "relation in place of 'let'.",
                             use->symbol->name);
        if (above + use->level >= PV_MAX_NESTING)
            return pv_report_too_deep(builder->report, use->span);
        if (*known == 0) {
            guint inner = 0;
            *known = VISITING;
            if (!measure_depth(walk, builder->meanings[use->symbol->index].definition,
                               above + use->level + 1, &inner))
                return false;
            *known = 1 + inner;
        }
        *depth = MAX(*depth, use->level + *known);
        if (above + *depth > PV_MAX_NESTING)
            return pv_report_too_deep(builder->report, use->span);
    }
    return true;
}

static bool
note_definition(PvBuilder *builder, const PvStatement *statement)
{
    const PvSymbol *symbol = statement->symbol;
    PvMeaning *meaning = &builder->meanings[symbol->index];
    if (statement->kind == PV_STATEMENT_LET && symbol->role == PV_ROLE_VARIABLE)
        return pv_report(builder->report, statement->span,
                         "'%s' is declared as a variable, so 'let' cannot define it. For an "
                         "equation, leave 'let' out.",
                         symbol->name);
    if (meaning->definition != NULL)
        return pv_report(builder->report, statement->span,
                         statement->kind == PV_STATEMENT_LET
                             ? N_("'%s' is already defined on line %u. Take one definition out.")
                             : N_("'%s' is already defined on line %u. For a slider, put the range "
                                  "there: 'let r = 1 in [0, 2]'."),
                         symbol->name,
                         pv_place_find(builder->report->text, meaning->definition->span).line);
    if (statement->kind == PV_STATEMENT_LET)
        meaning->definition = statement;
    return true;
}

bool
pv_builder_define(PvBuilder *builder)
{
    const PvScript *script = builder->script;
    for (guint i = 0; i < script->statements->len; i++) {
        const PvStatement *statement = pv_script_get_statement(script, i);
        if (statement->symbol != NULL && !note_definition(builder, statement))
            return false;
    }

    g_autofree guint *depths = g_new0(guint, g_hash_table_size(script->tokens->symbols));
    Walk walk = {builder, depths};
    for (guint i = 0; i < script->statements->len; i++) {
        guint depth = 0;
        if (!measure_depth(&walk, pv_script_get_statement(script, i), 0, &depth))
            return false;
    }
    return true;
}
