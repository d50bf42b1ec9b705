#include "core/solve/textbook-waiting.h"

#include <string.h>

void
pv_waiting_init(PvWaiting *waiting, guint dimension, PvBudget *budget)
{
    *waiting = (PvWaiting){
        .dimension = dimension,
        .boxes = g_array_new(false, false, sizeof(PvInterval)),
        .notes = g_array_new(false, false, sizeof(PvNote)),
        .budget = budget,
    };
}

void
pv_waiting_clear(PvWaiting *waiting)
{
    g_array_unref(waiting->boxes);
    g_array_unref(waiting->notes);
}

static const PvInterval *
get_box(const PvWaiting *waiting, gsize index)
{
    return &g_array_index(waiting->boxes, PvInterval, index * waiting->dimension);
}

void
pv_waiting_push(PvWaiting *waiting, const PvInterval *box, PvNote note)
{
    g_array_append_vals(waiting->boxes, box, waiting->dimension);
    g_array_append_val(waiting->notes, note);
    if (waiting->notes->len > waiting->booked) {
        waiting->booked++;
        pv_budget_spend(waiting->budget, 2 * (waiting->dimension * sizeof *box + sizeof note));
    }
}

PvNote
pv_waiting_pop(PvWaiting *waiting, PvInterval *box)
{
    const guint top = waiting->notes->len - 1;
    const PvNote note = g_array_index(waiting->notes, PvNote, top);
    memcpy(box, get_box(waiting, top), waiting->dimension * sizeof *box);
    g_array_set_size(waiting->notes, top);
    g_array_set_size(waiting->boxes, top * waiting->dimension);
    return note;
}

void
pv_waiting_list(const PvWaiting *waiting, PvRoots *roots)
{
    for (guint i = waiting->notes->len; i-- > 0;) {
        const PvRootStatus status = g_array_index(waiting->notes, PvNote, i).status;
        pv_roots_add(roots,
                     (PvRoot){
                         .status = status,
                         .doubt = status == PV_ROOT_UNIQUE ? PV_DOUBT_NONE : PV_DOUBT_UNFINISHED,
                         .box = get_box(waiting, i),
                     });
    }
}
