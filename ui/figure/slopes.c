#include "ui/figure/slopes.h"

/* In boxes. */
#define RADIUS 2.0
#define HIGHEST_STEP 5.0 /* beyond it, one surface hides another */

/* Each is a moving average, and three are nearly a Gaussian. */
#define PASSES 3

/* Sums of the steps to the right and down, and how many of each there are. */
typedef float Sums __attribute__((vector_size(4 * sizeof(float)), aligned(sizeof(float))));

struct PvSlopes {
    const PvSpace *space;
    int left;
    int top;
    int width;
    int height;
    Sums *sums;
};

static Sums
measure_steps(const PvRelief *relief, int x, int y, float highest)
{
    const float *here = relief->nearness + (gsize)y * relief->width + x;
    const float across = x + 1 < relief->columns.end ? here[1] - *here : NAN;
    const float down = y + 1 < relief->rows.end ? here[relief->width] - *here : NAN;
    const bool has_across = fabsf(across) <= highest;
    const bool has_down = fabsf(down) <= highest;

    return (Sums){has_across ? across : 0, has_down ? down : 0, has_across, has_down};
}

static void
average(const Sums *from, Sums *to, int count, int radius)
{
    const float share = 1 / (float)(2 * radius + 1);
    Sums sum = {0};

    for (int i = -radius; i < count; i++) {
        if (i + radius < count)
            sum += from[i + radius];
        if (i > radius)
            sum -= from[i - radius - 1];
        if (i >= 0)
            to[i] = sum * share;
    }
}

/* `room` has twice `count` members. */
static void
blur_line(Sums *line, gsize stride, int count, int radius, Sums *room)
{
    Sums *buffers[] = {room, room + count};

    for (int i = 0; i < count; i++)
        room[i] = line[i * stride];
    for (int pass = 0; pass < PASSES; pass++)
        average(buffers[pass % 2], buffers[1 - pass % 2], count, radius);
    for (int i = 0; i < count; i++)
        line[i * stride] = buffers[PASSES % 2][i];
}

PvSlopes *
pv_slopes_new(const PvRelief *relief, PvCells columns, PvCells rows, double grain)
{
    const int radius = (int)ceil(RADIUS * grain);
    const int left = MAX(columns.first - PASSES * radius, relief->columns.first);
    const int top = MAX(rows.first - PASSES * radius, relief->rows.first);
    const int width = MIN(columns.end + PASSES * radius, relief->columns.end) - left;
    const int height = MIN(rows.end + PASSES * radius, relief->rows.end) - top;
    const float highest = (float)(HIGHEST_STEP * (grain + 1));
    g_autofree Sums *room = g_new0(Sums, 2 * MAX(width, height));
    PvSlopes *slopes = g_new(PvSlopes, 1);

    *slopes =
        (PvSlopes){&relief->space, left, top, width, height, g_new(Sums, (gsize)width * height)};
    for (int y = 0; y < height; y++) {
        Sums *row = slopes->sums + (gsize)y * width;

        for (int x = 0; x < width; x++)
            row[x] = measure_steps(relief, left + x, top + y, highest);
        blur_line(row, 1, width, radius, room);
    }
    for (int x = 0; x < width; x++)
        blur_line(slopes->sums + x, width, height, radius, room);
    return slopes;
}

void
pv_slopes_free(PvSlopes *slopes)
{
    g_free(slopes->sums);
    g_free(slopes);
}

PvVector
pv_slopes_get_normal(const PvSlopes *slopes, int x, int y)
{
    const PvSpace *space = slopes->space;
    const Sums sums = slopes->sums[(gsize)(y - slopes->top) * slopes->width + x - slopes->left];
    const double across = sums[0] / MAX(sums[2], 1e-3);
    const double down = sums[1] / MAX(sums[3], 1e-3);
    const double scale = 1 / sqrt(1 + across * across + down * down);
    PvVector normal;

    for (guint i = 0; i < 3; i++)
        normal.at[i] =
            (space->eye.at[i] - across * space->right.at[i] - down * space->down.at[i]) * scale;
    return normal;
}
