#include "ui/figure/export.h"

#include <cairo-pdf.h>
#include <cairo-svg.h>

#include "core/run/view.h"
#include "ui/figure/frame.h"
#include "ui/figure/layout.h"
#include "ui/figure/png.h"
#include "ui/figure/ruler.h"
#include "ui/figure/shapes.h"
#include "ui/figure/svg.h"

/* In points. Journals ask for 7 to 10; only a figure narrower than a column gets less. */
#define FONT_SIZE 9.0
#define LEAST_EMS_ACROSS 25.0

/* Cairo keeps coordinates in 256ths. */
#define VECTOR_LATTICE 256.0

/* At equal scale, a view more slender than this is widened. */
#define MOST_SLENDER 10.0

typedef struct {
    PvFormatInfo info;
    bool is_vector;
    /* A surface in points, which sends what it writes to `file`. */
    cairo_surface_t *(*open)(const PvFigure *figure, GString *file);
    cairo_status_t (*close)(const PvFigure *figure, cairo_surface_t *surface, GString *file);
} Format;

static cairo_status_t
append_to_file(void *file, const unsigned char *bytes, unsigned length)
{
    g_string_append_len(file, (const char *)bytes, length);
    return CAIRO_STATUS_SUCCESS;
}

static cairo_surface_t *
open_pdf(const PvFigure *figure, GString *file)
{
    const char *title = figure->result->problem->title;
    cairo_surface_t *surface =
        cairo_pdf_surface_create_for_stream(append_to_file, file, figure->width, figure->height);

    cairo_pdf_surface_restrict_to_version(surface, CAIRO_PDF_VERSION_1_5);
    cairo_pdf_surface_set_metadata(surface, CAIRO_PDF_METADATA_CREATOR, "Pavior " PV_VERSION);
    if (title != NULL)
        cairo_pdf_surface_set_metadata(surface, CAIRO_PDF_METADATA_TITLE, title);
    return surface;
}

static cairo_status_t
close_pdf(const PvFigure *figure G_GNUC_UNUSED, cairo_surface_t *surface,
          GString *file G_GNUC_UNUSED)
{
    cairo_surface_finish(surface);
    return cairo_surface_status(surface);
}

static cairo_surface_t *
open_svg(const PvFigure *figure, GString *file)
{
    cairo_surface_t *surface =
        cairo_svg_surface_create_for_stream(append_to_file, file, figure->width, figure->height);

    cairo_svg_surface_set_document_unit(surface, CAIRO_SVG_UNIT_PT);
    return surface;
}

static cairo_status_t
close_svg(const PvFigure *figure, cairo_surface_t *surface, GString *file)
{
    const char *title = figure->result->problem->title;

    cairo_surface_finish(surface);
    if (cairo_surface_status(surface) == CAIRO_STATUS_SUCCESS) {
        pv_svg_shorten_paths(file);
        if (title != NULL)
            pv_svg_set_title(file, title);
    }
    return cairo_surface_status(surface);
}

static cairo_surface_t *
open_png(const PvFigure *figure, GString *file G_GNUC_UNUSED)
{
    const double scale = figure->lattice;
    cairo_surface_t *surface =
        cairo_image_surface_create(CAIRO_FORMAT_RGB24, (int)lround(figure->width * scale),
                                   (int)lround(figure->height * scale));

    cairo_surface_set_device_scale(surface, scale, scale);
    return surface;
}

static cairo_status_t
close_png(const PvFigure *figure, cairo_surface_t *surface, GString *file)
{
    const cairo_status_t status = cairo_surface_write_to_png_stream(surface, append_to_file, file);

    if (status == CAIRO_STATUS_SUCCESS)
        pv_png_set_dpi(file, figure->result->problem->options.dpi);
    return status;
}

static const Format formats[PV_N_FORMATS] = {
    [PV_FORMAT_PDF] = {{"PDF", ".pdf", "application/pdf"}, true, open_pdf, close_pdf},
    [PV_FORMAT_SVG] = {{"SVG", ".svg", "image/svg+xml"}, true, open_svg, close_svg},
    [PV_FORMAT_PNG] = {{"PNG", ".png", "image/png"}, false, open_png, close_png},
};

const PvFormatInfo *
pv_format_get_info(PvFormat format)
{
    return &formats[format].info;
}

