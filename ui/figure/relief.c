#include "ui/figure/relief.h"

#include "ui/figure/walk.h"

/* A cursor goes through a tree in one order only. To go from front to back, so that what is hidden
 * can be passed over, the top of the tree is walked once for each of so many slabs of nearness. */
#define SLABS 12

/* A branch goes with one slab as a whole once it is this share of the space or less. */
#define CHUNK_SHARE (1.01 / 16)

/* Enough that rounding leaves no cracks between boxes. */
#define SEALING_GROWTH 0.01

#define ALL_AXES 7

/* Neighbours in a row, which are worked on together. */
#define GROUP 4
typedef float Depths __attribute__((vector_size(GROUP * sizeof(float))));
typedef gint32 Choices __attribute__((vector_size(GROUP * sizeof(gint32))));

typedef struct {
    int first;
    Choices is_wanted;
} Group;

typedef struct {
    PvStripes stripes;
    PvRelief *relief;
    const PvFigure *part;
    GCancellable *cancellable;
} Carving;

/* One thread's share of it. */
typedef struct {
    PvRelief *relief;
    const PvSpace *space;
    guint stripe;
    PvCells columns;
    PvCells rows;
    bool is_projected;
    guint layer;
    bool has_shell; /* that layer */
    PvInterval slab;
} Carver;

/* Where a brick may show. */
typedef struct {
    PvCells x;
    PvCells y;
    PvInterval nearness;
} Shadow;

/* The cells of `limits` whose middles are within `radius` of `middle`. */
static inline PvCells
get_cells(double middle, double radius, PvCells limits)
{
    const double first = CLAMP(middle - radius + 0.4999, limits.first, limits.end);
    const double end = CLAMP(middle + radius + 0.5001, limits.first, limits.end);

    return (PvCells){(int)first, (int)end};
}

static inline Shadow
get_shadow(const Carver *carver, const PvBrick *brick)
{
    const PvSpace *space = carver->space;
    PvVector middle;
    double across = 0.5;
    double down = 0.5;
    double deep = 0;

    for (guint i = 0; i < 3; i++) {
        const double half = (brick->hi.at[i] - brick->lo.at[i]) / 2;

        middle.at[i] = brick->lo.at[i] + half;
        across += half * fabs(space->right.at[i]);
        down += half * fabs(space->down.at[i]);
        deep += (half + space->reach.at[i]) * fabs(space->eye.at[i]);
    }

    const PvSpot spot = pv_space_project(space, middle);
    const double nearness = pv_vector_dot(middle, space->eye);
    return (Shadow){get_cells(spot.x, across, carver->columns),
                    get_cells(spot.y, down, carver->rows),
                    {nearness - deep, nearness + deep}};
}

/* The group for the cells of a shadow from `next` on. It starts earlier where the row ends. */
static inline Group
get_group(const Carver *carver, const Shadow *shadow, int next)
{
    const int first = MIN(next, carver->columns.end - GROUP);
    const Choices columns = (Choices){0, 1, 2, 3} + first;

    return (Group){first, (columns >= next) & (columns < shadow->x.end)};
}

static inline bool
is_any(Choices choices)
{
    guint64 halves[2];

    memcpy(halves, &choices, sizeof halves);
    return (halves[0] | halves[1]) != 0;
}

static inline bool
is_hidden(const Carver *carver, const Shadow *shadow)
{
    const float nearest = (float)(shadow->nearness.hi + pv_relief_get_advantage(false, true));

    for (int y = shadow->y.first; y < shadow->y.end; y++) {
        const float *row = carver->relief->nearness + (gsize)y * carver->relief->width;
        Choices is_open = {0};

        for (int next = shadow->x.first; next < shadow->x.end; next += GROUP) {
            const Group group = get_group(carver, shadow, next);
            Depths nearness;

            memcpy(&nearness, row + group.first, sizeof nearness);
            is_open |= (nearness < nearest) & group.is_wanted;
        }
        if (is_any(is_open))
            return false;
    }
    return true;
}

