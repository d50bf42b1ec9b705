/* The stack of boxes that a named method has still to look at. */
#pragma once

#include "core/result/roots.h"
#include "core/result/steps.h"
#include "core/search/budget.h"

/* What comes with a box. */
typedef struct {
    PvRootStatus status;
    bool is_stuck;  /* the method has had its try, so the box is to be cut */
    PvCause cause;  /* why it is stuck */
    guint overtime; /* the steps that it has had since it was proved, or small */
    double share;   /* of the whole search */
} PvNote;

typedef struct {
    guint dimension;
    GArray *boxes; /* PvInterval */
    GArray *notes; /* PvNote */
    guint booked;  /* the most boxes that it has held */
    PvBudget *budget;
} PvWaiting;

void pv_waiting_init(PvWaiting *waiting, guint dimension, PvBudget *budget);
void pv_waiting_clear(PvWaiting *waiting);

static inline bool
pv_waiting_is_empty(const PvWaiting *waiting)
{
    return waiting->notes->len == 0;
}

void pv_waiting_push(PvWaiting *waiting, const PvInterval *box, PvNote note);
PvNote pv_waiting_pop(PvWaiting *waiting, PvInterval *box);

/* Adds them all to a list, each with what is known of it. */
void pv_waiting_list(const PvWaiting *waiting, PvRoots *roots);
