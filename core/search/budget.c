#include "core/search/budget.h"

void
pv_budget_stop(PvBudget *budget, PvOutcome reason)
{
    PvOutcome none = PV_OUTCOME_RUNNING;
    atomic_compare_exchange_strong(&budget->reason, &none, reason);
    atomic_store(&budget->stop, true);
}

PvOutcome
pv_budget_get_outcome(const PvBudget *budget, bool goes_on)
{
    const PvOutcome reason = atomic_load(&budget->reason);
    return goes_on                        ? PV_OUTCOME_RUNNING
           : reason != PV_OUTCOME_RUNNING ? reason
                                          : PV_OUTCOME_COMPLETE;
}

bool
pv_budget_spend(PvBudget *budget, gsize bytes)
{
    const bool fits = atomic_fetch_add(&budget->bytes, bytes) + bytes <= budget->limit;
    if (!fits)
        pv_budget_stop(budget, PV_OUTCOME_MEMORY);
    return fits;
}

void
pv_budget_advance(PvBudget *budget, double progress)
{
    double known = atomic_load(&budget->progress);
    progress = MIN(progress, 1);
    while (known < progress && !atomic_compare_exchange_weak(&budget->progress, &known, progress))
        continue;
}
