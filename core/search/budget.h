/* What a running solver shares with whoever started it: the order to stop, its memory, and how far
 * it has come. Any thread may use it. */
#pragma once

#include <glib.h>
#include <stdatomic.h>
#include <stdbool.h>

typedef enum {
    PV_OUTCOME_RUNNING, /* a snapshot */
    PV_OUTCOME_COMPLETE,
    PV_OUTCOME_HALTED, /* a proof of a solution in time ends before its domain does */
    PV_OUTCOME_CANCELLED,
    PV_OUTCOME_TIMEOUT,
    PV_OUTCOME_MEMORY,
} PvOutcome;

/* All zeros but for `limit` is a fresh one. */
typedef struct {
    gsize limit; /* in bytes */
    atomic_bool stop;
    _Atomic PvOutcome reason;
    atomic_size_t bytes;
    _Atomic double progress;
} PvBudget;

/* The first reason given stays. */
void pv_budget_stop(PvBudget *budget, PvOutcome reason);

/* Of a solver after a turn, by whether it has another. */
PvOutcome pv_budget_get_outcome(const PvBudget *budget, bool goes_on);

/* Books memory; past the limit, it stops the solver and returns false. */
bool pv_budget_spend(PvBudget *budget, gsize bytes);

/* Progress runs from 0 to 1 and never falls. */
void pv_budget_advance(PvBudget *budget, double progress);

static inline bool
pv_budget_is_stopped(const PvBudget *budget)
{
    return atomic_load_explicit(&budget->stop, memory_order_relaxed);
}
