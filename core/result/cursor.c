#include "core/result/paving.h"
#include "core/result/tree.h"
#include "core/search/grid.h"

/* To a reader, each trim is a node of its own, with the slab and the rest as its two parts. */
typedef struct {
    const PvBlock *block; /* NULL for a leaf that is in no block: a slab, or a root never tested */
    guint index;
    guint trim; /* the next to apply */
    guint depth;
    PvClass class; /* where there is no block */
} Node;

/* A node above the cursor. */
typedef struct {
    guint axis;
    PvInterval side;
    PvInterval second_side;
    Node second;
    bool is_in_second;
} Step;

/* Nodes `from` to `to` - 1 of a block. */
typedef struct {
    const PvBlock *block;
    guint from;
    guint to;
    guint depth;
} Row;

struct PvCursor {
    const PvPaving *paving;
    PvInterval *box;
    guint next_root;
    Node node;
    bool descends;
    Step *path;
    guint path_length;
    guint path_room;
    GArray *rows; /* scratch of pv_cursor_holds() */
};

PvCursor *
pv_cursor_new(const PvPaving *paving)
{
    PvCursor *cursor = g_new0(PvCursor, 1);
    cursor->paving = paving;
    cursor->box = g_new(PvInterval, paving->tree->dimension);
    cursor->rows = g_array_new(false, false, sizeof(Row));
    return cursor;
}

void
pv_cursor_free(PvCursor *cursor)
{
    if (cursor == NULL)
        return;
    g_array_unref(cursor->rows);
    g_free(cursor->path);
    g_free(cursor->box);
    g_free(cursor);
}

/* The first trim of a node from `index` on. */
static guint
find_trim(const PvBlock *block, guint index)
{
    if (block->trim_count == 0 || index == block->count)
        return block->trim_count;
    guint trim = block->words[index / PV_LANES].first_trim;
    while (trim < block->trim_count && block->trims[trim].node < index)
        trim++;
    return trim;
}

static Node
make_node(const PvBlock *block, guint index, guint depth)
{
    return (Node){block, index, block != NULL ? find_trim(block, index) : 0, depth,
                  PV_CLASS_UNDECIDED};
}

static bool
has_trim(const Node *node)
{
    return node->trim < node->block->trim_count &&
           node->block->trims[node->trim].node == node->index;
}

static bool
is_set(PvMask mask, guint index)
{
    return mask >> index % PV_LANES & 1;
}

/* The block for the halves of node `index`, as far as this paving has it. The depth comes first:
 * below it, a solver may be at work. */
static const PvBlock *
get_child(const PvPaving *paving, const PvBlock *block, guint index, guint depth)
{
    if (depth + 1 >= paving->depth)
        return NULL;
    return block->children[block->forks && index >= paving->tree->group];
}

/* Where the halves of the first split node from `index` on are in the child. */
static guint
find_halves(const PvBlock *block, guint index)
{
    const PvWord *word = &block->words[index / PV_LANES];
    return 2 * (word->rank + pv_mask_count(word->split & pv_mask_first(index % PV_LANES)));
}

bool
pv_cursor_is_leaf(const PvCursor *cursor)
{
    const Node *node = &cursor->node;
    if (node->block == NULL)
        return true;
    return !has_trim(node) &&
           !(is_set(node->block->words[node->index / PV_LANES].split, node->index) &&
             get_child(cursor->paving, node->block, node->index, node->depth) != NULL);
}

static void
descend(PvCursor *cursor)
{
    if (cursor->path_length == cursor->path_room) {
        cursor->path_room = 2 * cursor->path_room + 64;
        cursor->path = g_renew(Step, cursor->path, cursor->path_room);
    }
    const bool *is_integer = cursor->paving->tree->is_integer;
    const Node node = cursor->node;
    Step *step = &cursor->path[cursor->path_length++];
    PvPair parts;

    if (has_trim(&node)) {
        const PvTrim *trim = &node.block->trims[node.trim];
        step->axis = trim->axis;
        parts = pv_trim_apply(trim, cursor->box[trim->axis], is_integer[trim->axis]);
        cursor->node.trim++;
        step->second = (Node){.class = trim->class};
    } else {
        const PvBlock *child = get_child(cursor->paving, node.block, node.index, node.depth);
        const guint first = find_halves(node.block, node.index);
        step->axis = child->axes != NULL ? child->axes[first / 2] : child->axis;
        parts = pv_side_bisect(cursor->box[step->axis], is_integer[step->axis]);
        cursor->node = make_node(child, first, node.depth + 1);
        step->second = make_node(child, first + 1, node.depth + 1);
    }
    step->side = cursor->box[step->axis];
    step->second_side = parts.second;
    step->is_in_second = false;
    cursor->box[step->axis] = parts.first;
}