/* The nearness at which lines of sight meet the front along one axis. */
typedef struct {
    double front;  /* at the top left cell */
    double across; /* from one cell to the next */
    double down;
    float thickness; /* from there to the back */
} Planes;

/* The inside must not grow over a shell, but for rising to the level of a cut in a projection.
 * Without a shell, nothing else would keep a thin set from being lost. */
static inline guint8
choose_grown(const Carver *carver, const PvStone *stone)
{
    if (stone->is_shell || !carver->has_shell)
        return ALL_AXES;
    return carver->is_projected ? stone->cuts : 0;
}

/* Of the front and of the back along an axis. */
static inline double
get_growth(const PvSpace *space, const PvStone *stone, guint axis)
{
    return space->reach.at[axis] * (stone->grown >> axis & 1 ? 1 : SEALING_GROWTH);
}

static inline Planes
get_planes(const Carver *carver, const PvStone *stone, guint axis)
{
    const PvSpace *space = carver->space;
    const double slope = space->slope.at[axis];
    const double growth = get_growth(space, stone, axis) * fabs(slope);
    const double start = pv_space_unproject(space, (PvSpot){0.5, 0.5}, 0, axis);

    return (Planes){
        .front = (pv_brick_get_front(&stone->brick, space, axis) - start) * slope + growth,
        .thickness = (float)((stone->brick.hi.at[axis] - stone->brick.lo.at[axis]) * fabs(slope) +
                             2 * growth),
        .across = -space->right.at[axis] * slope,
        .down = -space->down.at[axis] * slope,
    };
}

static inline Depths
get_fronts(const Planes *planes, int x, int y)
{
    return (float)(planes->front + y * planes->down + x * planes->across) +
           (Depths){0, 1, 2, 3} * (float)planes->across;
}

static inline Choices
choose(Choices mask, Choices wanted, Choices other)
{
    return (wanted & mask) | (other & ~mask);
}

static inline Depths
get_least(Depths a, Depths b)
{
    return (Depths)choose(a < b, (Choices)a, (Choices)b);
}

static inline void
lay_stone(const Carver *carver, const PvStone *stone, const Shadow *shadow)
{
    const PvRelief *relief = carver->relief;
    GArray *stones = relief->stones[carver->stripe];
    const Choices owner = (Choices){0} + (gint32)pv_relief_make_owner(carver->stripe, stones->len);
    const float advantage = (float)pv_relief_get_advantage(carver->is_projected, stone->is_shell);
    const Planes planes[] = {get_planes(carver, stone, 0), get_planes(carver, stone, 1),
                             get_planes(carver, stone, 2)};
    Choices shows = {0};

    for (int y = shadow->y.first; y < shadow->y.end; y++) {
        for (int next = shadow->x.first; next < shadow->x.end; next += GROUP) {
            const Group group = get_group(carver, shadow, next);
            const int x = group.first;
            const gsize cell = (gsize)y * relief->width + x;
            const Depths a = get_fronts(&planes[0], x, y);
            const Depths b = get_fronts(&planes[1], x, y);
            const Depths c = get_fronts(&planes[2], x, y);
            const Depths enters = get_least(a, get_least(b, c));
            Depths nearness;
            Choices owners;

            memcpy(&nearness, relief->nearness + cell, sizeof nearness);
            memcpy(&owners, relief->owners + cell, sizeof owners);

            const Choices wins = (enters + advantage > nearness) &
                                 (enters >= a - planes[0].thickness) &
                                 (enters >= b - planes[1].thickness) &
                                 (enters >= c - planes[2].thickness) & group.is_wanted;
            nearness = (Depths)choose(wins, (Choices)(enters + advantage), (Choices)nearness);
            owners = choose(wins, owner, owners);
            shows |= wins;
            memcpy(relief->nearness + cell, &nearness, sizeof nearness);
            memcpy(relief->owners + cell, &owners, sizeof owners);
        }
    }
    if (is_any(shows))
        g_array_append_val(stones, *stone);
}

