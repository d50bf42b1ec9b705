/* The views that the user has been through, to go back and forward as in a browser. */
#pragma once

#include "core/lang/options.h"

typedef enum {
    PV_HEADING_BACK,
    PV_HEADING_FORWARD,
    PV_N_HEADINGS,
} PvHeading;

#define PV_HISTORY_LENGTH 100

/* All zeros is an empty one. */
typedef struct {
    PvView views[PV_N_HEADINGS][PV_HISTORY_LENGTH]; /* the nearest last */
    guint counts[PV_N_HEADINGS];
    bool is_in_step;
} PvHistory;

/* Call it before each move. All moves until pv_history_end_step() are one step. */
void pv_history_leave(PvHistory *history, PvView view);
void pv_history_end_step(PvHistory *history);

bool pv_history_can_go(const PvHistory *history, PvHeading heading);

/* The view one step away from `view`, or `view` itself where there is none. */
PvView pv_history_go(PvHistory *history, PvHeading heading, PvView view);
