#include "ui/figure/light.h"

#include "core/result/normals.h"
#include "ui/figure/layout.h"
#include "ui/figure/palette.h"
#include "ui/figure/slopes.h"

/* In ems: from this size on, boxes are lit face by face. */
#define LEAST_CUBE 0.4
#define LEAST_OUTLINED_CUBE 0.15

/* In boxes: a boundary that is further from a cell than this is not the one that it shows. */
#define FURTHEST_BOUNDARY 4

/* The cosine of the angle by which a normal may turn in one step towards the boundary. Where it
 * turns more, as where the gradient vanishes, the slopes are the better guide. */
#define LEAST_AGREEMENT 0.995
#define GRAZING 0.3 /* near the outline that step is long, and any turn is right */

/* In cells, for differences. */
#define STEP 0.125

/* One cell in so many tells the size of the boxes. */
#define SAMPLING 37

/* The share of the tones at which a colour is itself. */
#define MIDDLING 0.62

/* In tones, from the front of the set to its back. Without outlines, only this tells a face from
 * the one behind it. */
#define FADING 90

/* No light is this dark, so it can mark the cells that wait for the relief's slopes. */
#define UNLIT 0

typedef struct {
    PvStripes stripes;
    const PvRelief *relief;
    const PvProblem *problem;
    GCancellable *cancellable;
    PvVector lamp;
    PvVector gleam; /* the normal that mirrors the lamp */
    guint8 faces[3];
    double grain; /* the size of the boxes, in cells */
    bool is_smooth;
    double fading;
    guint8 *tones;
} Lighting;

/* Cells of one layer that wait to be lit together. */
typedef struct {
    PvNormals *normals;
    guint count;
    gsize cells[PV_LANES];
    PvSpot spots[PV_LANES];
    double nearness[PV_LANES];
} Queue;

PvColor
pv_light_get_color(const PvFigure *figure, guint layer, bool is_shell)
{
    const PvProblem *problem = figure->result->problem;
    const PvPalette palette = pv_figure_get_palette(figure, layer);
    const PvColor white = {1, 1, 1, 1};
    PvColor inside = palette.fill[PV_SHADE_INSIDE];

    if (pv_figure_is_grey(figure))
        return pv_color_mix((PvColor){0, 0, 0, 1}, white,
                            is_shell ? 0.38 - 0.3 * layer / problem->layers->len : 0.95);
    if (layer == 0 && !pv_problem_get_layer(problem, 0)->has_color)
        return palette.fill[is_shell ? PV_SHADE_UNDECIDED : PV_SHADE_INSIDE];

    /* The shell is nearly all that shows, so it has the layer's own colour. */
    inside.alpha = 1;
    return is_shell ? inside : pv_color_mix(inside, white, 0.7);
}

PvColor
pv_light_apply(PvColor color, double tone)
{
    const double share = tone / (PV_N_TONES - 1);
    const double gain = 0.36 + 0.64 * share / MIDDLING;
    const double glare = fdim(share, MIDDLING) / (1 - MIDDLING);
    /* It gains in strength before it pales, or the bright side would look chalky. */
    const double most = 1 / fmax(fmax(color.red, color.green), fmax(color.blue, 0.01));
    const double scale = gain <= 1 ? gain : 1 + (fmin(most, 1.4) - 1) * glare * (2 - glare) * 0.8;
    const PvColor lit = {color.red * scale, color.green * scale, color.blue * scale, 1};

    return pv_color_mix(lit, (PvColor){1, 1, 1, 1}, 0.45 * glare * glare);
}

/* A direction, by how far it goes to the right, up and towards the eye. */
static PvVector
make_direction(const PvSpace *space, double right, double up, double eye)
{
    const double scale = 1 / sqrt(right * right + up * up + eye * eye);
    PvVector direction;

    for (guint i = 0; i < 3; i++)
        direction.at[i] =
            (right * space->right.at[i] - up * space->down.at[i] + eye * space->eye.at[i]) * scale;
    return direction;
}

/* The light wraps around, so that the far side keeps its shape. */
static inline guint8
get_tone(const Lighting *lighting, PvVector normal)
{
    const double diffuse = 0.5 + 0.5 * pv_vector_dot(normal, lighting->lamp);
    double gleam = pv_vector_dot(normal, lighting->gleam);

    gleam *= gleam;
    gleam *= gleam;
    gleam *= gleam;
    gleam *= gleam;
    return (guint8)((PV_N_TONES - 1) *
                    (0.1 + diffuse * (0.3 + 0.47 * diffuse) + 0.12 * gleam * gleam));
}