static void
lay_pieces(const Carver *carver, const PvBrick *pieces, guint count, bool is_shell)
{
    for (guint i = 0; i < count; i++) {
        const Shadow shadow = get_shadow(carver, &pieces[i]);
        if (is_hidden(carver, &shadow))
            continue;

        PvStone stone = {pieces[i], carver->layer, is_shell, 0, 0};
        for (guint axis = 0; axis < 3; axis++)
            if (pv_space_is_cut_at(carver->space, &pieces[i], axis))
                stone.cuts |= (guint8)(1 << axis);
        stone.grown = choose_grown(carver, &stone);
        lay_stone(carver, &stone, &shadow);
    }
}

/* Whether a node, or something below it, goes with the present slab. */
static inline bool
is_due(const Carver *carver, const Shadow *shadow, bool is_whole)
{
    return shadow->nearness.hi > carver->slab.lo &&
           (is_whole ? shadow->nearness.hi : shadow->nearness.lo) <= carver->slab.hi;
}

static inline bool
is_chunk(const PvSpace *space, const PvBrick *brick)
{
    for (guint i = 0; i < 3; i++)
        if (brick->hi.at[i] - brick->lo.at[i] > CHUNK_SHARE * space->size.at[i])
            return false;
    return true;
}

static inline bool
is_within(const PvBrick *brick, const PvBrick *other)
{
    for (guint i = 0; i < 3; i++)
        if (brick->lo.at[i] < other->lo.at[i] || brick->hi.at[i] > other->hi.at[i])
            return false;
    return true;
}

/* Of a branch that is within a cell. False where the nodes below it have to be seen. */
static bool
lay_branch(const Carver *carver, const PvCursor *cursor, const PvBrick *pieces, guint count)
{
    const bool is_shell =
        pv_cursor_holds(cursor, PV_CLASS_UNDECIDED) || pv_cursor_holds(cursor, PV_CLASS_CROSSED);

    /* In a projection, whether the inside covers it takes a closer look. */
    if (carver->is_projected && pv_cursor_holds(cursor, PV_CLASS_INSIDE))
        return false;
    if (is_shell || pv_cursor_holds(cursor, PV_CLASS_INSIDE))
        lay_pieces(carver, pieces, count, is_shell);
    return true;
}

/* False likewise. `chunk` is the last one that was found due. */
static inline bool
carve_node(const Carver *carver, const PvCursor *cursor, const PvInterval *box, PvBrick *chunk)
{
    const bool is_leaf = pv_cursor_is_leaf(cursor);
    const PvClass class = is_leaf ? pv_cursor_get_class(cursor) : PV_CLASS_UNDECIDED;
    PvBrick brick;
    PvBrick remains[3];

    if (class == PV_CLASS_OUTSIDE || !pv_space_place(carver->space, box, &brick))
        return true;
    if (!is_within(&brick, chunk)) {
        const Shadow shadow = get_shadow(carver, &brick);
        const bool is_whole = is_leaf || is_chunk(carver->space, &brick);

        if (!is_due(carver, &shadow, is_whole))
            return true;
        if (is_whole)
            *chunk = brick;
    }

    const bool has_cutaway = carver->space->has_cutaway;
    const guint count = has_cutaway ? pv_space_cut(carver->space, &brick, remains) : 1;
    const PvBrick *pieces = has_cutaway ? remains : &brick;
    const double size = pv_brick_get_longest(&brick);
    if (is_leaf || count == 0) {
        lay_pieces(carver, pieces, count, class != PV_CLASS_INSIDE);
        return true;
    }
    if (size <= 1)
        return lay_branch(carver, cursor, pieces, count);

    const Shadow shadow = get_shadow(carver, &brick);
    return is_hidden(carver, &shadow);
}

static void
carve_slab(Carver *carver, const PvPaving *paving, GCancellable *cancellable)
{
    g_autoptr(PvCursor) cursor = pv_cursor_new(paving);
    const PvInterval *box = pv_cursor_get_box(cursor);
    PvBrick chunk = {.lo = {{INFINITY}}};

    carver->has_shell = pv_paving_get_count(paving, PV_CLASS_UNDECIDED) +
                            pv_paving_get_count(paving, PV_CLASS_CROSSED) >
                        0;
    for (guint steps = 0; pv_cursor_next(cursor); steps++) {
        if (steps % PV_WALK_POLL == 0 && g_cancellable_is_cancelled(cancellable))
            return;
        if (carve_node(carver, cursor, box, &chunk))
            pv_cursor_skip(cursor);
    }
}

