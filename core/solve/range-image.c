#include "core/solve/range-image.h"

#include "core/expr/cases.h"
#include "core/solve/domain.h"
#include "core/solve/range-form.h"
#include "core/solve/tiling.h"

/* Cells to a side of the raster. The first and the last reach to infinity. */
#define SIZE 514

/* The boxes of the grid: so many additions' worth, within these. */
#define WORK 6e7
#define LEAST_BOXES 1024
#define MOST_BOXES (512 * 512)
#define MOST_PER_SIDE 8192

/* Loops go around the whole grid, and then around ever smaller blocks, which see within a fold. */
#define LOOP_LEVELS 6
#define NO_AXIS G_MAXUINT

/* The cells that a box's enclosure touches, both ends included. */
typedef struct {
    gint16 left, right, bottom, top;
    bool is_plain; /* it may be part of a loop */
} Cells;

typedef struct {
    int x, y;
} Vertex;

/* A rectangle of the grid, in the plane of two axes through the box `base`. */
typedef struct {
    guint base;
    guint first[2];
    guint last[2];
} Block;

struct PvImager {
    PvRangeSetup *setup;
    PvTiling *tiling;
    PvRangeForm *forms[PV_MOST_TERMS][2]; /* natural and mean-value */
    PvBoxes boxes;
    double edges[PV_MOST_TERMS][SIZE + 1];
    guint axes[2]; /* of the loops */
    guint strides[2];

    GArray *cells;                 /* Cells, for each box that is done */
    GArray *blocks;                /* Block: still to be looked at */
    int outer[SIZE + 1][SIZE + 1]; /* the mixed differences of how many boxes touch each cell */
    bool inner[SIZE][SIZE];
    bool touched[SIZE][SIZE];  /* by the present loop */
    int crossings[SIZE][SIZE]; /* of that loop, just left of each cell's centre */
};

static void
choose_axes(PvImager *imager)
{
    guint found = 0;
    imager->axes[1] = NO_AXIS;
    for (guint axis = 0, stride = 1; axis < imager->tiling->dimension && found < 2; axis++) {
        const PvVariable *variable = pv_range_setup_get_variable(imager->setup, axis);
        const guint count = imager->tiling->sides[axis]->len;
        if (pv_variable_is_unknown(variable) && count > variable->pieces->len) {
            imager->axes[found] = axis;
            imager->strides[found++] = stride;
        }
        stride *= count;
    }
}

static guint
count_sides(const PvImager *imager, guint plane_axis)
{
    return imager->tiling->sides[imager->axes[plane_axis]]->len;
}

/* Blocks of one level overlap by half. */
static void
add_blocks(PvImager *imager, guint base, guint level)
{
    const guint steps = 2U << level;
    const guint counts[] = {count_sides(imager, 0), count_sides(imager, 1)};
    if (MIN(counts[0], counts[1]) < 4 * steps)
        return;
    for (guint i = 0; i + 2 <= steps; i++)
        for (guint j = 0; j + 2 <= steps; j++)
            g_array_append_val(
                imager->blocks,
                ((Block){base,
                         {counts[0] * i / steps, counts[1] * j / steps},
                         {counts[0] * (i + 2) / steps - 1, counts[1] * (j + 2) / steps - 1}}));
}

static void
list_blocks(PvImager *imager)
{
    for (guint level = LOOP_LEVELS; level-- > 0 && imager->axes[1] != NO_AXIS;)
        for (guint base = 0; base < imager->tiling->count; base++)
            if (base / imager->strides[0] % count_sides(imager, 0) == 0 &&
                base / imager->strides[1] % count_sides(imager, 1) == 0)
                add_blocks(imager, base, level);
}

PvImager *
pv_imager_new(PvRangeSetup *setup, PvView frame)
{
    const PvProblem *problem = setup->problem;
    const double boxes = WORK / 8 / pv_graph_get_size(problem->graph);
    PvImager *imager = g_new0(PvImager, 1);
    imager->setup = setup;
    imager->tiling =
        pv_tiling_new(setup, MOST_PER_SIDE, (guint)CLAMP(boxes, LEAST_BOXES, MOST_BOXES));
    imager->cells = g_array_new(false, false, sizeof(Cells));
    imager->blocks = g_array_new(false, false, sizeof(Block));
    pv_boxes_init(&imager->boxes, setup->variables->len, PV_LANES);
    for (guint term = 0; term < PV_MOST_TERMS; term++) {
        const PvNode node = problem->terms[term].node;
        const PvInterval side = term == 0 ? frame.x : frame.y;
        double *edges = imager->edges[term];
        imager->forms[term][0] = pv_range_form_new(setup, node, PV_METHOD_NATURAL);
        imager->forms[term][1] = pv_range_form_new(setup, node, PV_METHOD_MEAN_VALUE);
        edges[0] = -INFINITY;
        for (int i = 1; i < SIZE; i++)
            edges[i] = fmax(edges[i - 1], side.lo + pv_interval_width(side) / (SIZE - 2) * (i - 1));
        edges[SIZE] = INFINITY;
    }
    choose_axes(imager);
    list_blocks(imager);
    return imager;
}

