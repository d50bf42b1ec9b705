#include "core/result/landscape.h"

#include <float.h>

#include "core/expr/evaluator.h"

/* In additions, for the whole grid: some tens of milliseconds. */
#define MOST_COST 1e8

/* Levels are chosen from about so many samples. */
#define POLLED 4000

/* The grid has a rim of points without a value, so that every outline closes. */
struct PvLandscape {
    int width, height; /* in points, with the rim */
    double *values;    /* row by row; NaN for none */
};

typedef struct {
    int x, y;
} Point;

static double
get_value(const PvLandscape *landscape, Point point)
{
    return landscape->values[(gsize)point.y * landscape->width + point.x];
}

static double
get_share(int index, int points)
{
    return (index - 1.0) / (points - 3);
}

static PvInterval
get_place(PvInterval side, int index, int points)
{
    const double share = get_share(index, points);
    return pv_point(CLAMP(side.lo * (1 - share) + side.hi * share, side.lo, side.hi));
}

static void
sample_row(PvLandscape *landscape, const PvSurvey *survey, PvEvaluator *evaluator, PvBoxes *boxes,
           int row)
{
    const guint *axes = survey->problem->options.axes;
    double *values = landscape->values + (gsize)row * landscape->width;
    for (int first = 1; first < landscape->width - 1; first += PV_LANES) {
        boxes->count = MIN(PV_LANES, (guint)(landscape->width - 1 - first));
        for (guint lane = 0; lane < boxes->count; lane++) {
            pv_boxes_set_side(boxes, lane, axes[0],
                              get_place(survey->area.x, first + (int)lane, landscape->width));
            pv_boxes_set_side(boxes, lane, axes[1],
                              get_place(survey->area.y, row, landscape->height));
        }
        pv_evaluator_start(evaluator, pv_boxes_get_batch(boxes, 0));
        const PvLanes *lanes = pv_evaluator_run(evaluator, 0).left;
        for (guint lane = 0; lane < boxes->count; lane++)
            if (!(lanes->empty & pv_mask_of(lane)))
                values[first + lane] = lanes->lo[lane] / 2 + lanes->hi[lane] / 2;
    }
}

static PvTape *
tape_new(const PvSurvey *survey)
{
    g_autoptr(GArray) inputs = pv_problem_dup_inputs(survey->problem);
    g_autoptr(GArray) terms = g_array_new(false, false, sizeof(PvTerms));
    g_array_append_val(terms, ((PvTerms){survey->node, survey->node}));
    return pv_tape_new(survey->problem->graph, inputs, terms, PV_REUSE_REGISTERS);
}

static PvLandscape *
blank_new(const PvSurvey *survey, double cost)
{
    const double shrinking = fmin(sqrt(MOST_COST / (cost * survey->columns * survey->rows)), 1);
    PvLandscape *landscape = g_new(PvLandscape, 1);
    landscape->width = (int)ceil(survey->columns * shrinking) + 3;
    landscape->height = (int)ceil(survey->rows * shrinking) + 3;

    const gsize count = (gsize)landscape->width * landscape->height;
    landscape->values = g_new(double, count);
    for (gsize i = 0; i < count; i++)
        landscape->values[i] = NAN;
    return landscape;
}

PvLandscape *
pv_landscape_new(const PvSurvey *survey, GCancellable *cancellable)
{
    const guint dimension = survey->problem->variables->len;
    g_autoptr(PvTape) tape = tape_new(survey);
    g_autoptr(PvEvaluator) evaluator =
        pv_evaluator_new(tape, pv_kernels_get(pv_isa_resolve(PV_ISA_AUTO), false), NULL);
    g_autoptr(PvLandscape) landscape = blank_new(survey, pv_tape_estimate_cost(tape) + 1);
    g_auto(PvBoxes) boxes;

    pv_boxes_init(&boxes, dimension, PV_LANES);
    for (guint axis = 0; survey->through != NULL && axis < dimension; axis++)
        for (guint lane = 0; lane < PV_LANES; lane++)
            pv_boxes_set_side(&boxes, lane, axis,
                              pv_point(pv_interval_middle(survey->through[axis])));
    for (int row = 1; row < landscape->height - 1; row++) {
        if (g_cancellable_is_cancelled(cancellable))
            return NULL;
        sample_row(landscape, survey, evaluator, &boxes, row);
    }
    return g_steal_pointer(&landscape);
}

void
pv_landscape_free(PvLandscape *landscape)
{
    g_free(landscape->values);
    g_free(landscape);
}

static int
compare_values(gconstpointer a, gconstpointer b)
{
    return (*(const double *)a > *(const double *)b) - (*(const double *)a < *(const double *)b);
}

