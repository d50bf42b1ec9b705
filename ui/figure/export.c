#include "ui/figure/export-private.h"

#include <cairo-pdf.h>
#include <glib/gi18n.h>

#include "core/lang/embedding.h"
#include "ui/figure/number.h"
#include "ui/figure/page.h"
#include "ui/figure/plot-page.h"
#include "ui/figure/png.h"
#include "ui/figure/shapes.h"
#include "ui/figure/svg.h"
#include "ui/figure/tikz.h"

/* Cairo keeps coordinates in 256ths. */
#define VECTOR_LATTICE 256.0

#define PRINT_DPI 300.0
#define COARSEST_DPI 10.0

/* About 100,000 boxes without outlines are promised a file of under a megabyte. */
#define MOST_LIGHT_BOXES 120000
#define MOST_LIGHT_BYTES 990e3

/* Beyond ten megabytes libxml2 gives up, and with it librsvg and most viewers on Linux. */
#define MOST_XML_BYTES 9.9e6

/* One try at a file. */
typedef struct {
    PvFigure page;
    bool is_plot;       /* the page is one of plot-page.h */
    guint last_step;    /* a PDF goes on to this, a page a step */
    const char *record; /* the problem's text, encoded */
    double dpi;         /* of the detail of the shapes */
    GCancellable *cancellable;
    GString *file;
} Print;

typedef struct {
    PvFormatInfo info;
    cairo_status_t (*write)(const Print *print);
    /* Over 1 if the file is too heavy, and is to be written with less detail. NULL for pixels. */
    double (*weigh)(const Print *print);
} Format;

static cairo_status_t
append_to_file(void *file, const unsigned char *bytes, unsigned length)
{
    g_string_append_len(file, (const char *)bytes, length);
    return CAIRO_STATUS_SUCCESS;
}

/* Takes over the pen. */
static cairo_status_t
draw_with(const Print *print, PvPen *pen)
{
    if (print->is_plot)
        pv_plot_page_draw(&print->page, pen);
    else
        pv_page_draw(&print->page, pen, print->dpi, print->cancellable);
    pv_pen_free(pen);
    return CAIRO_STATUS_SUCCESS;
}

static cairo_status_t
write_pdf(const Print *print)
{
    const char *title = print->page.result->problem->title;
    cairo_surface_t *surface = cairo_pdf_surface_create_for_stream(
        append_to_file, print->file, print->page.width, print->page.height);

    cairo_pdf_surface_restrict_to_version(surface, CAIRO_PDF_VERSION_1_5);
    cairo_pdf_surface_set_metadata(surface, CAIRO_PDF_METADATA_CREATOR, "Pavior " PV_VERSION);
    /* Of all that a PDF file can hold, programs that rewrite it are likeliest to keep this. */
    cairo_pdf_surface_set_metadata(surface, CAIRO_PDF_METADATA_KEYWORDS, print->record);
    if (title != NULL)
        cairo_pdf_surface_set_metadata(surface, CAIRO_PDF_METADATA_TITLE, title);

    cairo_t *cr = cairo_create(surface);
    draw_with(print, pv_pen_new_for_cairo(cr));
    for (Print next = *print;
         next.page.step < print->last_step && !g_cancellable_is_cancelled(print->cancellable);) {
        cairo_show_page(cr);
        pv_page_turn(&next.page, next.page.step + 1);
        draw_with(&next, pv_pen_new_for_cairo(cr));
    }

    cairo_status_t status = cairo_status(cr);
    cairo_destroy(cr);
    cairo_surface_finish(surface);
    if (status == CAIRO_STATUS_SUCCESS)
        status = cairo_surface_status(surface);
    cairo_surface_destroy(surface);
    return status;
}

static cairo_status_t
write_svg(const Print *print)
{
    return draw_with(print, pv_pen_new_for_svg(&print->page, print->record, print->file));
}

static cairo_status_t
write_tikz(const Print *print)
{
    Print limited = *print;

    limited.dpi = fmin(print->dpi, PV_MOST_DPI_IN_HUNDREDTHS);
    return draw_with(&limited, pv_pen_new_for_tikz(&print->page, print->file));
}

static cairo_status_t
write_png(const Print *print)
{
    cairo_surface_t *image = print->is_plot ? pv_plot_page_render(&print->page)
                                            : pv_page_render(&print->page, print->cancellable);
    const cairo_status_t status =
        g_cancellable_is_cancelled(print->cancellable)
            ? CAIRO_STATUS_WRITE_ERROR
            : cairo_surface_write_to_png_stream(image, append_to_file, print->file);

    cairo_surface_destroy(image);
    if (status == CAIRO_STATUS_SUCCESS) {
        pv_png_add_text(print->file, PV_EMBEDDING_PNG_KEYWORD, print->record);
        pv_png_set_dpi(print->file, print->page.result->problem->options.dpi);
    }
    return status;
}

static guint64
count_boxes(const PvResult *result)
{
    guint64 count = 0;

    for (; result != NULL; result = result->rival)
        for (guint layer = 0; layer < result->pavings->len; layer++)
            count += pv_paving_get_total(pv_result_get_paving(result, layer));
    return count;
}

/* Who asks for outlines or a higher dpi has chosen detail over size, and the boxes of a step do not
 * merge. */
