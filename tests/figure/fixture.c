#include "tests/figure/fixture.h"

#include "core/run/job.h"
#include "ui/figure/page.h"

PvResult *
solve(const char *text)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(PvProblem) problem = pv_problem_parse(text, -1, NULL, &error);

    g_assert_no_error(error);
    return pv_job_run(problem, &(PvJobSettings){.threads = 1});
}

PvFigure
make_figure(PvResult *result, PvView view, int plot_width, int plot_height)
{
    /* With so small a font, the margins do not depend on the size. */
    PvFigure figure = {
        .result = result, .view = view, .width = 400, .height = 400, .font_size = 0.1};
    const cairo_rectangle_t plot = pv_figure_get_plot(&figure);

    figure.width += plot_width - plot.width;
    if (result->problem->variables->len > 1)
        figure.height += plot_height - plot.height;
    return figure;
}

PvFigure
make_canvas(PvResult *result, double width, double height)
{
    const PvView view = result != NULL ? result->view : (PvView){{-5, 5}, {-5, 5}};
    return (PvFigure){
        .result = result, .view = view, .width = width, .height = height, .font_size = 13};
}

Image *
render_frame(const PvFigure *figure)
{
    Image *image =
        cairo_image_surface_create(CAIRO_FORMAT_ARGB32, (int)figure->width, (int)figure->height);
    cairo_t *cr = cairo_create(image);

    pv_figure_draw_backdrop(figure, cr);
    pv_figure_draw_frame(figure, cr);
    g_assert_cmpint(cairo_status(cr), ==, CAIRO_STATUS_SUCCESS);
    cairo_destroy(cr);
    cairo_surface_flush(image);
    return image;
}

Image *
render_canvas(const PvFigure *figure)
{
    PvFigure page = *figure;

    page.lattice = 1;
    return pv_page_render(&page, NULL);
}

guint32
get_pixel_in_view(Image *image, const PvFigure *figure, double x, double y)
{
    const cairo_rectangle_t plot = pv_figure_get_plot(figure);
    const PvView view = figure->view;

    return get_pixel(image,
                     (int)(plot.x + plot.width * (x - view.x.lo) / pv_interval_width(view.x)),
                     (int)(plot.y + plot.height * (view.y.hi - y) / pv_interval_width(view.y)));
}

guint32
get_pixel(Image *image, int x, int y)
{
    const guint32 *pixels = (const guint32 *)cairo_image_surface_get_data(image);
    const int width = cairo_image_surface_get_width(image);

    g_assert_true(x >= 0 && x < width && y >= 0 && y < cairo_image_surface_get_height(image));
    return pixels[y * width + x];
}

guint32
to_pixel(PvColor color)
{
    const double channels[] = {1, color.red, color.green, color.blue};
    guint32 pixel = 0;

    for (gsize i = 0; i < G_N_ELEMENTS(channels); i++)
        pixel = pixel << 8 | (guint32)lround(channels[i] * (255 * color.alpha));
    return pixel;
}

int
get_distance(guint32 a, guint32 b)
{
    int distance = 0;

    for (int shift = 0; shift < 24; shift += 8)
        distance = MAX(distance, abs((int)(a >> shift & 0xff) - (int)(b >> shift & 0xff)));
    return distance;
}
