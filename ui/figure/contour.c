#include "ui/figure/contour.h"

typedef struct {
    const PvRaster *raster;
    PvShade shade;
    bool *is_traced; /* the left side of each cell */
    GArray *corners;
} Tracer;

typedef struct {
    int x;
    int y;
} Step;

/* Whether the region has the cell that lies diagonally from a grid point, by `x` and `y` of ±1. */
static bool
has_cell(const Tracer *tracer, Step point, int x, int y)
{
    const PvRaster *raster = tracer->raster;
    const int column = point.x - (x < 0);
    const int row = point.y - (y < 0);

    return column >= 0 && column < raster->x.count && row >= 0 && row < raster->y.count &&
           pv_raster_get_row(raster, row)[column] >= tracer->shade;
}

/* The way on from `point` that keeps the region on the right. */
static Step
turn(const Tracer *tracer, Step point, Step heading)
{
    const Step right = {heading.y, -heading.x};

    if (!has_cell(tracer, point, heading.x + right.x, heading.y + right.y))
        return right;
    if (has_cell(tracer, point, heading.x - right.x, heading.y - right.y))
        return (Step){-right.x, -right.y};
    return heading;
}

/* Goes up the left side of the cell at `start`, and on until it is back there. */
static void
follow(Tracer *tracer, Step start)
{
    Step point = start;
    Step heading = {0, 1};

    do {
        if (heading.y > 0)
            tracer->is_traced[(gsize)point.y * tracer->raster->x.count + point.x] = true;
        point = (Step){point.x + heading.x, point.y + heading.y};

        const Step next = turn(tracer, point, heading);
        if (next.x != heading.x) {
            const PvCorner corner = {point.x, point.y, false};
            g_array_append_val(tracer->corners, corner);
        }
        heading = next;
    } while (point.x != start.x || point.y != start.y || heading.y <= 0);

    g_array_index(tracer->corners, PvCorner, tracer->corners->len - 1).is_last = true;
}

/* The next column at which the shade changes. Most of a row is in long runs. */
static int
skip_run(const guint8 *row, int x, int columns)
{
    const int stride = 16;

    while (x + stride < columns && memcmp(row + x, row + x + 1, stride) == 0)
        x += stride;
    while (x + 1 < columns && row[x] == row[x + 1])
        x++;
    return x + 1;
}

GArray *
pv_contour_trace(const PvRaster *raster, PvShade shade)
{
    const int columns = raster->x.count;
    g_autofree bool *is_traced = g_new0(bool, (gsize)columns * raster->y.count);
    Tracer tracer = {raster, shade, is_traced, g_array_new(FALSE, FALSE, sizeof(PvCorner))};

    for (int y = 0; y < raster->y.count; y++) {
        const guint8 *row = pv_raster_get_row(raster, y);
        for (int x = 0; x < columns; x = skip_run(row, x, columns))
            if (row[x] >= shade && (x == 0 || row[x - 1] < shade) &&
                !is_traced[(gsize)y * columns + x])
                follow(&tracer, (Step){x, y});
    }
    return tracer.corners;
}

void
pv_contour_add_to_path(const PvRaster *raster, const GArray *corners, PvPen *pen, double width,
                       double height)
{
    for (guint i = 0; i < corners->len; i++) {
        const PvCorner corner = g_array_index(corners, PvCorner, i);

        pv_pen_line_to(pen, width * pv_ruler_get_position(&raster->x, corner.x),
                       height * (1 - pv_ruler_get_position(&raster->y, corner.y)));
        if (corner.is_last)
            pv_pen_close(pen);
    }
}
