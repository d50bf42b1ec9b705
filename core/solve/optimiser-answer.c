/* From the optimiser's lists to its candidates and its record. */
#include "core/interval/box.h"
#include "core/solve/cluster.h"
#include "core/solve/kkt.h"
#include "core/solve/optimiser-private.h"

/* The tests leave slits between the boxes around one optimiser. Boxes count as touching within
 * their own width, up to the last of these, and always within the first. */
#define LEAST_SLIT 1e-7
#define MOST_SLIT 1e-3

#define MOST_PROOFS 4096

/* An unfinished search with more cells than its grid has squares reports their hulls by square. */
#define FINEST_GRID 64

/* In many dimensions, grouping compares nearly all pairs of cells. So many comparisons of sides
 * take a few milliseconds. */
#define QUICK_COMPARISONS 1e8

/* A candidate in the making: a cell with the hull of some, and whether it is proved unique. */
typedef struct {
    PvCell *cell;
    bool is_unique;
} Group;

static void
group_clear(Group *group)
{
    g_free(group->cell);
}

static PvInterval *
dup_padded(const PvOptimiser *optimiser, const GPtrArray *cells)
{
    const gsize dimension = optimiser->dimension;
    PvInterval *boxes = g_new(PvInterval, cells->len * dimension);
    for (gsize i = 0; i < cells->len; i++) {
        const PvInterval *sides = ((const PvCell *)g_ptr_array_index(cells, i))->sides;
        double slit = LEAST_SLIT;
        for (guint axis = 0; axis < dimension; axis++)
            slit = MAX(slit, MIN(pv_interval_width(sides[axis]), MOST_SLIT));
        slit *= optimiser->quest.method != PV_METHOD_BASIC;
        for (guint axis = 0; axis < dimension; axis++)
            boxes[i * dimension + axis] =
                (PvInterval){sides[axis].lo - slit, sides[axis].hi + slit};
    }
    return boxes;
}

static void
absorb(PvCell *hull, const PvCell *cell, guint dimension)
{
    hull->values = pv_interval_hull(hull->values, cell->values);
    hull->program = hull->program == cell->program ? hull->program : G_MAXUINT;
    pv_box_take_in(hull->sides, cell->sides, dimension);
}

/* The side of a grid with as many squares as cells can be grouped at once. */
static guint
choose_grid(guint dimension)
{
    return (guint)CLAMP(pow(QUICK_COMPARISONS / MAX(dimension, 1), 0.25), 1, FINEST_GRID);
}

/* Group: one for the cells that touch, or one for all if they are many and the search is stopped.
 * One that mixes programs has G_MAXUINT for its program. */
static GArray *
group_cells(const PvOptimiser *optimiser, const GPtrArray *cells, guint **members)
{
    g_autofree PvInterval *boxes = dup_padded(optimiser, cells);
    const guint grid = choose_grid(optimiser->dimension);
    const atomic_bool *stop = cells->len > grid * grid ? &optimiser->quest.budget->stop : NULL;
    guint *places = *members =
        pv_cluster_boxes_until(stop, boxes, cells->len, optimiser->dimension);
    GArray *groups = g_array_new(false, false, sizeof(Group));
    g_array_set_clear_func(groups, (GDestroyNotify)group_clear);
    for (guint i = 0; i < cells->len; i++) {
        const PvCell *cell = g_ptr_array_index(cells, i);
        if (places[i] == i) {
            places[i] = groups->len;
            g_array_append_val(
                groups, ((Group){g_memdup2(cell, pv_cell_get_size(optimiser->dimension)), false}));
            continue;
        }
        places[i] = places[places[i]];
        absorb(g_array_index(groups, Group, places[i]).cell, cell, optimiser->dimension);
    }
    return groups;
}

static PvRoots *
list_groups(const PvOptimiser *optimiser, const GArray *groups, PvDoubt doubt)
{
    g_autoptr(PvRoots) roots = pv_roots_new(optimiser->dimension);
    for (guint i = 0; i < groups->len; i++) {
        const Group *group = &g_array_index(groups, Group, i);
        if (group->cell->values.lo <= optimiser->threshold)
            pv_roots_add(roots,
                         group->is_unique
                             ? (PvRoot){PV_ROOT_UNIQUE, PV_DOUBT_NONE, group->cell->sides, NULL}
                             : (PvRoot){PV_ROOT_POSSIBLE, doubt, group->cell->sides, NULL});
    }
    return pv_roots_dup_sorted(roots);
}