bool
pv_format_from_name(const char *file_name, PvFormat *format)
{
    const char *ending = strrchr(file_name, '.');

    for (PvFormat each = 0; ending != NULL && each < PV_N_FORMATS; each++) {
        if (g_ascii_strcasecmp(ending, formats[each].info.ending) == 0) {
            *format = each;
            return true;
        }
    }
    return false;
}

/* Height over width, where either may be too large for a double. */
static double
get_aspect(PvView view)
{
    const PvMapping x = pv_mapping_make(view.x, 1);
    const PvMapping y = pv_mapping_make(view.y, 1);

    return ldexp(x.factor / y.factor, ilogb(x.unit) - ilogb(y.unit));
}

/* `side`, widened about its middle if it is much shorter than `other`. */
static PvInterval
widen(PvInterval side, PvInterval other)
{
    const double missing =
        (other.hi / 2 - other.lo / 2) / MOST_SLENDER - (side.hi / 2 - side.lo / 2);

    if (missing <= 0)
        return side;
    return (PvInterval){fmax(side.lo - missing, -G_MAXDOUBLE),
                        fmin(side.hi + missing, G_MAXDOUBLE)};
}

PvFigure
pv_export_get_figure(PvResult *result, PvFormat format)
{
    const PvOptions *options = &result->problem->options;
    PvFigure figure = {
        .result = result,
        .view = result->view,
        .width = options->width,
        .height = options->height,
        .font_size = fmin(FONT_SIZE, options->width / LEAST_EMS_ACROSS),
        .theme = PV_THEME_LIGHT,
        .lattice = formats[format].is_vector ? VECTOR_LATTICE : options->dpi / PV_POINTS_PER_INCH,
    };

    if (!pv_figure_is_band(&figure) && pv_problem_has_equal_scale(result->problem)) {
        figure.view.x = widen(result->view.x, result->view.y);
        figure.view.y = widen(result->view.y, result->view.x);
        figure.aspect = get_aspect(figure.view);
    }
    /* In whole points, since some readers round the size of a page. */
    if (figure.height == 0)
        figure.height = ceil(pv_figure_get_natural_height(&figure));

    figure.width = fmax(pv_figure_snap(&figure, figure.width), 1 / figure.lattice);
    figure.height = fmax(pv_figure_snap(&figure, figure.height), 1 / figure.lattice);
    return figure;
}

static void
draw_image(const PvFigure *figure, cairo_t *cr, GCancellable *cancellable)
{
    const cairo_rectangle_t plot = pv_figure_get_plot(figure);
    const double scale = figure->lattice;
    cairo_surface_t *image = pv_figure_render_set(figure, 0, scale, cancellable);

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

static cairo_status_t
draw(const PvFigure *figure, const Format *format, cairo_surface_t *surface,
     GCancellable *cancellable)
{
    cairo_t *cr = cairo_create(surface);
    PvPen *pen = pv_pen_new_for_cairo(cr);

    pv_backdrop_draw(figure, pen);
    if (format->is_vector)
        pv_figure_draw_shapes(figure, pen, figure->result->problem->options.dpi, cancellable);
    else
        draw_image(figure, cr, cancellable);
    pv_frame_draw(figure, pen);
    pv_pen_free(pen);

    const cairo_status_t status = cairo_status(cr);
    cairo_destroy(cr);
    return status;
}

GBytes *
pv_export_figure(PvResult *result, PvFormat format, GCancellable *cancellable, GError **error)
{
    const Format *writer = &formats[format];
    const PvFigure figure = pv_export_get_figure(result, format);

    g_autoptr(GString) file = g_string_new(NULL);
    cairo_surface_t *surface = writer->open(&figure, file);
    cairo_status_t status = draw(&figure, writer, surface, cancellable);

    if (status == CAIRO_STATUS_SUCCESS && !g_cancellable_is_cancelled(cancellable))
        status = writer->close(&figure, surface, file);
    cairo_surface_destroy(surface);

    if (g_cancellable_set_error_if_cancelled(cancellable, error))
        return NULL;
    if (status != CAIRO_STATUS_SUCCESS) {
        g_set_error(error, G_IO_ERROR, G_IO_ERROR_FAILED, "cannot draw the %s figure: %s",
                    writer->info.name, cairo_status_to_string(status));
        return NULL;
    }
    return g_string_free_to_bytes(g_steal_pointer(&file));
}
