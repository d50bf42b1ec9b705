#include "core/solve/cell.h"

static bool
precedes(const PvCell *a, const PvCell *b)
{
    if (a->key != b->key)
        return a->key < b->key;
    return a->middle != b->middle && a->key > -INFINITY ? a->middle < b->middle
                                                        : a->serial > b->serial;
}

void
pv_cells_push(GPtrArray *heap, PvCell *cell)
{
    guint at = heap->len;
    g_ptr_array_add(heap, cell);
    for (; at > 0 && precedes(cell, heap->pdata[(at - 1) / 2]); at = (at - 1) / 2)
        heap->pdata[at] = heap->pdata[(at - 1) / 2];
    heap->pdata[at] = cell;
}

static void
sink(GPtrArray *heap, gsize at)
{
    PvCell *cell = heap->pdata[at];
    for (gsize child; (child = 2 * at + 1) < heap->len; at = child) {
        child += child + 1 < heap->len && precedes(heap->pdata[child + 1], heap->pdata[child]);
        if (!precedes(heap->pdata[child], cell))
            break;
        heap->pdata[at] = heap->pdata[child];
    }
    heap->pdata[at] = cell;
}

PvCell *
pv_cells_pop(GPtrArray *heap)
{
    PvCell *first = g_ptr_array_steal_index_fast(heap, 0);
    if (heap->len > 0)
        sink(heap, 0);
    return first;
}

void
pv_cells_reorder(GPtrArray *heap)
{
    for (guint at = heap->len / 2; at-- > 0;)
        sink(heap, at);
}
