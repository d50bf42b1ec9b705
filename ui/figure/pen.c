#include "ui/figure/pen-private.h"

typedef struct {
    double x;
    double y;
} Origin;

static Origin *
get_origin(const PvPen *pen)
{
    return &g_array_index(pen->origins, Origin, pen->origins->len - 1);
}

void
pv_pen_init(PvPen *pen, const PvPenClass *class)
{
    pen->class = class;
    pen->path = g_array_new(FALSE, FALSE, sizeof(PvPathStep));
    pen->origins = g_array_new(FALSE, TRUE, sizeof(Origin));
    g_array_set_size(pen->origins, 1);
}

void
pv_pen_free(PvPen *pen)
{
    while (pen->origins->len > 1)
        pv_pen_end_group(pen);
    pen->class->finish(pen);
    g_array_unref(pen->path);
    g_array_unref(pen->origins);
    g_free(pen);
}

void
pv_pen_begin_group(PvPen *pen, const char *name)
{
    const Origin origin = *get_origin(pen);

    g_array_append_val(pen->origins, origin);
    pen->class->begin_group(pen, name);
}

void
pv_pen_end_group(PvPen *pen)
{
    g_assert(pen->origins->len > 1);
    g_array_set_size(pen->origins, pen->origins->len - 1);
    pen->class->end_group(pen);
}

void
pv_pen_translate(PvPen *pen, double x, double y)
{
    get_origin(pen)->x += x;
    get_origin(pen)->y += y;
}

void
pv_pen_clip(PvPen *pen, cairo_rectangle_t rectangle)
{
    rectangle.x += get_origin(pen)->x;
    rectangle.y += get_origin(pen)->y;
    pen->class->clip(pen, rectangle);
}

static void
add_step(PvPen *pen, PvStepKind kind, double x, double y)
{
    const PvPathStep step = {kind, get_origin(pen)->x + x, get_origin(pen)->y + y};

    if (kind == PV_STEP_MOVE)
        pen->start = pen->path->len;
    g_array_append_val(pen->path, step);
}

static bool
has_open_path(const PvPen *pen)
{
    return pen->path->len > 0 &&
           g_array_index(pen->path, PvPathStep, pen->path->len - 1).kind != PV_STEP_CLOSE;
}

void
pv_pen_move_to(PvPen *pen, double x, double y)
{
    add_step(pen, PV_STEP_MOVE, x, y);
}

void
pv_pen_line_to(PvPen *pen, double x, double y)
{
    add_step(pen, has_open_path(pen) ? PV_STEP_LINE : PV_STEP_MOVE, x, y);
}

void
pv_pen_close(PvPen *pen)
{
    if (!has_open_path(pen))
        return;

    PvPathStep step = g_array_index(pen->path, PvPathStep, pen->start);
    step.kind = PV_STEP_CLOSE;
    g_array_append_val(pen->path, step);
}

void
pv_pen_add_rectangle(PvPen *pen, double x, double y, double width, double height)
{
    pv_pen_move_to(pen, x, y);
    pv_pen_line_to(pen, x + width, y);
    pv_pen_line_to(pen, x + width, y + height);
    pv_pen_line_to(pen, x, y + height);
    pv_pen_close(pen);
}

void
pv_pen_fill_and_stroke(PvPen *pen, PvColor color, PvStroke stroke)
{
    const PvShape shape = {(const PvPathStep *)pen->path->data, pen->path->len, color, stroke};

    if (shape.count > 0 && (color.alpha > 0 || stroke.color.alpha > 0))
        pen->class->paint(pen, &shape);
    g_array_set_size(pen->path, 0);
}

void
pv_pen_fill(PvPen *pen, PvColor color)
{
    pv_pen_fill_and_stroke(pen, color, (PvStroke){0});
}

void
pv_pen_stroke(PvPen *pen, PvStroke stroke)
{
    pv_pen_fill_and_stroke(pen, (PvColor){0}, stroke);
}

void
pv_pen_write(PvPen *pen, PangoLayout *text, PvPlacement placement, PvColor color)
{
    placement.x += get_origin(pen)->x;
    placement.y += get_origin(pen)->y;
    pen->class->write(pen, text, placement, color);
}
