/* How a paving is stored: a forest of bisections, at about half a byte a node.
 *
 * No coordinates are kept; a reader gets them by cutting the root boxes as the solver did. Nodes
 * of one depth come in blocks, with three bits each. The halves of a block's k-th split node are
 * nodes 2k and 2k + 1 of its child block. A block with more splits than the tree's `group` has two
 * children, and the second takes those from node `group` on.
 *
 * A tree only grows, and a finished block never changes but for getting its children. A paving is
 * a tree down to some depth, so snapshots share it with the running solver and copy nothing.
 */
#pragma once

#include <stdatomic.h>

#include "core/interval/boxes.h"
#include "core/result/paving.h"
#include "core/search/budget.h"
#include "core/search/grid.h"

#define PV_MAX_GROUP 256U
#define PV_MAX_WORDS (2 * PV_MAX_GROUP / PV_LANES)

/* A slab taken off a node's box, as a leaf of its own. What a block says of the node, its class or
 * that it is split, is about what remains after all its trims. */
typedef struct {
    double position;
    guint32 axis;
    guint16 node;
    guint8 class;  /* PvClass */
    bool is_upper; /* the slab lies above `position` */
} PvTrim;

/* 64 nodes. One in none of the masks is an undecided leaf. */
typedef struct {
    PvMask split;
    PvMask inside; /* and `outside` too: crossed */
    PvMask outside;
    guint32 rank;       /* the split nodes before these that go to the same child */
    guint32 first_trim; /* the first whose node is not before these */
} PvWord;

typedef struct PvBlock PvBlock;
struct PvBlock {
    PvBlock *parent;
    PvBlock *children[2]; /* NULL while the split nodes wait, and count as undecided */
    const guint32 *axes;  /* for each pair of nodes the axis that parts them; or NULL, and: */
    guint32 axis;
    guint32 trim_count;
    const PvTrim *trims; /* by node, and within one in the order of cutting */
    atomic_uint wanted;  /* the last pass of the solver that has work below */
    guint16 count;
    bool forks;
    guint8 hint; /* what the solver has learnt here, for the children */
    PvWord words[];
};

typedef struct PvChunk PvChunk;

typedef struct {
    guint dimension;
    guint group; /* a multiple of PV_LANES, at most PV_MAX_GROUP */
    bool *is_integer;
    guint root_count;
    PvInterval *roots; /* boxes, one after the other */
    PvBlock **tops;    /* for each layer, a block for every `group` roots */
    PvChunk *_Atomic chunks;
    gint references;
} PvTree;

/* The caller fills in `is_integer` and `roots`. */
PvTree *pv_tree_new(guint dimension, guint root_count, guint layer_count);
PvTree *pv_tree_ref(PvTree *tree);
void pv_tree_unref(PvTree *tree);

static inline guint
pv_tree_count_tops(const PvTree *tree)
{
    return (tree->root_count + tree->group - 1) / tree->group;
}

/* One thread's supply of the tree's memory. It starts as {tree, budget}. */
typedef struct {
    PvTree *tree;
    PvBudget *budget;
    char *next;
    gsize left;
    gsize taken;
} PvArena;

/* What a solver knows of a block's nodes; the ranks and trim indices are left to pv_block_new(). */
typedef struct {
    guint count;
    PvWord words[PV_MAX_WORDS];
    guint32 axis;       /* or PV_MIXED_AXES, and then: */
    const double *axes; /* as the grid's `bisect` gives them */
    guint8 hint;
    GArray *trims; /* PvTrim, in the order of cutting */
} PvBlockDraft;

PvBlock *pv_block_new(PvArena *arena, PvBlock *parent, PvBlockDraft *draft);

static inline PvMask
pv_word_get_class(const PvWord *word, PvClass class)
{
    const PvMask inside =
        class == PV_CLASS_INSIDE || class == PV_CLASS_CROSSED ? word->inside : ~word->inside;
    const PvMask outside =
        class == PV_CLASS_OUTSIDE || class == PV_CLASS_CROSSED ? word->outside : ~word->outside;
    return inside & outside & ~word->split;
}

/* What is left of a side after the trim, and the slab. On an integer axis they share no member. */
static inline PvPair
pv_trim_apply(const PvTrim *trim, PvInterval side, bool is_integer)
{
    const double step = is_integer && fabs(trim->position) < PV_LAST_WHOLE ? 1 : 0;
    if (trim->is_upper)
        return (PvPair){{side.lo, trim->position}, {trim->position + step, side.hi}};
    return (PvPair){{trim->position, side.hi}, {side.lo, trim->position - step}};
}

/* Cuts the box of the trim's node among `nodes`, and returns the side of the slab. */
PvInterval pv_tree_trim(const PvTree *tree, PvBoxes *nodes, const PvTrim *trim);

struct PvPaving {
    PvTree *tree;
    guint layer;
    guint depth; /* blocks at this depth and below are not part of it */
    guint64 counts[PV_N_CLASSES];
    PvInterval volume;
    PvInterval *hull; /* NULL where the set is proved empty */
};

void pv_paving_free(PvPaving *paving);
