#include "core/solve/ledger.h"

#include "core/interval/sum.h"

void
pv_ledger_clear(PvLedger *ledger)
{
    g_free(ledger->estimates);
    g_free(ledger->tree);
    *ledger = (PvLedger){0};
}

static void
add_up(PvLedger *ledger, gsize node)
{
    const PvBalance *left = &ledger->tree[2 * node];
    const PvBalance *right = left + 1;
    const PvBalance *worse = right->greatest > left->greatest ? right : left;
    ledger->tree[node] =
        (PvBalance){pv_interval_add(left->value, right->value), left->noise + right->noise,
                    left->excess + right->excess, worse->greatest, worse->worst};
}

static void
grow(PvLedger *ledger)
{
    const guint room = MAX(2 * ledger->room, 1);
    PvBalance *tree = g_new0(PvBalance, 2 * (gsize)room);
    for (guint i = 0; i < ledger->count; i++)
        tree[room + i] = ledger->tree[ledger->room + i];
    g_free(ledger->tree);
    ledger->tree = tree;
    ledger->room = room;
    ledger->estimates = g_renew(PvEstimate, ledger->estimates, room);
    for (guint node = room - 1; node > 0; node--)
        add_up(ledger, node);
}

void
pv_ledger_set(PvLedger *ledger, guint index, const PvEstimate *estimate)
{
    if (index == ledger->room)
        grow(ledger);
    ledger->count = MAX(ledger->count, index + 1);
    ledger->estimates[index] = *estimate;

    const double excess = fdim(pv_interval_width(estimate->piece.value), estimate->noise);
    guint node = ledger->room + index;
    ledger->tree[node] = (PvBalance){estimate->piece.value, estimate->noise, excess, excess, index};
    while ((node /= 2) > 0)
        add_up(ledger, node);
}

static PvInterval
sum_ends(const PvLedger *ledger, bool is_upper)
{
    PvSum gains = {0};
    PvSum losses = {0};
    for (guint i = 0; i < ledger->count; i++) {
        const PvInterval value = ledger->estimates[i].piece.value;
        const double end = is_upper ? value.hi : value.lo;
        pv_sum_add(end > 0 ? &gains : &losses, fabs(end));
    }
    return pv_interval_sub(pv_sum_enclose(&gains), pv_sum_enclose(&losses));
}

PvInterval
pv_ledger_sum_exactly(const PvLedger *ledger)
{
    return (PvInterval){sum_ends(ledger, false).lo, sum_ends(ledger, true).hi};
}
