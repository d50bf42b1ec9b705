/* The pen of the screen, PNG and PDF: pv_pen_new_for_cairo(). */

#include "ui/figure/palette.h"
#include "ui/figure/pen-private.h"

/* In points: far less than a printer's dot. */
#define OUTLINE_TOLERANCE 0.02

typedef struct {
    PvPen pen;
    cairo_t *cr;
} CairoPen;

static cairo_t *
get_context(PvPen *pen)
{
    return ((CairoPen *)pen)->cr;
}

static void
begin_group(PvPen *pen, const char *name G_GNUC_UNUSED)
{
    cairo_save(get_context(pen));
}

static void
end_group(PvPen *pen)
{
    cairo_restore(get_context(pen));
}

static void
clip(PvPen *pen, cairo_rectangle_t rectangle)
{
    cairo_rectangle(get_context(pen), rectangle.x, rectangle.y, rectangle.width, rectangle.height);
    cairo_clip(get_context(pen));
}

static void
set_stroke(cairo_t *cr, const PvStroke *stroke)
{
    pv_set_source_color(cr, stroke->color);
    cairo_set_line_width(cr, stroke->width);
    cairo_set_line_cap(cr, stroke->is_round ? CAIRO_LINE_CAP_ROUND : CAIRO_LINE_CAP_BUTT);
    cairo_set_line_join(cr, stroke->is_round ? CAIRO_LINE_JOIN_ROUND : CAIRO_LINE_JOIN_MITER);
    cairo_set_dash(cr, &stroke->dash, stroke->dash > 0 ? 1 : 0, 0);
}

static void
paint(PvPen *pen, const PvShape *shape)
{
    cairo_t *cr = get_context(pen);

    for (const PvPathStep *step = shape->steps; step < shape->steps + shape->count; step++) {
        if (step->kind == PV_STEP_MOVE)
            cairo_move_to(cr, step->x, step->y);
        else if (step->kind == PV_STEP_LINE)
            cairo_line_to(cr, step->x, step->y);
        else
            cairo_close_path(cr);
    }
    if (shape->fill.alpha > 0) {
        pv_set_source_color(cr, shape->fill);
        cairo_fill_preserve(cr);
    }
    if (shape->stroke.color.alpha > 0) {
        set_stroke(cr, &shape->stroke);
        cairo_stroke_preserve(cr);
    }
    cairo_new_path(cr);
}

static void
move_to_text(cairo_t *cr, PangoLayout *text, PvPlacement placement)
{
    const cairo_rectangle_t extents = pv_text_get_extents(text);

    cairo_translate(cr, placement.x, placement.y);
    cairo_rotate(cr, -placement.angle * G_PI / 180);
    cairo_move_to(cr, -extents.x - placement.anchor.x * extents.width,
                  -extents.y - placement.anchor.y * extents.height);
}

static void
write_text(PvPen *pen, PangoLayout *text, PvPlacement placement, PvColor color)
{
    cairo_t *cr = get_context(pen);

    cairo_save(cr);
    move_to_text(cr, text, placement);
    pv_set_source_color(cr, color);
    pango_cairo_show_layout(cr, text);
    cairo_new_path(cr);
    cairo_restore(cr);
}

GArray *
pv_text_dup_outline(PangoLayout *text, PvPlacement placement)
{
    cairo_surface_t *surface = cairo_recording_surface_create(CAIRO_CONTENT_ALPHA, NULL);
    cairo_t *cr = cairo_create(surface);
    GArray *steps = g_array_new(FALSE, FALSE, sizeof(PvPathStep));
    PvPathStep start = {0};

    move_to_text(cr, text, placement);
    pango_cairo_layout_path(cr, text);
    cairo_identity_matrix(cr);
    cairo_set_tolerance(cr, OUTLINE_TOLERANCE);

    cairo_path_t *path = cairo_copy_path_flat(cr);
    for (int i = 0; i < path->num_data; i += path->data[i].header.length) {
        const cairo_path_data_t *data = &path->data[i];
        PvPathStep step = {PV_STEP_CLOSE, start.x, start.y};

        if (data->header.type == CAIRO_PATH_MOVE_TO)
            step = start = (PvPathStep){PV_STEP_MOVE, data[1].point.x, data[1].point.y};
        else if (data->header.type == CAIRO_PATH_LINE_TO)
            step = (PvPathStep){PV_STEP_LINE, data[1].point.x, data[1].point.y};
        g_array_append_val(steps, step);
    }
    cairo_path_destroy(path);
    cairo_destroy(cr);
    cairo_surface_destroy(surface);
    return steps;
}

PvPen *
pv_pen_new_for_cairo(cairo_t *cr)
{
    static const PvPenClass class = {begin_group, end_group, clip, paint, write_text, end_group};
    CairoPen *self = g_new0(CairoPen, 1);

    pv_pen_init(&self->pen, &class);
    self->cr = cr;
    cairo_save(cr);
    cairo_new_path(cr);
    cairo_set_fill_rule(cr, CAIRO_FILL_RULE_WINDING);
    return &self->pen;
}
