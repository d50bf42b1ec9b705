#include "core/result/result.h"

#include "core/result/tree.h"

PvAnswer *
pv_answer_ref(PvAnswer *answer)
{
    g_atomic_int_inc(&answer->references);
    return answer;
}

void
pv_answer_unref(PvAnswer *answer)
{
    if (answer != NULL && g_atomic_int_dec_and_test(&answer->references))
        answer->free(answer);
}

PvResult *
pv_result_new(PvProblem *problem)
{
    PvResult *result = g_new0(PvResult, 1);
    result->problem = pv_problem_ref(problem);
    result->domain = g_new(PvInterval, problem->variables->len);
    result->extent = g_new(PvInterval, problem->variables->len);
    result->section = g_new(PvInterval, problem->variables->len);
    result->pavings = g_ptr_array_new_with_free_func((GDestroyNotify)pv_paving_free);
    result->references = 1;
    return result;
}

PvResult *
pv_result_ref(PvResult *result)
{
    g_atomic_int_inc(&result->references);
    return result;
}

void
pv_result_unref(PvResult *result)
{
    if (result == NULL || !g_atomic_int_dec_and_test(&result->references))
        return;
    g_ptr_array_unref(result->pavings);
    pv_roots_unref(result->roots);
    pv_roots_unref(result->guess);
    pv_steps_unref(result->steps);
    pv_answer_unref(result->answer);
    pv_optimum_unref(result->optimum);
    g_free(result->domain);
    g_free(result->extent);
    g_free(result->section);
    pv_result_unref(result->rival);
    pv_problem_unref(result->problem);
    g_free(result);
}

PvResult *
pv_result_dup_restyled(const PvResult *result, PvProblem *problem)
{
    PvResult *twin = pv_result_new(problem);

    twin->outcome = result->outcome;
    twin->stats = result->stats;
    twin->method = result->method;
    twin->eps = result->eps;
    twin->is_at_resolution = result->is_at_resolution;
    twin->view = result->view;
    g_ptr_array_unref(twin->pavings);
    twin->pavings = g_ptr_array_ref(result->pavings);
    twin->roots = result->roots != NULL ? pv_roots_ref(result->roots) : NULL;
    twin->steps = result->steps != NULL ? pv_steps_ref(result->steps) : NULL;
    twin->optimum = result->optimum != NULL ? pv_optimum_ref(result->optimum) : NULL;
    twin->answer = result->answer != NULL ? pv_answer_ref(result->answer) : NULL;
    twin->guess = result->guess != NULL ? pv_roots_ref(result->guess) : NULL;
    for (guint i = 0; i < problem->variables->len; i++) {
        twin->domain[i] = result->domain[i];
        twin->extent[i] = result->extent[i];
        twin->section[i] = result->section[i];
    }
    if (result->rival != NULL)
        twin->rival = pv_result_dup_restyled(result->rival, problem);
    return twin;
}