static double
weigh_for_size(const Print *print)
{
    const PvResult *result = print->page.result;
    const PvOptions *options = &result->problem->options;

    if (print->page.step > 0 || options->outlines || options->dpi > PRINT_DPI ||
        count_boxes(result) > MOST_LIGHT_BOXES)
        return 0;
    return (double)print->file->len / MOST_LIGHT_BYTES;
}

/* Less detail shortens only the fills, so it is no use where the lines take all the room. */
static double
weigh_for_xml(const Print *print)
{
    const double lines = (double)pv_svg_count_line_bytes(print->file);
    const double fills = (double)print->file->len - lines;
    const double room = MOST_XML_BYTES - lines;

    return fmax(weigh_for_size(print), room > MOST_LIGHT_BYTES ? fills / room : 0);
}

static double
weigh_for_tex(const Print *print)
{
    return pv_tikz_get_load(print->file);
}

static const Format formats[PV_N_FORMATS] = {
    [PV_FORMAT_PDF] = {{"PDF", ".pdf", "application/pdf"}, write_pdf, weigh_for_size},
    [PV_FORMAT_SVG] = {{"SVG", ".svg", "image/svg+xml"}, write_svg, weigh_for_xml},
    [PV_FORMAT_PNG] = {{"PNG", ".png", "image/png"}, write_png, NULL},
    [PV_FORMAT_TIKZ] = {{"TikZ", ".tex", "text/x-tex"}, write_tikz, weigh_for_tex},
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

double
pv_format_get_lattice(PvFormat format, const PvOptions *options)
{
    return format == PV_FORMAT_PNG ? options->dpi / PV_POINTS_PER_INCH : VECTOR_LATTICE;
}

PvFigure
pv_export_get_figure(PvResult *result, PvFormat format)
{
    return pv_page_make(result, pv_format_get_lattice(format, &result->problem->options));
}

bool
pv_export_check_steps(const PvResult *result, guint first, guint last, GError **error)
{
    const guint count = result->steps != NULL ? pv_steps_get_count(result->steps) : 0;

    if (count == 0)
        g_set_error(error, G_IO_ERROR, G_IO_ERROR_INVALID_ARGUMENT, _("No steps were recorded"));
    else if (first == 0 || first > count || last > count)
        g_set_error(error, G_IO_ERROR, G_IO_ERROR_INVALID_ARGUMENT,
                    _("There is no step %u: the steps go from 1 to %u"),
                    first == 0 || first > count ? first : last, count);
    else if (first > last)
        g_set_error(error, G_IO_ERROR, G_IO_ERROR_INVALID_ARGUMENT,
                    _("The first step, %u, comes after the last, %u"), first, last);
    else
        return true;
    return false;
}

static cairo_status_t
write_within_limits(const Format *format, Print *print)
{
    for (int tries = 1;; tries++) {
        const cairo_status_t status = format->write(print);
        const double weight = format->weigh != NULL ? format->weigh(print) : 0;

        if (status != CAIRO_STATUS_SUCCESS || weight <= 1 || print->dpi < COARSEST_DPI ||
            g_cancellable_is_cancelled(print->cancellable))
            return status;

        /* The corners along a curve go with the resolution, but those of larger boxes stay. Each
         * further try is bolder, so that there are few. */
        print->dpi *= CLAMP(pow(0.97 / weight, tries * tries), 0.5, 0.92);
        g_string_truncate(print->file, 0);
    }
}

/* `print` has its page, its last step and its cancellable. */
static GBytes *
export_print(Print print, PvFormat format, GError **error)
{
    const PvResult *result = print.page.result;
    g_autofree char *text = pv_problem_dup_standalone_text(result->problem);
    g_autofree char *record = pv_embedding_encode(text);
    g_autoptr(GString) file = g_string_new(NULL);

    print.record = record;
    print.dpi = fmax(result->problem->options.dpi, PRINT_DPI);
    print.file = file;

    const cairo_status_t status = write_within_limits(&formats[format], &print);

    if (g_cancellable_set_error_if_cancelled(print.cancellable, error))
        return NULL;
    if (status != CAIRO_STATUS_SUCCESS) {
        /* Translators: a format, such as PDF, and the reason. */
        g_set_error(error, G_IO_ERROR, G_IO_ERROR_FAILED, _("Cannot draw the %s figure: %s"),
                    formats[format].info.name, cairo_status_to_string(status));
        return NULL;
    }
    return g_string_free_to_bytes(g_steal_pointer(&file));
}

GBytes *
pv_export_pages(const PvFigure *page, guint last_step, PvFormat format, GCancellable *cancellable,
                GError **error)
{
    return export_print((Print){.page = *page, .last_step = last_step, .cancellable = cancellable},
                        format, error);
}

GBytes *
pv_export_plot(PvResult *result, PvFormat format, GError **error)
{
    const PvFigure page =
        pv_plot_page_make(result, pv_format_get_lattice(format, &result->problem->options));

    return pv_result_check_plot(result, error)
               ? export_print((Print){.page = page, .is_plot = true}, format, error)
               : NULL;
}

GBytes *
pv_export_figure(PvResult *result, PvFormat format, GCancellable *cancellable, GError **error)
{
    const guint step = result->problem->options.step;
    if (step > 0 && !pv_export_check_steps(result, step, step, error))
        return NULL;

    const PvFigure page = pv_export_get_figure(result, format);
    return pv_export_pages(&page, step, format, cancellable, error);
}
