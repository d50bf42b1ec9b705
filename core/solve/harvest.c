#include "core/solve/harvest.h"

#include "core/solve/cluster.h"
#include "core/solve/judge.h"
#include "core/solve/prover.h"

/* Contraction can leave slits between the boxes around one multiple root. Boxes without a proof
 * count as touching within their own width, or within this, but never beyond eps. */
#define SLIT 1e-8

#define MOST_LEAVES 1000000

/* Entries that touch, as one. */
typedef struct {
    PvRoot root; /* with the hull, the best status but at most EXISTS, and the last doubt */
    guint first;
    guint size;
    guint unique; /* how many of them are */
    bool is_one;  /* all are the same single point */
} Group;

typedef struct {
    GArray *groups; /* Group */
    PvInterval *hulls;
} Grouping;

static void
grouping_clear(Grouping *grouping)
{
    g_array_unref(grouping->groups);
    g_free(grouping->hulls);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Grouping, grouping_clear)

static void
join_group(Group *group, PvInterval *hull, PvRoot root, guint dimension)
{
    for (guint axis = 0; axis < dimension; axis++) {
        hull[axis] = pv_interval_hull(hull[axis], root.box[axis]);
        group->is_one &= hull[axis].lo == hull[axis].hi;
    }
    group->size++;
    group->unique += root.status == PV_ROOT_UNIQUE;
    group->root.status = MIN(MAX(group->root.status, root.status), PV_ROOT_EXISTS);
    group->root.doubt =
        MAX(MAX(group->root.doubt, root.doubt), PV_DOUBT_FLAT * (group->unique > 1));
    group->root.precise = NULL;
}

/* `boxes` stand for the entries in deciding which touch. A group of one is that entry. */
static Grouping
group_entries(const PvRoots *roots, const PvInterval *boxes)
{
    const guint count = pv_roots_get_length(roots);
    const guint dimension = pv_roots_get_dimension(roots);
    g_autofree guint *places = pv_cluster_boxes(boxes, count, dimension);
    const Grouping grouping = {
        g_array_new(false, false, sizeof(Group)),
        g_memdup2(pv_roots_get_boxes(roots), sizeof(PvInterval) * count * dimension)};
    for (guint i = 0; i < count; i++) {
        PvRoot root = pv_roots_get(roots, i);
        if (places[i] == i) {
            root.box = grouping.hulls + (gsize)i * dimension;
            places[i] = grouping.groups->len;
            g_array_append_val(grouping.groups,
                               ((Group){root, i, 1, root.status == PV_ROOT_UNIQUE, true}));
        } else {
            Group *group = &g_array_index(grouping.groups, Group, places[places[i]]);
            join_group(group, grouping.hulls + (gsize)group->first * dimension, root, dimension);
        }
    }
    return grouping;
}

static PvRoot
get_merged(const Group *group)
{
    return group->is_one && group->unique > 0 && group->size > 1
               ? (PvRoot){PV_ROOT_UNIQUE, PV_DOUBT_NONE, group->root.box, NULL}
               : group->root;
}

static void
add_merged(PvRoots *to, const PvRoots *roots, const PvInterval *boxes)
{
    g_auto(Grouping) grouping = group_entries(roots, boxes);
    for (guint i = 0; i < grouping.groups->len; i++)
        pv_roots_add(to, get_merged(&g_array_index(grouping.groups, Group, i)));
}

static bool
is_wide(PvRoot root)
{
    return root.doubt >= PV_DOUBT_CONTINUUM;
}

/* Widens a box without a proof by half of a slit. */
static void
pad(const PvHunt *hunt, PvInterval *box)
{
    const PvEquations *equations = hunt->equations;
    double slit = SLIT;
    for (guint j = 0; j < equations->unknowns->len; j++)
        slit = MAX(slit, pv_interval_width(box[pv_equations_get_axis(equations, j)]));
    const double margin = MIN(slit, hunt->eps) / 2;
    for (guint j = 0; j < equations->unknowns->len; j++) {
        PvInterval *side = &box[pv_equations_get_axis(equations, j)];
        *side = (PvInterval){side->lo - margin, side->hi + margin};
    }
}

/* Merges the boxes without a proof among themselves. Wide ones go to `wide`, and all else is
 * returned: the hull of a curve may hold roots that have nothing to do with it. */
static PvRoots *
merge_unproved(const PvHunt *hunt, const PvRoots *raw, PvRoots *wide)
{
    const guint dimension = pv_roots_get_dimension(raw);
    PvRoots *narrow = pv_roots_new(dimension);
    g_autoptr(PvRoots) unproved = pv_roots_new(dimension);
    for (guint i = 0; i < pv_roots_get_length(raw); i++) {
        const PvRoot root = pv_roots_get(raw, i);
        pv_roots_add(root.status == PV_ROOT_POSSIBLE ? unproved : narrow, root);
    }

    const gsize count = pv_roots_get_length(unproved);
    g_autofree PvInterval *boxes =
        g_memdup2(pv_roots_get_boxes(unproved), count * dimension * sizeof *boxes);
    for (gsize i = 0; i < count && hunt->options->method == PV_METHOD_AUTO; i++)
        pad(hunt, boxes + i * dimension);
    g_auto(Grouping) grouping = group_entries(unproved, boxes);
    for (guint i = 0; i < grouping.groups->len; i++) {
        const PvRoot root = g_array_index(grouping.groups, Group, i).root;
        pv_roots_add(is_wide(root) ? wide : narrow, root);
    }
    return narrow;
}

