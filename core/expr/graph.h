/* The expression graph: every subexpression of a problem, stored once.
 *
 * Constant parts fold in exact rationals as they are built. Nothing else is simplified, so an
 * expression keeps the domain and the overestimation of the form in which it was typed.
 * A node's arguments always have smaller numbers than the node.
 */
#pragma once

#include <glib.h>
#include <gmp.h>

#include "core/interval/operation.h"

typedef struct PvGraph PvGraph;

typedef guint32 PvNode;
#define PV_NO_NODE G_MAXUINT32

typedef enum {
    PV_NODE_VARIABLE,
    PV_NODE_RATIONAL,
    PV_NODE_OPERATION,
} PvNodeKind;

typedef struct {
    PvNodeKind kind;
    PvOp op;             /* of an operation */
    PvNode arguments[2]; /* of an operation; PV_NO_NODE where it has fewer */
    bool is_constant;    /* no variable lies below it */
    bool is_discrete;    /* no variable but whole ones lies below it */
    bool is_irrational;  /* a constant known to be no fraction */
    PvValue value;       /* of a constant; empty where it is proved undefined, as 1/0 is */
    mpq_ptr rational;    /* the exact value of a PV_NODE_RATIONAL, else NULL */
} PvNodeInfo;

PvGraph *pv_graph_new(void);

/* Has all the nodes of `base`, which it borrows and leaves unchanged, and room for more. */
PvGraph *pv_graph_new_extension(const PvGraph *base);

void pv_graph_free(PvGraph *graph);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PvGraph, pv_graph_free)

guint pv_graph_get_size(const PvGraph *graph);

const PvNodeInfo *pv_graph_get(const PvGraph *graph, PvNode node);

/* Whether the node has folded to exactly `value`. */
bool pv_graph_is_number(const PvGraph *graph, PvNode node, long value);

/* A new variable, distinct from all others. */
PvNode pv_graph_add_variable(PvGraph *graph);

/* Before anything is built on the variable. */
void pv_graph_make_whole(PvGraph *graph, PvNode variable);

PvNode pv_graph_rational(PvGraph *graph, mpq_srcptr value);
PvNode pv_graph_integer(PvGraph *graph, long value);
PvNode pv_graph_pi(PvGraph *graph);
PvNode pv_graph_e(PvGraph *graph);

/* `y` is PV_NO_NODE for a function of one argument. For a power as it was typed, see
 * pv_graph_power(). */
PvNode pv_graph_apply(PvGraph *graph, PvOp op, PvNode x, PvNode y);

/* base^exponent, by the exponent's exact value: an integer takes any base, a fraction with an odd
 * denominator takes the real root, and anything else needs a base of at least 0. So does an
 * exponent that varies with a real variable. */
PvNode pv_graph_power(PvGraph *graph, PvNode base, PvNode exponent);

/* PvNode, ascending: the roots and all below them, but for constants. */
GArray *pv_graph_list_below(const PvGraph *graph, const PvNode *roots, guint count);

/* Where `node` is in such a list. */
bool pv_nodes_find(const GArray *nodes, PvNode node, guint *index);

static inline PvNode
pv_node_info_get_last(const PvNodeInfo *info)
{
    return info->arguments[info->arguments[1] != PV_NO_NODE];
}