static void
carve_stripe(const PvStripes *stripes, guint stripe, PvCells rows)
{
    const Carving *carving = (const Carving *)stripes;
    const PvFigure *part = carving->part;
    PvRelief *relief = carving->relief;
    Carver carver = {relief, &relief->space,
                     stripe, relief->columns,
                     rows,   .is_projected = part->result->problem->variables->len > 3};
    const PvInterval all = get_shadow(&carver, &(PvBrick){.hi = relief->space.size}).nearness;
    const double thickness = (all.hi - all.lo) / SLABS;

    for (int y = rows.first; y < rows.end; y++)
        for (int x = relief->columns.first; x < relief->columns.end; x++)
            relief->nearness[(gsize)y * relief->width + x] = -INFINITY;
    relief->stones[stripe] = g_array_new(false, false, sizeof(PvStone));

    for (int slab = SLABS; slab-- > 0;) {
        carver.slab = (PvInterval){slab > 0 ? all.lo + slab * thickness : -INFINITY,
                                   slab + 1 < SLABS ? all.lo + (slab + 1) * thickness : INFINITY};
        for (carver.layer = 0; carver.layer < pv_figure_count_layers(part); carver.layer++)
            if (pv_figure_shows_layer(part, carver.layer))
                carve_slab(&carver, pv_result_get_paving(part->result, carver.layer),
                           carving->cancellable);
    }
}

guint
pv_stone_find_face(const PvStone *stone, const PvSpace *space, PvSpot spot)
{
    double enters[3];

    for (guint i = 0; i < 3; i++)
        enters[i] =
            (pv_brick_get_front(&stone->brick, space, i) - pv_space_unproject(space, spot, 0, i)) *
                space->slope.at[i] +
            get_growth(space, stone, i) * fabs(space->slope.at[i]);
    return enters[2] <= MIN(enters[0], enters[1]) ? 2 : enters[1] < enters[0];
}

guint64
pv_relief_count_boxes(const PvFigure *part)
{
    guint64 boxes = 0;

    for (guint layer = 0; layer < pv_figure_count_layers(part); layer++)
        if (pv_figure_shows_layer(part, layer))
            boxes += pv_paving_get_total(pv_result_get_paving(part->result, layer));
    return boxes;
}

static void
find_bounds(PvRelief *relief)
{
    const Carver all = {
        .space = &relief->space, .columns = {0, relief->width}, .rows = {0, relief->height}};
    const Shadow shadow = get_shadow(&all, &relief->space.hull);

    if (!relief->space.has_hull || relief->width < GROUP)
        return;
    relief->columns =
        (PvCells){MAX(shadow.x.first - GROUP, 0), MIN(shadow.x.end + GROUP, relief->width)};
    relief->rows = shadow.y;
}

PvRelief *
pv_relief_new(const PvFigure *part, double scale, int width, int height, GCancellable *cancellable)
{
    const gsize cells = (gsize)width * height;
    PvRelief *relief = g_new(PvRelief, 1);

    *relief = (PvRelief){
        .space = pv_space_make(part, scale),
        .width = width,
        .height = height,
        .nearness = g_new(float, cells),
        .owners = g_new0(guint32, cells),
    };

    find_bounds(relief);

    Carving carving = {pv_relief_get_stripes(relief, carve_stripe), relief, part, cancellable};
    carving.stripes.boxes += pv_relief_count_boxes(part);
    pv_stripes_run(&carving.stripes);
    return relief;
}

void
pv_relief_free(PvRelief *relief)
{
    for (guint i = 0; i < PV_MOST_STRIPES; i++)
        g_clear_pointer(&relief->stones[i], g_array_unref);
    g_free(relief->nearness);
    g_free(relief->owners);
    g_free(relief);
}
