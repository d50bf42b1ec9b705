/* A tree of bounding boxes is held against itself, so that a long curve or a long row of roots
 * takes n log n and not n^2. */
#include "core/solve/cluster.h"

#include <float.h>
#include <string.h>

#include "core/expr/evaluator.h"
#include "core/interval/box.h"

#define LEAF_SIZE 8

typedef struct {
    double key;
    guint index;
} Item;

/* Node k has the children 2k and 2k + 1, and the items from `first` to before `end`. */
typedef struct {
    gsize number;
    guint first;
    guint end;
} Node;

typedef struct {
    const PvInterval *boxes;
    gsize dimension;
    Item *items;
    PvInterval *hulls; /* by node */
    bool *is_united;   /* by node: all its items are known to have one leader */
    guint *leaders;
    const atomic_bool *stop;
} Forest;

static guint
find_leader(guint *leaders, guint index)
{
    while (leaders[index] != index)
        index = leaders[index] = leaders[leaders[index]];
    return index;
}

static bool
is_leaf(Node node)
{
    return node.end - node.first <= LEAF_SIZE;
}

static Node
get_child(Node node, bool is_upper)
{
    const guint middle = node.first + (node.end - node.first) / 2;
    return is_upper ? (Node){2 * node.number + 1, middle, node.end}
                    : (Node){2 * node.number, node.first, middle};
}

static const PvInterval *
get_box(const Forest *forest, guint place)
{
    return forest->boxes + forest->items[place].index * forest->dimension;
}

/* Hoare's selection: no item before `middle` ends up with a greater key than one from there on. */
static void
partition(Item *items, gssize low, gssize high, gssize middle)
{
    while (low < high) {
        const double pivot = items[middle].key;
        gssize i = low;
        gssize j = high;
        while (i <= j) {
            while (items[i].key < pivot)
                i++;
            while (pivot < items[j].key)
                j--;
            if (i <= j) {
                const Item kept = items[i];
                items[i++] = items[j];
                items[j--] = kept;
            }
        }
        low = j < middle ? i : low;
        high = middle < i ? j : high;
    }
}

static double
get_position(PvInterval side)
{
    return 0.5 * MAX(side.lo, -DBL_MAX) + 0.5 * MIN(side.hi, DBL_MAX);
}

/* It cuts where the boxes' middles are furthest apart. */
static void
build(Forest *forest, Node node)
{
    if (pv_is_stopped(forest->stop))
        return;
    PvInterval *hull = forest->hulls + node.number * forest->dimension;
    guint best = 0;
    double best_spread = 0;
    for (guint axis = 0; axis < forest->dimension; axis++) {
        PvInterval positions = hull[axis] = PV_EMPTY;
        for (guint place = node.first; place < node.end; place++) {
            const PvInterval side = get_box(forest, place)[axis];
            hull[axis] = pv_interval_hull(hull[axis], side);
            positions = pv_interval_hull(positions, pv_point(get_position(side)));
        }
        best = pv_interval_width(positions) > best_spread ? axis : best;
        best_spread = MAX(best_spread, pv_interval_width(positions));
    }
    if (is_leaf(node))
        return;

    for (guint place = node.first; place < node.end; place++)
        forest->items[place].key = get_position(get_box(forest, place)[best]);
    partition(forest->items, node.first, node.end - 1, get_child(node, true).first);
    build(forest, get_child(node, false));
    build(forest, get_child(node, true));
}

static void
join_leaves(Forest *forest, Node a, Node b)
{
    for (guint i = a.first; i < a.end; i++) {
        for (guint j = MAX(b.first, i + 1); j < b.end; j++) {
            if (!pv_box_meets(get_box(forest, i), get_box(forest, j), (guint)forest->dimension))
                continue;
            const guint one = find_leader(forest->leaders, forest->items[i].index);
            const guint other = find_leader(forest->leaders, forest->items[j].index);
            forest->leaders[MAX(one, other)] = MIN(one, other);
        }
    }
}

static guint
find_leader_at(Forest *forest, guint place)
{
    return find_leader(forest->leaders, forest->items[place].index);
}

static bool
are_united(Forest *forest, Node a, Node b)
{
    return forest->is_united[a.number] && forest->is_united[b.number] &&
           find_leader_at(forest, a.first) == find_leader_at(forest, b.first);
}

static bool
is_united(Forest *forest, Node node)
{
    if (!is_leaf(node))
        return are_united(forest, get_child(node, false), get_child(node, true));
    for (guint place = node.first + 1; place < node.end; place++)
        if (find_leader_at(forest, place) != find_leader_at(forest, node.first))
            return false;
    return true;
}

/* `a` is `b`, or lies before it. In a heap of boxes that all touch, most pairs are united early. */
static void
join(Forest *forest, Node a, Node b)
{
    if (pv_is_stopped(forest->stop) || are_united(forest, a, b) ||
        !pv_box_meets(forest->hulls + a.number * forest->dimension,
                      forest->hulls + b.number * forest->dimension, (guint)forest->dimension))
        return;
    if (is_leaf(a) && is_leaf(b)) {
        join_leaves(forest, a, b);
    } else if (a.number == b.number) {
        join(forest, get_child(a, false), get_child(a, false));
        join(forest, get_child(a, true), get_child(a, true));
        join(forest, get_child(a, false), get_child(a, true));
    } else if (a.end - a.first > b.end - b.first) {
        join(forest, get_child(a, false), b);
        join(forest, get_child(a, true), b);
    } else {
        join(forest, a, get_child(b, false));
        join(forest, a, get_child(b, true));
    }
    if (a.number == b.number)
        forest->is_united[a.number] = is_united(forest, a);
}

static void
cluster_run(Forest *forest, guint first, guint end)
{
    const gsize nodes = 4 * ((gsize)(end - first) / LEAF_SIZE + 1);
    g_autofree Item *items = forest->items = g_new(Item, end - first);
    g_autofree PvInterval *hulls = forest->hulls = g_new(PvInterval, nodes * forest->dimension);
    g_autofree bool *flags = forest->is_united = g_new0(bool, nodes);
    for (guint i = first; i < end; i++)
        items[i - first].index = i;

    const Node root = {1, 0, end - first};
    build(forest, root);
    join(forest, root, root);
    for (guint i = first; i < end; i++)
        forest->leaders[i] = find_leader(forest->leaders, i);
}

/* A list in order falls into short runs that are apart along the first side. */
guint *
pv_cluster_boxes_until(const atomic_bool *stop, const PvInterval *boxes, guint count,
                       guint dimension)
{
    Forest forest = {
        .boxes = boxes, .dimension = dimension, .leaders = g_new(guint, count), .stop = stop};
    bool is_ordered = true;
    for (gsize i = 0; i < count; i++) {
        forest.leaders[i] = (guint)i;
        is_ordered &= i == 0 || boxes[(i - 1) * dimension].lo <= boxes[i * dimension].lo;
    }
    for (guint first = 0, end = 1; first < count; first = end++) {
        double reach = is_ordered ? boxes[(gsize)first * dimension].hi : INFINITY;
        for (; end < count && boxes[(gsize)end * dimension].lo <= reach; end++)
            reach = MAX(reach, boxes[(gsize)end * dimension].hi);
        if (end - first > 1)
            cluster_run(&forest, first, end);
    }
    if (count > 0 && pv_is_stopped(stop))
        memset(forest.leaders, 0, count * sizeof(guint));
    return forest.leaders;
}

guint *
pv_cluster_boxes(const PvInterval *boxes, guint count, guint dimension)
{
    return pv_cluster_boxes_until(NULL, boxes, count, dimension);
}