void
pv_imager_free(PvImager *imager)
{
    for (guint i = 0; i < 2 * PV_MOST_TERMS; i++)
        pv_range_form_free(imager->forms[i / 2][i % 2]);
    pv_tiling_free(imager->tiling);
    pv_boxes_clear(&imager->boxes);
    g_array_unref(imager->cells);
    g_array_unref(imager->blocks);
    g_free(imager);
}

/* The cell that holds the value, its lower edge included. */
static gint16
locate(const double *edges, double value)
{
    const double guess = 1 + (value - edges[1]) / (edges[SIZE - 1] - edges[1]) * (SIZE - 2);
    int cell = (int)fmin(fmax(guess, 0), SIZE - 1);
    while (cell > 0 && value < edges[cell])
        cell--;
    while (cell < SIZE - 1 && value >= edges[cell + 1])
        cell++;
    return (gint16)cell;
}

/* Whether the box has points of the typed domain, on each of its faces that a loop may cross. */
static bool
is_in_domain(const PvImager *imager, guint lane)
{
    for (guint axis = 0; axis < imager->boxes.dimension; axis++) {
        const PvVariable *variable = pv_range_setup_get_variable(imager->setup, axis);
        if (pv_interval_is_empty(pv_variable_get_certain_part(
                variable, pv_boxes_get_side(&imager->boxes, lane, axis))))
            return false;
    }
    return true;
}

static void
enclose_batch(PvImager *imager)
{
    const PvBatch batch = pv_tiling_load(imager->tiling, imager->cells->len, &imager->boxes);
    const PvVerdict verdict = pv_range_setup_decide(imager->setup, batch);
    PvFormLanes lanes[PV_MOST_TERMS][2];
    for (guint i = 0; i < 2 * PV_MOST_TERMS; i++)
        pv_range_form_enclose(imager->forms[i / 2][i % 2], batch, &lanes[i / 2][i % 2]);
    imager->setup->stats.boxes += batch.count;
    imager->setup->stats.evaluations += (guint64)2 * PV_MOST_TERMS * batch.count;

    const PvMask plain = verdict.holds & lanes[0][0].continuous & lanes[1][0].continuous;
    for (guint lane = 0; lane < batch.count; lane++) {
        const PvInterval f =
            pv_interval_intersect(lanes[0][0].values[lane], lanes[0][1].values[lane]);
        const PvInterval g =
            pv_interval_intersect(lanes[1][0].values[lane], lanes[1][1].values[lane]);
        Cells cells = {0};
        if ((verdict.fails >> lane & 1) == 0 && !pv_interval_is_empty(f) &&
            !pv_interval_is_empty(g)) {
            cells = (Cells){locate(imager->edges[0], f.lo), locate(imager->edges[0], f.hi),
                            locate(imager->edges[1], g.lo), locate(imager->edges[1], g.hi),
                            (plain >> lane & 1) != 0 && is_in_domain(imager, lane)};
            imager->outer[cells.bottom][cells.left]++;
            imager->outer[cells.bottom][cells.right + 1]--;
            imager->outer[cells.top + 1][cells.left]--;
            imager->outer[cells.top + 1][cells.right + 1]++;
        }
        g_array_append_val(imager->cells, cells);
    }
}

static const Cells *
get_cells(const PvImager *imager, Block block, guint i, guint j)
{
    return &g_array_index(imager->cells, Cells,
                          block.base + i * imager->strides[0] + j * imager->strides[1]);
}

static bool
is_plain(const PvImager *imager, Block block)
{
    for (guint k = 0; k < 2; k++) {
        const GArray *sides = imager->tiling->sides[imager->axes[k]];
        const PvInterval within = {g_array_index(sides, PvInterval, block.first[k]).hi,
                                   g_array_index(sides, PvInterval, block.last[k]).lo};
        if (!pv_variable_contains(pv_range_setup_get_variable(imager->setup, imager->axes[k]),
                                  within))
            return false;
    }
    for (guint j = block.first[1]; j <= block.last[1]; j++)
        for (guint i = block.first[0]; i <= block.last[0]; i++)
            if (!get_cells(imager, block, i, j)->is_plain)
                return false;
    return true;
}

