#include "core/result/paving.h"

#include "core/result/tree.h"

const char *
pv_class_get_name(PvClass class)
{
    static const char *const names[PV_N_CLASSES] = {"inside", "outside", "undecided", "crossed"};
    return names[class];
}

void
pv_paving_free(PvPaving *paving)
{
    pv_tree_unref(paving->tree);
    g_free(paving->hull);
    g_free(paving);
}

guint
pv_paving_get_dimension(const PvPaving *paving)
{
    return paving->tree->dimension;
}

guint64
pv_paving_get_count(const PvPaving *paving, PvClass class)
{
    return paving->counts[class];
}

guint64
pv_paving_get_total(const PvPaving *paving)
{
    guint64 total = 0;
    for (PvClass class = 0; class < PV_N_CLASSES; ++class)
        total += paving->counts[class];
    return total;
}

PvInterval
pv_paving_get_volume(const PvPaving *paving)
{
    return paving->volume;
}

const PvInterval *
pv_paving_get_hull(const PvPaving *paving)
{
    return paving->hull;
}