static bool
is_witness(const PvOptimiser *optimiser, const PvCell *cell)
{
    for (guint axis = 0; axis < optimiser->dimension; axis++)
        if (optimiser->witness == NULL || cell->sides[axis].lo < cell->sides[axis].hi ||
            !pv_interval_equal(cell->sides[axis], optimiser->witness[axis]))
            return false;
    return true;
}

static PvKkt *
get_proof(const PvOptimiser *optimiser, PvKkt **proofs, guint program)
{
    if (proofs[program] == NULL)
        proofs[program] = pv_kkt_new(g_ptr_array_index(optimiser->programs, program),
                                     optimiser->quest.kernels, optimiser->quest.budget);
    return proofs[program];
}

/* A local minimiser of one case is none of the problem if another case leads downhill from it. */
static bool
is_clear_of_other_cases(const PvOptimiser *optimiser, PvKkt **proofs, const PvCell *cell)
{
    for (guint i = 0; i < optimiser->programs->len; i++)
        if (i != cell->program && !pv_kkt_rules_out(get_proof(optimiser, proofs, i), cell->sides))
            return false;
    return true;
}

static void
isolate(PvOptimiser *optimiser, PvKkt **proofs, Group *group)
{
    const PvQuest *quest = &optimiser->quest;
    PvCell *cell = group->cell;
    if (cell->program == G_MAXUINT ||
        ((const PvProgram *)g_ptr_array_index(optimiser->programs, cell->program))->gradient ==
            NULL)
        return;
    const gsize size = pv_cell_get_size(optimiser->dimension);
    g_autofree PvCell *whole = g_memdup2(cell, size);
    group->is_unique =
        pv_kkt_isolate(get_proof(optimiser, proofs, cell->program), cell->sides, &cell->values) &&
        is_clear_of_other_cases(optimiser, proofs, cell);
    if (!group->is_unique) {
        memcpy(cell, whole, size);
        return;
    }
    if (cell->values.hi < optimiser->threshold) {
        optimiser->threshold = cell->values.hi;
        g_free(optimiser->witness);
        optimiser->witness = g_memdup2(cell->sides, optimiser->dimension * sizeof(PvInterval));
    }
    pv_quest_record(quest, (PvStep){.action = PV_ACTION_ISOLATE,
                                    .cause = PV_CAUSE_IMAGE_INSIDE,
                                    .verdict = PV_BOX_KEPT,
                                    .box = whole->sides,
                                    .ranges = &cell->values,
                                    .optimum = pv_optimiser_get_bounds(optimiser),
                                    .part_count = 1,
                                    .parts = &(PvStepPart){PV_FATE_UNIQUE, cell->sides}});
}

/* The cells of a group that is proved give way to its one tiny cell. Returns the groups. */
static GArray *
prove_groups(PvOptimiser *optimiser, PvKkt **proofs)
{
    g_autofree guint *members = NULL;
    g_autoptr(GPtrArray) cells = optimiser->settled;
    GArray *groups = group_cells(optimiser, cells, &members);
    optimiser->settled = g_ptr_array_new();
    for (guint i = 0; i < groups->len; i++) {
        Group *group = &g_array_index(groups, Group, i);
        if (i < MOST_PROOFS && optimiser->quest.method != PV_METHOD_BASIC &&
            !pv_budget_is_stopped(optimiser->quest.budget))
            isolate(optimiser, proofs, group);
        if (group->is_unique)
            g_ptr_array_add(optimiser->settled,
                            g_memdup2(group->cell, pv_cell_get_size(optimiser->dimension)));
    }
    for (guint i = 0; i < cells->len; i++) {
        if (g_array_index(groups, Group, members[i]).is_unique)
            g_free(g_ptr_array_index(cells, i));
        else
            g_ptr_array_add(optimiser->settled, g_ptr_array_index(cells, i));
    }
    return groups;
}

void
pv_optimiser_conclude(PvOptimiser *optimiser)
{
    g_autofree PvKkt **proofs = g_new0(PvKkt *, optimiser->programs->len);
    g_autoptr(GArray) groups = prove_groups(optimiser, proofs);

    /* Two groups may have come to the same minimiser. */
    g_autofree guint *members = NULL;
    g_autoptr(GArray) again = group_cells(optimiser, optimiser->settled, &members);
    if (again->len < groups->len && !pv_budget_is_stopped(optimiser->quest.budget)) {
        g_array_unref(groups);
        groups = prove_groups(optimiser, proofs);
    }
    for (guint i = 0; i < optimiser->programs->len; i++)
        pv_kkt_free(proofs[i]);

    optimiser->settled_floor = INFINITY;
    for (guint i = 0; i < groups->len; i++)
        optimiser->settled_floor =
            MIN(optimiser->settled_floor, g_array_index(groups, Group, i).cell->values.lo);
    /* A single feasible point that is as good as any can be. */
    for (guint i = 0; i < groups->len && optimiser->settled_floor >= optimiser->threshold; i++)
        g_array_index(groups, Group, i).is_unique |=
            is_witness(optimiser, g_array_index(groups, Group, i).cell);
    optimiser->candidates = list_groups(optimiser, groups, PV_DOUBT_NONE);
}

