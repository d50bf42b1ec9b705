#include "core/result/optimum.h"

PvOptimum *
pv_optimum_new(void)
{
    PvOptimum *optimum = g_new(PvOptimum, 1);
    *optimum = (PvOptimum){
        .value = PV_ENTIRE,
        .history = g_array_new(false, false, sizeof(PvMilestone)),
        .notes = g_array_new(false, false, sizeof(PvBoxNote)),
        .sides = g_array_new(false, false, sizeof(PvInterval)),
        .references = 1,
    };
    return optimum;
}

PvOptimum *
pv_optimum_ref(PvOptimum *optimum)
{
    g_atomic_int_inc(&optimum->references);
    return optimum;
}

void
pv_optimum_unref(PvOptimum *optimum)
{
    if (optimum == NULL || !g_atomic_int_dec_and_test(&optimum->references))
        return;
    g_free(optimum->witness);
    g_array_unref(optimum->history);
    g_array_unref(optimum->notes);
    g_array_unref(optimum->sides);
    g_free(optimum);
}
