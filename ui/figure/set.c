#include "ui/figure/set.h"

#include "ui/figure/chart.h"
#include "ui/figure/image.h"
#include "ui/figure/layout.h"
#include "ui/figure/shapes.h"
#include "ui/figure/solid.h"

static bool
is_flat(const PvFigure *part)
{
    return !pv_figure_is_band(part) && pv_figure_get_show(part) != PV_SHOW_SOLID;
}

static void
draw_part(const PvFigure *part, PvPen *pen, double dpi, GCancellable *cancellable)
{
    if (is_flat(part)) {
        pv_figure_draw_shapes(part, pen, dpi, cancellable);
        return;
    }
    pv_part_begin_group(part, pen, "set");
    (pv_figure_is_band(part) ? pv_chart_draw : pv_solid_draw)(part, pen, dpi / PV_POINTS_PER_INCH,
                                                              cancellable);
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
    if (is_flat(part)) {
        pv_image_render_plane(part, scale, image, cancellable);
        return;
    }

    cairo_t *cr = cairo_create(image);
    cairo_scale(cr, cairo_image_surface_get_width(image) / part->plot.width,
                cairo_image_surface_get_height(image) / part->plot.height);

    PvPen *pen = pv_pen_new_for_cairo(cr);
    if (pv_figure_is_band(part))
        pv_chart_draw(part, pen, scale, cancellable);
    else
        pv_solid_render(part, pen, scale, image, cancellable);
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

    if (cairo_surface_status(image) == CAIRO_STATUS_SUCCESS)
        render_part(&part, scale, image, cancellable);
    if (g_cancellable_is_cancelled(cancellable))
        g_clear_pointer(&image, cairo_surface_destroy);
    return image;
}