static const PvFacings *
estimate(const Lighting *lighting, const Queue *queue)
{
    const PvSpace *space = &lighting->relief->space;

    for (guint axis = 0; axis < 3; axis++) {
        const PvInterval range = space->mappings[axis].range;
        const double unit = (range.hi - range.lo) / space->size.at[axis];
        double *points = pv_normals_get_points(queue->normals, space->axes[axis]);

        for (guint i = 0; i < queue->count; i++)
            points[i] = range.lo +
                        unit * pv_space_unproject(space, queue->spots[i], queue->nearness[i], axis);
    }
    return pv_normals_estimate(queue->normals, queue->count);
}

static inline PvVector
get_direction(const PvSpace *space, const PvFacings *facings, guint lane)
{
    return (PvVector){{facings->direction[space->axes[0]][lane],
                       facings->direction[space->axes[1]][lane],
                       facings->direction[space->axes[2]][lane]}};
}

static void
light_queue(const Lighting *lighting, Queue *queue)
{
    const PvSpace *space = &lighting->relief->space;
    const double furthest = FURTHEST_BOUNDARY * (lighting->grain + 1) / STEP;
    const PvFacings *facings = estimate(lighting, queue);
    PvVector outward[PV_LANES];

    /* A Newton step along the line of sight, from the steps of the boxes onto the boundary. It is
     * damped where that line grazes the boundary, and may miss it. */
    for (guint i = 0; i < queue->count; i++) {
        outward[i] = get_direction(space, facings, i);

        const double facing = pv_vector_dot(outward[i], space->eye);
        if (fabs(facings->distance[i]) <= furthest)
            queue->nearness[i] -= STEP * facings->distance[i] * facing / (facing * facing + 0.02);
    }

    facings = estimate(lighting, queue);
    for (guint i = 0; i < queue->count; i++) {
        PvVector normal = get_direction(space, facings, i);
        const double agreement = pv_vector_dot(normal, outward[i]);
        const bool grazes = fabs(pv_vector_dot(outward[i], space->eye)) < GRAZING;

        /* The step may have passed through a surface that has no inside. */
        for (guint axis = 0; axis < 3; axis++)
            normal.at[axis] *= copysign(1, agreement);
        if (fabs(facings->distance[i]) <= furthest &&
            fabs(agreement) >= (grazes ? 0 : LEAST_AGREEMENT))
            lighting->tones[queue->cells[i]] = get_tone(lighting, normal);
    }
    queue->count = 0;
}

static inline guint8
get_face_tone(const Lighting *lighting, const PvStone *stone, guint axis)
{
    const PvSpace *space = &lighting->relief->space;
    const double back = pv_brick_get_back(&space->hull, space, axis);
    const double depth = fabs(pv_brick_get_front(&space->hull, space, axis) - back);
    const double share = fabs(pv_brick_get_front(&stone->brick, space, axis) - back) / (depth + 1);
    const double tone = lighting->faces[axis] + lighting->fading * (share - 0.85);

    return (guint8)CLAMP(tone, UNLIT + 1, PV_N_TONES - 1);
}

static inline void
light_cell(const Lighting *lighting, Queue *queues, gsize cell, PvSpot spot)
{
    const PvRelief *relief = lighting->relief;
    const PvStone *stone = pv_relief_get_stone(relief, relief->owners[cell]);
    Queue *queue = &queues[stone->layer];

    if (!lighting->is_smooth || stone->cuts != 0) {
        const guint face = pv_stone_find_face(stone, &relief->space, spot);
        if (!lighting->is_smooth || stone->cuts >> face & 1) {
            lighting->tones[cell] = get_face_tone(lighting, stone, face);
            return;
        }
    }
    if (queue->normals == NULL)
        return;

    queue->cells[queue->count] = cell;
    queue->spots[queue->count] = spot;
    queue->nearness[queue->count] = relief->nearness[cell];
    if (++queue->count == PV_LANES)
        light_queue(lighting, queue);
}

static bool
is_unlit(const Lighting *lighting, int x, int y)
{
    const gsize cell = (gsize)y * lighting->relief->width + x;
    return lighting->relief->owners[cell] != 0 && lighting->tones[cell] == UNLIT;
}