/* Sorted and finite. Steps of the golden ratio fall in with no period of the grid. */
static GArray *
dup_polled(const PvLandscape *landscape)
{
    const double count = (double)landscape->width * landscape->height;
    GArray *values = g_array_new(false, false, sizeof(double));
    for (guint i = 0; i < POLLED; i++) {
        const double value = landscape->values[(gsize)(fmod(i * 0.6180339887498949, 1) * count)];
        if (isfinite(value))
            g_array_append_val(values, value);
    }
    g_array_sort(values, compare_values);
    return values;
}

/* The number of fewest digits in `range`, and of those the nearest to `wanted`. */
static double
find_round_number(PvInterval range, double wanted)
{
    if (pv_interval_contains(range, 0))
        return 0;
    const int top = (int)ceil(log10(fabs(wanted)));
    for (int halves = 0; halves < 2 * DBL_DIG; halves++) {
        const int exponent = top - (halves + 1) / 2;
        const double unit = pow(10, exponent) * (halves % 2 == 1 ? 5 : 1);
        const double number = round(wanted / unit) * unit;
        if (pv_interval_contains(range, number))
            return number;
    }
    return wanted;
}

GArray *
pv_landscape_dup_levels(const PvLandscape *landscape, guint most)
{
    g_autoptr(GArray) polled = dup_polled(landscape);
    const double *values = (const double *)polled->data;
    const double share = polled->len / (most + 1.0);
    GArray *levels = g_array_new(false, false, sizeof(double));
    double last = -INFINITY;

    for (guint i = 1; polled->len > 0 && i <= most; i++) {
        const PvInterval range = {values[(gsize)((i - 0.3) * share)],
                                  values[(gsize)((i + 0.3) * share)]};
        const double level = find_round_number(range, values[(gsize)(i * share)]);
        if (level > last && level < values[polled->len - 1]) {
            g_array_append_val(levels, level);
            last = level;
        }
    }
    return levels;
}

/* Marching squares. An outline crosses the lines of the grid from a point within to one without. */
typedef struct {
    const PvLandscape *landscape;
    double level;
    bool *is_traced; /* for each point: the crossing to its left */
    GArray *marks;
} Tracer;

static bool
is_within(const Tracer *tracer, Point point)
{
    const double value = get_value(tracer->landscape, point);
    return tracer->level == -INFINITY ? !isnan(value) : value > tracer->level;
}

/* Towards a point without a value, it goes no further than the point within. */
static void
add_crossing(const Tracer *tracer, Point in, Point out)
{
    const PvLandscape *landscape = tracer->landscape;
    const double inner = get_value(landscape, in);
    const double outer = get_value(landscape, out);
    const double way = (inner - tracer->level) / (inner - outer);
    const double along = isnan(outer) ? 0 : isnan(way) ? 0.5 : way;
    const PvLandmark mark = {
        get_share(in.x, landscape->width) + along * (out.x - in.x) / (landscape->width - 3),
        get_share(in.y, landscape->height) + along * (out.y - in.y) / (landscape->height - 3),
        !isnan(outer), false};
    g_array_append_val(tracer->marks, mark);
}

static void
follow(const Tracer *tracer, Point start)
{
    Point in = start;
    Point out = {start.x - 1, start.y};
    do {
        if (out.x < in.x)
            tracer->is_traced[(gsize)in.y * tracer->landscape->width + in.x] = true;
        add_crossing(tracer, in, out);

        const Point ahead = {out.y - in.y, in.x - out.x};
        const Point near = {in.x + ahead.x, in.y + ahead.y};
        const Point far = {out.x + ahead.x, out.y + ahead.y};
        if (!is_within(tracer, near)) {
            out = near;
        } else if (is_within(tracer, far)) {
            in = far;
        } else {
            in = near;
            out = far;
        }
    } while (in.x != start.x || in.y != start.y || out.x >= in.x);
    g_array_index(tracer->marks, PvLandmark, tracer->marks->len - 1).is_last = true;
}

GArray *
pv_landscape_dup_outline(const PvLandscape *landscape, double level)
{
    g_autofree bool *is_traced = g_new0(bool, (gsize)landscape->width * landscape->height);
    const Tracer tracer = {landscape, level, is_traced,
                           g_array_new(false, false, sizeof(PvLandmark))};
    for (int y = 1; y < landscape->height - 1; y++)
        for (int x = 1; x < landscape->width - 1; x++)
            if (is_within(&tracer, (Point){x, y}) && !is_within(&tracer, (Point){x - 1, y}) &&
                !is_traced[(gsize)y * landscape->width + x])
                follow(&tracer, (Point){x, y});
    return tracer.marks;
}