static bool
move_to_sibling(PvCursor *cursor)
{
    for (; cursor->path_length > 0; cursor->path_length--) {
        Step *step = &cursor->path[cursor->path_length - 1];
        if (!step->is_in_second) {
            step->is_in_second = true;
            cursor->box[step->axis] = step->second_side;
            cursor->node = step->second;
            return true;
        }
        cursor->box[step->axis] = step->side;
    }
    return false;
}

static bool
move_to_root(PvCursor *cursor)
{
    const PvPaving *paving = cursor->paving;
    const PvTree *tree = paving->tree;
    if (cursor->next_root == tree->root_count)
        return false;

    const gsize root = cursor->next_root++;
    PvBlock *const *tops = tree->tops + (gsize)paving->layer * pv_tree_count_tops(tree);
    memcpy(cursor->box, tree->roots + root * tree->dimension, tree->dimension * sizeof(PvInterval));
    cursor->node = make_node(tops[root / tree->group], (guint)(root % tree->group), 0);
    return true;
}

bool
pv_cursor_next(PvCursor *cursor)
{
    if (cursor->descends && !pv_cursor_is_leaf(cursor)) {
        descend(cursor);
        return true;
    }
    cursor->descends = move_to_sibling(cursor) || move_to_root(cursor);
    return cursor->descends;
}

void
pv_cursor_skip(PvCursor *cursor)
{
    cursor->descends = false;
}

const PvInterval *
pv_cursor_get_box(const PvCursor *cursor)
{
    return cursor->box;
}

PvClass
pv_cursor_get_class(const PvCursor *cursor)
{
    const Node *node = &cursor->node;
    if (node->block == NULL)
        return node->class;

    const PvWord *word = &node->block->words[node->index / PV_LANES];
    if (is_set(word->inside, node->index))
        return is_set(word->outside, node->index) ? PV_CLASS_CROSSED : PV_CLASS_INSIDE;
    return is_set(word->outside, node->index) ? PV_CLASS_OUTSIDE : PV_CLASS_UNDECIDED;
}

static bool
trims_hold(const Row *row, guint trim, PvClass class)
{
    for (; trim < row->block->trim_count && row->block->trims[trim].node < row->to; trim++)
        if (row->block->trims[trim].class == class)
            return true;
    return false;
}

/* Looks at a row whose split nodes all go to one child, and queues their halves. */
static bool
nodes_hold(const PvCursor *cursor, Row row, PvClass class)
{
    guint splits = 0;
    for (guint start = row.from / PV_LANES * PV_LANES; start < row.to; start += PV_LANES) {
        const PvWord *word = &row.block->words[start / PV_LANES];
        const PvMask within =
            pv_mask_first(row.to - start) & ~pv_mask_first(MAX(row.from, start) - start);
        if (pv_word_get_class(word, class) & within)
            return true;
        splits += pv_mask_count(word->split & within);
    }
    if (splits == 0)
        return false;

    const PvBlock *child = get_child(cursor->paving, row.block, row.from, row.depth);
    if (child == NULL)
        return class == PV_CLASS_UNDECIDED;
    const guint first = find_halves(row.block, row.from);
    g_array_append_val(cursor->rows, ((Row){child, first, first + 2 * splits, row.depth + 1}));
    return false;
}

static bool
row_holds(const PvCursor *cursor, Row row, guint trim, PvClass class)
{
    const guint group = cursor->paving->tree->group;
    if (trims_hold(&row, trim, class))
        return true;
    if (row.block->forks && row.from < group && group < row.to)
        return nodes_hold(cursor, (Row){row.block, row.from, group, row.depth}, class) ||
               nodes_hold(cursor, (Row){row.block, group, row.to, row.depth}, class);
    return nodes_hold(cursor, row, class);
}

/* The descendants of a row are a row in each block below it. */
bool
pv_cursor_holds(const PvCursor *cursor, PvClass class)
{
    const Node *node = &cursor->node;
    if (pv_cursor_is_leaf(cursor))
        return pv_cursor_get_class(cursor) == class;
    if (cursor->paving->counts[class] == 0)
        return false;

    GArray *rows = cursor->rows;
    g_array_set_size(rows, 0);
    bool found = row_holds(cursor, (Row){node->block, node->index, node->index + 1, node->depth},
                           node->trim, class);
    while (!found && rows->len > 0) {
        const Row row = g_array_index(rows, Row, rows->len - 1);
        g_array_set_size(rows, rows->len - 1);
        found = row_holds(cursor, row, find_trim(row.block, row.from), class);
    }
    return found;
}