static void
light_by_slopes(const Lighting *lighting, PvCells rows)
{
    const PvRelief *relief = lighting->relief;
    PvCells across = {relief->width, 0};
    PvCells down = {rows.end, 0};

    for (int y = rows.first; y < rows.end; y++) {
        for (int x = relief->columns.first; x < relief->columns.end; x++) {
            if (is_unlit(lighting, x, y)) {
                across = (PvCells){MIN(across.first, x), MAX(across.end, x + 1)};
                down = (PvCells){MIN(down.first, y), y + 1};
            }
        }
    }
    if (down.end == 0 || g_cancellable_is_cancelled(lighting->cancellable))
        return;

    g_autoptr(PvSlopes) slopes = pv_slopes_new(relief, across, down, lighting->grain);
    for (int y = down.first; y < down.end; y++)
        for (int x = across.first; x < across.end; x++)
            if (is_unlit(lighting, x, y))
                lighting->tones[(gsize)y * relief->width + x] =
                    get_tone(lighting, pv_slopes_get_normal(slopes, x, y));
}

static void
light_stripe(const PvStripes *stripes, guint stripe G_GNUC_UNUSED, PvCells rows)
{
    const Lighting *lighting = (const Lighting *)stripes;
    const PvRelief *relief = lighting->relief;
    const PvProblem *problem = lighting->problem;
    const bool has_normals = lighting->is_smooth && problem->variables->len == 3;
    g_autofree Queue *queues = g_new0(Queue, problem->layers->len);
    double steps[3];

    for (guint i = 0; has_normals && i < 3; i++) {
        const PvInterval range = relief->space.mappings[i].range;
        steps[relief->space.axes[i]] = STEP * (range.hi - range.lo) / relief->space.size.at[i];
    }
    for (guint layer = 0; has_normals && layer < problem->layers->len; layer++)
        queues[layer].normals = pv_normals_new(problem, layer, steps);

    for (int y = rows.first; y < rows.end && !g_cancellable_is_cancelled(lighting->cancellable);
         y++)
        for (int x = relief->columns.first; x < relief->columns.end; x++)
            if (relief->owners[(gsize)y * relief->width + x] != 0)
                light_cell(lighting, queues, (gsize)y * relief->width + x,
                           (PvSpot){x + 0.5, y + 0.5});

    for (guint layer = 0; layer < problem->layers->len; layer++) {
        if (queues[layer].count > 0)
            light_queue(lighting, &queues[layer]);
        g_clear_pointer(&queues[layer].normals, pv_normals_free);
    }
    if (lighting->is_smooth)
        light_by_slopes(lighting, rows);
}

/* The geometric mean of the sizes of the boxes on the set's own boundary, from some of the cells.
 */
static double
measure_grain(const PvRelief *relief)
{
    const gsize end = (gsize)relief->width * relief->rows.end;
    double sum = 0;
    guint count = 0;

    for (gsize i = (gsize)relief->width * relief->rows.first; i < end; i += SAMPLING) {
        const PvStone *stone =
            relief->owners[i] ? pv_relief_get_stone(relief, relief->owners[i]) : NULL;
        if (stone != NULL && (stone->is_shell || stone->cuts == 0)) {
            sum += log(fmax(pv_brick_get_longest(&stone->brick), 1));
            count++;
        }
    }
    return count > 0 ? exp(sum / count) : INFINITY;
}

guint8 *
pv_relief_dup_tones(const PvRelief *relief, const PvFigure *part, double scale,
                    GCancellable *cancellable)
{
    const PvSpace *space = &relief->space;
    const PvProblem *problem = part->result->problem;
    const gsize cells = (gsize)relief->width * relief->height;
    const double least_cube = problem->options.outlines ? LEAST_OUTLINED_CUBE : LEAST_CUBE;
    Lighting lighting = {
        .stripes = pv_relief_get_stripes(relief, light_stripe),
        .relief = relief,
        .problem = problem,
        .cancellable = cancellable,
        .lamp = make_direction(space, -0.45, 0.65, 0.62),
        .gleam = make_direction(space, -0.45, 0.65, 1.62),
        .grain = measure_grain(relief),
        .tones = g_malloc0(cells),
    };

    lighting.is_smooth = lighting.grain < fmax(least_cube * pv_figure_get_em(part) * scale, 2);
    lighting.fading = lighting.is_smooth || problem->options.outlines ? 0 : FADING;
    for (guint i = 0; i < 3; i++) {
        PvVector normal = {0};

        normal.at[i] = copysign(1, space->eye.at[i]);
        lighting.faces[i] = get_tone(&lighting, normal);
    }
    pv_stripes_run(&lighting.stripes);
    return lighting.tones;
}