/* A zero on a cut is found from both sides. A proof on the hull shows that it is one. */
static void
reprove(PvProver *prover, const Group *group, PvInterval *box, PvRoots *to)
{
    const PvEquations *equations = prover->hunt->equations;
    bool has_one_value = true;
    for (guint axis = 0; axis < equations->inputs->len; axis++) {
        const PvVariable *variable = g_ptr_array_index(equations->variables, axis);
        box[axis] = group->root.box[axis];
        has_one_value &= pv_variable_is_unknown(variable) ||
                         (variable->is_integer
                              ? box[axis].lo == box[axis].hi
                              : pv_interval_equal(
                                    box[axis], pv_variable_find_piece(variable, box[axis])->outer));
    }
    const PvVerdict verdict = pv_prover_run(prover, box, has_one_value, 0);
    if (verdict.holds)
        pv_roots_add(to, (PvRoot){PV_ROOT_UNIQUE, PV_DOUBT_NONE, box, NULL});
    else if (!verdict.fails)
        pv_roots_add(to, get_merged(group));
}

static PvRoots *
merge_repeats(const PvHunt *hunt, const PvRoots *roots)
{
    const guint dimension = pv_roots_get_dimension(roots);
    PvRoots *merged = pv_roots_new(dimension);
    if (hunt->options->method != PV_METHOD_AUTO || pv_budget_is_stopped(hunt->budget)) {
        add_merged(merged, roots, pv_roots_get_boxes(roots));
        return merged;
    }

    g_auto(PvProver) prover;
    pv_prover_init(&prover, hunt);
    prover.steps = NULL;
    g_autofree PvInterval *box = g_new(PvInterval, dimension);
    g_auto(Grouping) grouping = group_entries(roots, pv_roots_get_boxes(roots));
    for (guint i = 0; i < grouping.groups->len; i++) {
        const Group *group = &g_array_index(grouping.groups, Group, i);
        if (group->size == 1 && group->unique == 1)
            pv_roots_add(merged, group->root);
        else
            reprove(&prover, group, box, merged);
    }
    return merged;
}

static PvRoots *
judge_all(PvJudge *judge, const PvRoots *raw)
{
    /* In order, since the judge may tire before the end. */
    g_autoptr(PvRoots) sorted = pv_roots_dup_sorted(raw);
    PvRoots *roots = pv_roots_new(pv_roots_get_dimension(raw));
    for (guint i = 0; i < pv_roots_get_length(sorted); i++)
        pv_judge_add(judge, pv_roots_get(sorted, i), roots);
    return roots;
}

PvRoots *
pv_harvest(const PvHunt *hunt, const PvRoots *raw)
{
    g_autoptr(PvRoots) wide = pv_roots_new(pv_roots_get_dimension(raw));
    g_autoptr(PvRoots) narrow = merge_unproved(hunt, raw, wide);
    g_autoptr(PvRoots) merged = merge_repeats(hunt, narrow);
    g_autoptr(PvJudge) judge = pv_judge_new(hunt);
    g_autoptr(PvRoots) judged = judge_all(judge, merged);

    /* Proofs move and widen boxes a little, and no root may count twice. */
    g_autoptr(PvRoots) roots = pv_roots_new(pv_roots_get_dimension(raw));
    add_merged(roots, judged, pv_roots_get_boxes(judged));
    const bool is_alone = pv_roots_get_length(roots) + pv_roots_get_length(wide) == 1;
    g_autoptr(PvRoots) rest = is_alone ? judge_all(judge, wide) : pv_roots_ref(wide);
    pv_roots_add_all(roots, rest);
    return pv_roots_dup_sorted(roots);
}

static PvRoots *
dup_parts(const PvRoots *roots)
{
    g_autoptr(PvRoots) parts = pv_roots_new(pv_roots_get_dimension(roots));
    add_merged(parts, roots, pv_roots_get_boxes(roots));
    return pv_roots_dup_sorted(parts);
}

PvRoots *
pv_harvest_join(const GPtrArray *lists)
{
    PvRoots *first = g_ptr_array_index(lists, 0);
    if (lists->len == 1)
        return pv_roots_ref(first);

    g_autoptr(PvRoots) all = pv_roots_new(pv_roots_get_dimension(first));
    for (guint i = 0; i < lists->len; i++)
        pv_roots_add_all(all, g_ptr_array_index(lists, i));
    return dup_parts(all);
}

PvRoots *
pv_harvest_paving(const PvPaving *paving, bool is_finished)
{
    const PvDoubt doubt = is_finished ? PV_DOUBT_CONTINUUM : PV_DOUBT_UNFINISHED;
    const guint64 inhabited = pv_paving_get_count(paving, PV_CLASS_INSIDE) +
                              pv_paving_get_count(paving, PV_CLASS_CROSSED);
    const guint64 count = inhabited + pv_paving_get_count(paving, PV_CLASS_UNDECIDED);
    g_autoptr(PvRoots) leaves = pv_roots_new(pv_paving_get_dimension(paving));
    if (count > (is_finished ? MOST_LEAVES : 0)) {
        pv_roots_add(leaves, (PvRoot){inhabited > 0 ? PV_ROOT_EXISTS : PV_ROOT_POSSIBLE, doubt,
                                      pv_paving_get_hull(paving), NULL});
        return g_steal_pointer(&leaves);
    }

    g_autoptr(PvCursor) cursor = pv_cursor_new(paving);
    while (pv_cursor_next(cursor)) {
        if (!pv_cursor_is_leaf(cursor) || pv_cursor_get_class(cursor) == PV_CLASS_OUTSIDE)
            continue;
        const bool is_open = pv_cursor_get_class(cursor) == PV_CLASS_UNDECIDED;
        pv_roots_add(leaves, (PvRoot){is_open ? PV_ROOT_POSSIBLE : PV_ROOT_EXISTS, doubt,
                                      pv_cursor_get_box(cursor), NULL});
    }
    return dup_parts(leaves);
}
