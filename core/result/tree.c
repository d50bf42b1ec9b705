#include "core/result/tree.h"

#include "core/search/grid.h"

#define SMALLEST_CHUNK ((gsize)16 * 1024)
#define LARGEST_CHUNK ((gsize)1024 * 1024)

/* With more variables than this, smaller blocks keep a block's boxes in the cache. */
#define FEW_VARIABLES 8

struct PvChunk {
    PvChunk *older;
    char bytes[];
};

PvTree *
pv_tree_new(guint dimension, guint root_count, guint layer_count)
{
    PvTree *tree = g_new0(PvTree, 1);
    tree->dimension = dimension;
    tree->group = dimension <= FEW_VARIABLES ? PV_MAX_GROUP : PV_LANES;
    tree->is_integer = g_new0(bool, dimension);
    tree->root_count = root_count;
    tree->roots = g_new(PvInterval, (gsize)root_count * dimension);
    tree->tops = g_new0(PvBlock *, (gsize)pv_tree_count_tops(tree) * layer_count);
    tree->references = 1;
    return tree;
}

PvTree *
pv_tree_ref(PvTree *tree)
{
    g_atomic_int_inc(&tree->references);
    return tree;
}

void
pv_tree_unref(PvTree *tree)
{
    if (tree == NULL || !g_atomic_int_dec_and_test(&tree->references))
        return;
    for (PvChunk *chunk = atomic_load(&tree->chunks), *older; chunk != NULL; chunk = older) {
        older = chunk->older;
        g_free(chunk);
    }
    g_free(tree->is_integer);
    g_free(tree->roots);
    g_free(tree->tops);
    g_free(tree);
}

/* Chunks grow with the tree, so that little of the last one goes unused. */
static void
refill(PvArena *arena, gsize needed)
{
    const gsize size = MAX(needed, CLAMP(arena->taken / 8, SMALLEST_CHUNK, LARGEST_CHUNK));
    PvChunk *chunk = g_malloc(sizeof(PvChunk) + size);
    chunk->older = atomic_exchange(&arena->tree->chunks, chunk);
    arena->next = chunk->bytes;
    arena->left = size;
    arena->taken += size;
    pv_budget_spend(arena->budget, size);
}

static gpointer
allocate(PvArena *arena, gsize size)
{
    size = (size + 7) / 8 * 8;
    if (size > arena->left)
        refill(arena, size);
    arena->next += size;
    arena->left -= size;
    return arena->next - size;
}

static const guint32 *
store_axes(PvArena *arena, const PvBlockDraft *draft)
{
    guint32 *axes = allocate(arena, draft->count / 2 * sizeof *axes);
    for (guint i = 0; i < draft->count / 2; i++)
        axes[i] = (guint32)draft->axes[i];
    return axes;
}

/* A counting sort by node, which keeps each node's trims in order. */
static const PvTrim *
store_trims(PvArena *arena, PvBlockDraft *draft)
{
    const PvTrim *unsorted = &g_array_index(draft->trims, PvTrim, 0);
    guint32 starts[2 * PV_MAX_GROUP + 1] = {0};
    for (guint i = 0; i < draft->trims->len; i++)
        starts[unsorted[i].node + 1]++;
    for (guint node = 0; node < draft->count; node++)
        starts[node + 1] += starts[node];
    for (guint node = 0; node < draft->count; node += PV_LANES)
        draft->words[node / PV_LANES].first_trim = starts[node];

    PvTrim *trims = allocate(arena, draft->trims->len * sizeof *trims);
    for (guint i = 0; i < draft->trims->len; i++)
        trims[starts[unsorted[i].node]++] = unsorted[i];
    return trims;
}

PvBlock *
pv_block_new(PvArena *arena, PvBlock *parent, PvBlockDraft *draft)
{
    const guint word_count = (draft->count + PV_LANES - 1) / PV_LANES;
    const guint group = arena->tree->group;
    guint32 splits = 0;
    for (guint i = 0; i < word_count; i++) {
        draft->words[i].rank = splits;
        draft->words[i].first_trim = 0;
        splits += pv_mask_count(draft->words[i].split);
    }
    if (splits > group)
        for (guint i = word_count; i-- > group / PV_LANES;)
            draft->words[i].rank -= draft->words[group / PV_LANES].rank;

    PvBlock *block = allocate(arena, sizeof(PvBlock) + word_count * sizeof(PvWord));
    *block = (PvBlock){
        .parent = parent,
        .axes = draft->axis == PV_MIXED_AXES ? store_axes(arena, draft) : NULL,
        .axis = draft->axis,
        .trim_count = draft->trims->len,
        .trims = draft->trims->len > 0 ? store_trims(arena, draft) : NULL,
        .count = (guint16)draft->count,
        .forks = splits > group,
        .hint = draft->hint,
    };
    memcpy(block->words, draft->words, word_count * sizeof(PvWord));
    return block;
}

PvInterval
pv_tree_trim(const PvTree *tree, PvBoxes *nodes, const PvTrim *trim)
{
    const PvPair parts = pv_trim_apply(trim, pv_boxes_get_side(nodes, trim->node, trim->axis),
                                       tree->is_integer[trim->axis]);
    pv_boxes_set_side(nodes, trim->node, trim->axis, parts.first);
    return parts.second;
}