/* The cells that are as good as the threshold, borrowed; those that wait come first. */
static GPtrArray *
list_cells(const PvOptimiser *optimiser, guint *waiting)
{
    GPtrArray *cells = g_ptr_array_new();
    const GPtrArray *lists[] = {optimiser->waiting, optimiser->settled};
    for (guint list = 0; list < G_N_ELEMENTS(lists); list++) {
        *waiting = cells->len;
        for (guint i = 0; i < lists[list]->len; i++)
            if (((const PvCell *)g_ptr_array_index(lists[list], i))->values.lo <=
                optimiser->threshold)
                g_ptr_array_add(cells, g_ptr_array_index(lists[list], i));
    }
    return cells;
}

static guint
find_square(const PvCell *cell, const PvCell *whole, guint dimension, guint grid)
{
    guint square = 0;
    for (guint axis = 0; axis < MIN(dimension, 2); axis++) {
        const double share =
            (cell->sides[axis].lo - whole->sides[axis].lo) / pv_interval_width(whole->sides[axis]);
        square = square * grid + (share > 0 && share <= 1 ? (guint)(share * (grid - 1)) : 0);
    }
    return square;
}

static GPtrArray *
dup_coarse(const GPtrArray *cells, guint dimension, guint grid)
{
    const gsize size = pv_cell_get_size(dimension);
    g_autofree PvCell *whole = g_memdup2(g_ptr_array_index(cells, 0), size);
    for (guint i = 0; i < cells->len; i++)
        absorb(whole, g_ptr_array_index(cells, i), dimension);

    GPtrArray *hulls = g_ptr_array_new_with_free_func(g_free);
    g_autofree PvCell **squares = g_new0(PvCell *, (gsize)grid * grid);
    for (guint i = 0; i < cells->len; i++) {
        const PvCell *cell = g_ptr_array_index(cells, i);
        PvCell **hull = &squares[find_square(cell, whole, dimension, grid)];
        if (*hull == NULL)
            g_ptr_array_add(hulls, *hull = g_memdup2(cell, size));
        absorb(*hull, cell, dimension);
    }
    return hulls;
}

PvRoots *
pv_optimiser_dup_candidates(const PvOptimiser *optimiser)
{
    if (optimiser->candidates != NULL)
        return pv_roots_ref(optimiser->candidates);
    guint waiting;
    g_autofree guint *members = NULL;
    g_autoptr(GPtrArray) cells = list_cells(optimiser, &waiting);
    const guint grid = choose_grid(optimiser->dimension);
    g_autoptr(GPtrArray) shown = cells->len > grid * grid
                                     ? dup_coarse(cells, optimiser->dimension, grid)
                                     : g_ptr_array_ref(cells);
    g_autoptr(GArray) groups = group_cells(optimiser, shown, &members);
    return list_groups(optimiser, groups, PV_DOUBT_UNFINISHED);
}

PvOptimum *
pv_optimiser_dup_optimum(const PvOptimiser *optimiser)
{
    const PvOptimum *record = optimiser->record;
    PvOptimum *optimum = pv_optimum_new();
    optimum->value = pv_optimiser_get_value(optimiser);
    optimum->ending = optimiser->ending;
    optimum->witness = g_memdup2(optimiser->witness, optimiser->dimension * sizeof(PvInterval));
    g_array_append_vals(optimum->history, record->history->data, record->history->len);
    g_array_append_vals(optimum->notes, record->notes->data, record->notes->len);
    g_array_append_vals(optimum->sides, record->sides->data, record->sides->len);

    guint waiting;
    g_autoptr(GPtrArray) cells = list_cells(optimiser, &waiting);
    for (guint i = 0; i < cells->len; i++) {
        const PvCell *cell = g_ptr_array_index(cells, i);
        g_array_append_val(optimum->notes,
                           ((PvBoxNote){i < waiting ? PV_BOX_WAITING : PV_BOX_KEPT, cell->values}));
        g_array_append_vals(optimum->sides, cell->sides, optimiser->dimension);
    }
    for (guint i = 0; optimiser->quest.is_maximum && i < optimum->notes->len; i++) {
        PvBoxNote *note = &g_array_index(optimum->notes, PvBoxNote, i);
        note->values = pv_interval_neg(note->values);
    }
    return optimum;
}
