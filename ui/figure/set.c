#include "ui/figure/set.h"

#include "ui/figure/drawing.h"
#include "ui/figure/panel.h"
#include "ui/figure/shapes.h"

static void
draw_part(const PvFigure *part, PvPen *pen, double dpi, GCancellable *cancellable)
{
    const PvDrawing *drawing = pv_figure_get_drawing(part);

    if (drawing->print_set != NULL) {
        drawing->print_set(part, pen, dpi, cancellable);
        return;
    }
    pv_part_begin_group(part, pen, "set");
    drawing->draw_set(part, pen, dpi / PV_POINTS_PER_INCH, cancellable);
    pv_pen_end_group(pen);
}

void
pv_set_draw(const PvFigure *figure, PvPen *pen, double dpi, GCancellable *cancellable)
{
    for (guint panel = 0; panel < pv_figure_count_panels(figure); panel++) {
        const PvFigure part = pv_figure_get_part(figure, panel);
        draw_part(&part, pen, dpi, cancellable);
    }
}

static void
render_part(const PvFigure *part, double scale, cairo_surface_t *image, GCancellable *cancellable)
{
    const PvDrawing *drawing = pv_figure_get_drawing(part);
    cairo_t *cr = cairo_create(image);
    cairo_scale(cr, cairo_image_surface_get_width(image) / part->plot.width,
                cairo_image_surface_get_height(image) / part->plot.height);

    PvPen *pen = pv_pen_new_for_cairo(cr);
    if (drawing->render_set != NULL)
        drawing->render_set(part, pen, scale, image, cancellable);
    else
        drawing->draw_set(part, pen, scale, cancellable);
    pv_pen_free(pen);
    cairo_destroy(cr);
    cairo_surface_flush(image);
}

cairo_surface_t *
pv_figure_render_set(const PvFigure *figure, guint panel, double scale, GCancellable *cancellable)
{
    const PvFigure part = pv_figure_get_part(figure, panel);
    cairo_surface_t *image = cairo_image_surface_create(
        CAIRO_FORMAT_ARGB32, (int)fmax(1, round(part.plot.width * scale)),
        (int)fmax(1, round(part.plot.height * scale)));

    if (part.result != NULL && cairo_surface_status(image) == CAIRO_STATUS_SUCCESS)
        render_part(&part, scale, image, cancellable);
    if (g_cancellable_is_cancelled(cancellable))
        g_clear_pointer(&image, cairo_surface_destroy);
    return image;
}
