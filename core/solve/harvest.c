#include "core/solve/harvest.h"

#include "core/solve/cluster.h"
#include "core/solve/domain.h"
#include "core/solve/judge.h"
#include "core/solve/prover.h"

/* Contraction can leave slits between the boxes around one multiple root. Boxes without a proof
 * count as touching within their own width, or within this, but never beyond eps. */
#define SLIT 1e-8

#define MOST_LEAVES 1000000

/* Entries that touch, as one. */
typedef struct {
    PvRoot root;  /* with the hull, the best status but at most EXISTS, and the last doubt */
    guint unique; /* how many of them are */
    bool is_one;  /* all are the same single point */
} Group;

static void
join_group(Group *group, PvInterval *hull, PvRoot root, guint dimension)
{
    for (guint axis = 0; axis < dimension; axis++) {
        hull[axis] = pv_interval_hull(hull[axis], root.box[axis]);
        group->is_one &= hull[axis].lo == hull[axis].hi;
    }
    group->unique += root.status == PV_ROOT_UNIQUE;
    group->root.status = MIN(MAX(group->root.status, root.status), PV_ROOT_EXISTS);
    group->root.doubt = MAX(group->root.doubt, root.doubt);
}

static PvRoot
finish_group(Group group)
{
    if (group.is_one && group.unique > 0)
        return (PvRoot){PV_ROOT_UNIQUE, PV_DOUBT_NONE, group.root.box, NULL};
    group.root.doubt = group.root.doubt == PV_DOUBT_NONE ? PV_DOUBT_FLAT : group.root.doubt;
    return group.root;
}

/* One entry for those that touch. `boxes` stand for the entries in deciding that. */
static PvRoots *
dup_merged(PvRoots *roots, const PvInterval *boxes)
{
    const guint count = pv_roots_get_length(roots);
    const guint dimension = pv_roots_get_dimension(roots);
    g_autofree guint *leaders = pv_cluster_boxes(boxes, count, dimension);
    g_autofree guint *next = g_new0(guint, count); /* a chain through each group, from its leader */
    bool has_group = false;
    for (guint i = 0; i < count; i++) {
        if (leaders[i] == i)
            continue;
        next[i] = next[leaders[i]];
        next[leaders[i]] = i;
        has_group = true;
    }
    if (!has_group)
        return pv_roots_ref(roots);

    PvRoots *merged = pv_roots_new_like(roots);
    g_autofree PvInterval *hull = g_new(PvInterval, dimension);
    for (guint i = 0; i < count; i++) {
        if (leaders[i] != i)
            continue;
        const PvRoot first = pv_roots_get(roots, i);
        Group group = {
            {first.status, first.doubt, hull, NULL}, first.status == PV_ROOT_UNIQUE, true};
        memcpy(hull, first.box, dimension * sizeof *hull);
        for (guint member = next[i]; member != 0; member = next[member])
            join_group(&group, hull, pv_roots_get(roots, member), dimension);
        pv_roots_add(merged, next[i] == 0 ? first : finish_group(group));
    }
    return merged;
}

static PvRoots *
dup_parts(const PvRoots *roots)
{
    g_autoptr(PvRoots) sorted = pv_roots_dup_sorted(roots);
    g_autoptr(PvRoots) merged = dup_merged(sorted, pv_roots_get_boxes(sorted));
    return pv_roots_dup_sorted(merged);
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
merge_unproved(const PvHunt *hunt, PvRoots *raw, PvRoots *wide)
{
    const guint dimension = pv_roots_get_dimension(raw);
    if (pv_roots_count(raw, PV_ROOT_POSSIBLE) == 0)
        return pv_roots_ref(raw);
    PvRoots *narrow = pv_roots_new_like(raw);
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
    g_autoptr(PvRoots) merged = dup_merged(unproved, boxes);
    for (guint i = 0; i < pv_roots_get_length(merged); i++) {
        const PvRoot root = pv_roots_get(merged, i);
        pv_roots_add(is_wide(root) ? wide : narrow, root);
    }
    return narrow;
}

static bool
has_single_parameters(const PvEquations *equations, const PvInterval *box)
{
    for (guint axis = 0; axis < equations->inputs->len; axis++) {
        const PvVariable *variable = g_ptr_array_index(equations->variables, axis);
        if (variable->is_integer
                ? box[axis].lo < box[axis].hi
                : !pv_variable_is_unknown(variable) && !pv_variable_contains(variable, box[axis]))
            return false;
    }
    return true;
}

/* A zero on a cut is found from both sides. A proof on the hull shows that it is one. */
static void
add_reproved(PvProver *prover, PvJudge *judge, PvRoot root, PvRoots *roots)
{
    const PvEquations *equations = prover->hunt->equations;
    g_autofree PvInterval *box = g_memdup2(root.box, equations->inputs->len * sizeof *box);
    const PvVerdict verdict = pv_prover_run(prover, box, has_single_parameters(equations, box), 0);
    if (!verdict.fails)
        pv_judge_add(judge,
                     verdict.holds ? (PvRoot){PV_ROOT_UNIQUE, PV_DOUBT_NONE, box, NULL} : root,
                     roots);
}

static PvRoots *
judge_all(const PvHunt *hunt, const PvRoots *raw)
{
    g_autoptr(PvJudge) judge = pv_judge_new(hunt);
    g_auto(PvProver) prover = {0};
    if (hunt->options->method == PV_METHOD_AUTO && !pv_budget_is_stopped(hunt->budget) &&
        pv_roots_count(raw, PV_ROOT_UNIQUE) < pv_roots_get_length(raw))
        pv_prover_init(&prover, hunt);
    prover.steps = NULL;

    PvRoots *roots = pv_roots_new_like(raw);
    for (guint i = 0; i < pv_roots_get_length(raw); i++) {
        const PvRoot root = pv_roots_get(raw, i);
        if (prover.hunt != NULL && root.status != PV_ROOT_UNIQUE && !is_wide(root))
            add_reproved(&prover, judge, root, roots);
        else
            pv_judge_add(judge, root, roots);
    }
    return roots;
}

PvRoots *
pv_harvest(const PvHunt *hunt, const PvRoots *raw)
{
    g_autoptr(PvRoots) sorted = pv_roots_dup_sorted(raw);
    g_autoptr(PvRoots) wide = pv_roots_new(pv_roots_get_dimension(raw));
    g_autoptr(PvRoots) narrow = merge_unproved(hunt, sorted, wide);
    g_autoptr(PvRoots) merged = dup_parts(narrow);
    g_autoptr(PvRoots) judged = judge_all(hunt, merged);

    /* Proofs move and widen boxes a little, and no root may count twice. */
    g_autoptr(PvRoots) roots = dup_parts(judged);
    if (pv_roots_get_length(wide) == 0)
        return g_steal_pointer(&roots);
    if (pv_roots_get_length(roots) == 0 && pv_roots_get_length(wide) == 1)
        return judge_all(hunt, wide);
    pv_roots_add_all(wide, roots);
    return pv_roots_dup_sorted(wide);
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
