#include "ui/window/history.h"

static void
push(PvHistory *history, PvHeading heading, PvView view)
{
    PvView *views = history->views[heading];

    if (history->counts[heading] == PV_HISTORY_LENGTH)
        memmove(views, views + 1, --history->counts[heading] * sizeof *views);
    views[history->counts[heading]++] = view;
}

void
pv_history_leave(PvHistory *history, PvView view)
{
    if (!history->is_in_step)
        push(history, PV_HEADING_BACK, view);
    history->counts[PV_HEADING_FORWARD] = 0;
    history->is_in_step = true;
}

void
pv_history_end_step(PvHistory *history)
{
    history->is_in_step = false;
}

bool
pv_history_can_go(const PvHistory *history, PvHeading heading)
{
    return history->counts[heading] > 0;
}

PvView
pv_history_go(PvHistory *history, PvHeading heading, PvView view)
{
    pv_history_end_step(history);
    if (!pv_history_can_go(history, heading))
        return view;
    push(history, heading == PV_HEADING_BACK ? PV_HEADING_FORWARD : PV_HEADING_BACK, view);
    return history->views[heading][--history->counts[heading]];
}
