#include "ui/figure/page.h"

#include "ui/figure/caption.h"
#include "ui/figure/frame.h"
#include "ui/figure/layout.h"
#include "ui/figure/ruler.h"
#include "ui/figure/set.h"
#include "ui/figure/shapes.h"

/* In points. Journals ask for 7 to 10; only a figure narrower than a column gets less. */
#define FONT_SIZE 9.0
#define LEAST_EMS_ACROSS 25.0

/* At equal scale, a view more slender than this is widened. */
#define MOST_SLENDER 10.0

/* Pixels that a preview is made from, along each of its own. More could not be told from these. */
#define MOST_OVERSAMPLING 3.0

/* Height over width, where either may be too large for a double. */
static double
get_aspect(PvView view)
{
    const PvMapping x = pv_mapping_make(view.x, 1);
    const PvMapping y = pv_mapping_make(view.y, 1);

    return ldexp(x.factor / y.factor, ilogb(x.unit) - ilogb(y.unit));
}

/* `side`, widened about its middle if it is shorter than a share of `other`. */
static PvInterval
widen(PvInterval side, PvInterval other, double share)
{
    const double missing = (other.hi / 2 - other.lo / 2) * share - (side.hi / 2 - side.lo / 2);

    if (missing <= 0)
        return side;
    return (PvInterval){fmax(side.lo - missing, -G_MAXDOUBLE),
                        fmin(side.hi + missing, G_MAXDOUBLE)};
}

double
pv_page_get_font_size(const PvOptions *options)
{
    return options->font_size > 0 ? options->font_size
                                  : fmin(FONT_SIZE, options->width / LEAST_EMS_ACROSS);
}

void
pv_page_turn(PvFigure *page, guint step)
{
    const PvOptions *options = &page->result->problem->options;
    PvView view;

    page->step = step;
    if (options->has_view ||
        !pv_result_find_step_view(page->result, options->follow ? step : 1, &view))
        return;
    page->view = page->aspect > 0 ? (PvView){widen(view.x, view.y, 1 / page->aspect),
                                             widen(view.y, view.x, page->aspect)}
                                  : view;
}

PvFigure
pv_page_make_for_steps(PvResult *result, double lattice, guint first, guint last)
{
    const PvOptions *options = &result->problem->options;
    PvFigure figure = {
        .result = result,
        .view = result->view,
        .width = options->width,
        .height = options->height,
        .font_size = pv_page_get_font_size(options),
        .theme = PV_THEME_LIGHT,
        .step = first,
        .is_alone = first == last,
        .lattice = lattice,
    };

    if (!pv_figure_is_band(&figure) && pv_figure_get_show(&figure) != PV_SHOW_SOLID &&
        pv_problem_has_equal_scale(result->problem)) {
        figure.view.x = widen(result->view.x, result->view.y, 1 / MOST_SLENDER);
        figure.view.y = widen(result->view.y, result->view.x, 1 / MOST_SLENDER);
        figure.aspect = get_aspect(figure.view);
    }
    pv_page_turn(&figure, first);
    figure.footer = pv_captions_measure(&figure, last);

    /* In whole points, since some readers round the size of a page. */
    if (figure.height == 0)
        figure.height = ceil(pv_figure_get_natural_height(&figure));

    figure.width = fmax(pv_figure_snap(&figure, figure.width), 1 / figure.lattice);
    figure.height = fmax(pv_figure_snap(&figure, figure.height), 1 / figure.lattice);
    return figure;
}

PvFigure
pv_page_make(PvResult *result, double lattice)
{
    const guint step = result->problem->options.step;
    return pv_page_make_for_steps(result, lattice, step, step);
}

static bool
is_transparent(const PvFigure *page)
{
    return page->result->problem->options.transparent;
}

void
pv_page_draw(const PvFigure *page, PvPen *pen, double dpi, GCancellable *cancellable)
{
    if (!is_transparent(page))
        pv_backdrop_draw(page, pen);
    pv_set_draw(page, pen, dpi, cancellable);
    pv_frame_draw(page, pen);
}

static void
draw_image(const PvFigure *figure, guint panel, cairo_t *cr, GCancellable *cancellable)
{
    const cairo_rectangle_t plot = pv_figure_get_panel(figure, panel);
    const double scale = figure->lattice;
    cairo_surface_t *image = pv_figure_render_set(figure, panel, scale, cancellable);

    if (image == NULL)
        return;

    cairo_save(cr);
    cairo_scale(cr, 1 / scale, 1 / scale);
    cairo_set_source_surface(cr, image, round(plot.x * scale), round(plot.y * scale));
    cairo_pattern_set_filter(cairo_get_source(cr), CAIRO_FILTER_NEAREST);
    cairo_paint(cr);
    cairo_restore(cr);
    cairo_surface_destroy(image);
}

cairo_surface_t *
pv_page_render(const PvFigure *page, GCancellable *cancellable)
{
    const double scale = page->lattice;
    cairo_surface_t *surface = cairo_image_surface_create(
        is_transparent(page) ? CAIRO_FORMAT_ARGB32 : CAIRO_FORMAT_RGB24,
        (int)lround(page->width * scale), (int)lround(page->height * scale));

    cairo_surface_set_device_scale(surface, scale, scale);

    cairo_t *cr = cairo_create(surface);
    if (!is_transparent(page))
        pv_figure_draw_backdrop(page, cr);
    for (guint panel = 0; panel < pv_figure_count_panels(page); panel++)
        draw_image(page, panel, cr, cancellable);
    pv_figure_draw_frame(page, cr);
    cairo_destroy(cr);
    cairo_surface_flush(surface);
    return surface;
}

cairo_surface_t *
pv_page_render_preview(PvResult *result, int width, int height, GCancellable *cancellable)
{
    const double print_scale = result->problem->options.dpi / PV_POINTS_PER_INCH;
    const PvFigure print = pv_page_make(result, print_scale);
    const double scale = fmin(width / print.width, height / print.height);
    const PvFigure page = pv_page_make(result, fmin(print_scale, MOST_OVERSAMPLING * scale));
    cairo_surface_t *image = pv_page_render(&page, cancellable);
    cairo_surface_t *preview =
        cairo_image_surface_create(CAIRO_FORMAT_ARGB32, (int)fmax(round(print.width * scale), 1),
                                   (int)fmax(round(print.height * scale), 1));
    cairo_t *cr = cairo_create(preview);

    cairo_scale(cr, scale, scale);
    cairo_set_source_surface(cr, image, 0, 0);
    cairo_pattern_set_extend(cairo_get_source(cr), CAIRO_EXTEND_PAD);
    cairo_paint(cr);
    cairo_destroy(cr);
    cairo_surface_destroy(image);
    cairo_surface_flush(preview);
    return preview;
}