/* The Cells of the boxes along the block's rim, in order. */
static GArray *
dup_loop(const PvImager *imager, Block block)
{
    GArray *loop = g_array_new(false, false, sizeof(Cells));
    guint at[] = {block.first[0], block.first[1]};
    for (guint leg = 0; leg < 4; leg++) {
        const guint k = leg % 2;
        for (; at[k] != (leg < 2 ? block.last[k] : block.first[k]); leg < 2 ? at[k]++ : at[k]--)
            g_array_append_vals(loop, get_cells(imager, block, at[0], at[1]), 1);
    }
    return loop;
}

/* Neighbouring boxes share points, and so their enclosures share a cell. */
static Vertex
get_vertex(const GArray *loop, guint index)
{
    const Cells *a = &g_array_index(loop, Cells, index % loop->len);
    const Cells *b = &g_array_index(loop, Cells, (index + 1) % loop->len);
    return (Vertex){MAX(a->left, b->left), MAX(a->bottom, b->bottom)};
}

/* The path from vertex to vertex, across and then up, stays within one box's cells. So it can be
 * deformed into the image of the loop without passing any cell that is not touched. */
static Cells
trace_loop(PvImager *imager, const GArray *loop)
{
    Cells hull = g_array_index(loop, Cells, 0);
    for (guint i = 0; i < loop->len; i++) {
        const Cells cells = g_array_index(loop, Cells, i);
        hull = (Cells){MIN(hull.left, cells.left), MAX(hull.right, cells.right),
                       MIN(hull.bottom, cells.bottom), MAX(hull.top, cells.top), true};
        for (int y = cells.bottom; y <= cells.top; y++)
            memset(&imager->touched[y][cells.left], true, (gsize)(cells.right - cells.left) + 1);

        const Vertex from = get_vertex(loop, i);
        const Vertex to = get_vertex(loop, i + 1);
        for (int y = MIN(from.y, to.y); y < MAX(from.y, to.y); y++)
            imager->crossings[y][to.x] += to.y > from.y ? 1 : -1;
    }
    return hull;
}

static void
fill_block(PvImager *imager, Block block)
{
    if (!is_plain(imager, block))
        return;
    g_autoptr(GArray) loop = dup_loop(imager, block);
    const Cells hull = trace_loop(imager, loop);
    for (int y = hull.bottom; y <= hull.top; y++) {
        for (int x = hull.left, winding = 0; x <= hull.right; x++) {
            winding += imager->crossings[y][x];
            imager->inner[y][x] |= winding != 0 && !imager->touched[y][x];
            imager->crossings[y][x] = 0;
            imager->touched[y][x] = false;
        }
    }
}

bool
pv_imager_advance(PvImager *imager)
{
    if (imager->cells->len < imager->tiling->count) {
        enclose_batch(imager);
        return true;
    }
    if (imager->blocks->len == 0)
        return false;
    fill_block(imager, g_array_index(imager->blocks, Block, imager->blocks->len - 1));
    g_array_set_size(imager->blocks, imager->blocks->len - 1);
    return true;
}

static void
add_patch(PvRangeImage *image, PvImagePatch patch, PvView hull)
{
    patch.box = (PvView){pv_interval_intersect(patch.box.x, hull.x),
                         pv_interval_intersect(patch.box.y, hull.y)};
    if (pv_interval_is_empty(patch.box.x) || pv_interval_is_empty(patch.box.y))
        return;
    const bool is_bounded =
        pv_interval_is_bounded(patch.box.x) && pv_interval_is_bounded(patch.box.y);
    const PvInterval area = is_bounded ? pv_interval_mul(pv_interval_length(patch.box.x),
                                                         pv_interval_length(patch.box.y))
                                       : PV_ENTIRE;
    image->area = pv_interval_add(image->area, (PvInterval){patch.is_inner ? area.lo : 0, area.hi});
    g_array_append_val(image->patches, patch);
}

PvRangeImage
pv_imager_dup_image(const PvImager *imager, PvView hull)
{
    PvRangeImage image = {g_array_new(false, false, sizeof(PvImagePatch)), pv_point(0)};
    int columns[SIZE] = {0};
    for (int y = 0; y < SIZE; y++) {
        const PvInterval row = {imager->edges[1][y], imager->edges[1][y + 1]};
        for (int x = 0, first = 0, count = 0, kind = 0; x <= SIZE; x++) {
            if (x < SIZE)
                count += columns[x] += imager->outer[y][x];
            const int next = x == SIZE || count == 0 ? 0 : 1 + imager->inner[y][x];
            if (next == kind)
                continue;
            const PvInterval run = {imager->edges[0][first], imager->edges[0][x]};
            if (kind > 0)
                add_patch(&image, (PvImagePatch){{run, row}, kind == 2}, hull);
            first = x;
            kind = next;
        }
    }
    return image;
}
