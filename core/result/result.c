#include "core/result/result.h"

#include "core/result/tree.h"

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
    g_free(result->domain);
    g_free(result->extent);
    g_free(result->section);
    pv_result_unref(result->rival);
    pv_problem_unref(result->problem);
    g_free(result);
}
