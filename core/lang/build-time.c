#include "core/lang/equations.h"

/* Whether the text says so, by y(t) or by the limit of an integral. */
static bool
is_named_as_time(const PvBuilder *builder, PvNode node)
{
    for (guint i = 0; i < builder->integrals->len; i++) {
        if (g_array_index(builder->integrals, PvAccumulation, i).to == node)
            return true;
    }
    for (guint i = 0; i < builder->samples->len; i++) {
        if (g_array_index(builder->samples, PvSample, i).time == node)
            return true;
    }
    return false;
}

static int
rate_as_time(const PvBuilder *builder, const PvVariable *variable)
{
    if (pv_builder_is_unknown(builder, variable))
        return 0;
    if (is_named_as_time(builder, variable->node))
        return 8;
    const int custom = g_str_equal(variable->name, "t") ? 2 : g_str_equal(variable->name, "x");
    return 2 * custom + variable->has_domain + 2 * (custom > 0 && variable->has_domain);
}

const PvVariable *
pv_builder_choose_time(const PvBuilder *builder)
{
    const PvVariable *time = NULL;
    const PvVariable *rival = NULL;
    int best = 0;
    for (guint i = 0; i < builder->variables->len; i++) {
        const PvVariable *variable = g_ptr_array_index(builder->variables, i);
        const int rate = rate_as_time(builder, variable);
        if (rate > 0 && rate >= best) {
            rival = rate == best ? time : NULL;
            time = variable;
            best = rate;
        }
    }
    const PvPiece *domain = time != NULL ? &g_array_index(time->pieces, PvPiece, 0) : NULL;
    if (time == NULL || !time->has_domain)
        pv_report(builder->report, time != NULL ? time->span : builder->script->tokens->calculus,
                  "Say over which time to solve this equation, as in '%s in [0, 1]'.",
                  time != NULL ? time->name : "t");
    else if (rival != NULL)
        pv_report(builder->report, time->span,
                  "The time could be '%s' or '%s'. Call it t or x, or name it in the equation, as "
                  "in y'(%s) = ...",
                  rival->name, time->name, rival->name);
    else if (time->pieces->len > 1 || domain->ends[0] == PV_NO_NODE ||
             domain->ends[1] == PV_NO_NODE || !(domain->inner.lo < domain->inner.hi))
        pv_report(builder->report, time->span,
                  "The time runs over one interval with two different finite ends, as in '%s in "
                  "[0, 1]'.",
                  time->name);
    return builder->report->error == NULL ? time : NULL;
}
