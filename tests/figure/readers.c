#include "tests/figure/readers.h"

#include <glib/gstdio.h>

#include "ui/figure/number.h"

GBytes *
export_figure(PvResult *result, PvFormat format)
{
    g_autoptr(GError) error = NULL;
    GBytes *file = pv_export_figure(result, format, NULL, &error);

    g_assert_no_error(error);
    return file;
}

GBytes *
pipe_through(const char *command, GBytes *input)
{
    g_autoptr(GError) error = NULL;
    g_auto(GStrv) arguments = g_strsplit(command, " ", -1);
    g_autoptr(GSubprocess) process =
        g_subprocess_newv((const char *const *)arguments,
                          G_SUBPROCESS_FLAGS_STDIN_PIPE | G_SUBPROCESS_FLAGS_STDOUT_PIPE, &error);
    GBytes *output = NULL;

    g_assert_no_error(error);
    g_subprocess_communicate(process, input, NULL, &output, NULL, &error);
    g_assert_no_error(error);
    g_assert_true(g_subprocess_get_successful(process));
    return output;
}

static cairo_status_t
read_from_stream(void *stream, unsigned char *bytes, unsigned length)
{
    return g_input_stream_read(stream, bytes, length, NULL, NULL) == length
               ? CAIRO_STATUS_SUCCESS
               : CAIRO_STATUS_READ_ERROR;
}

static GBytes *
take_file(const char *folder, const char *name)
{
    g_autofree char *path = g_build_filename(folder, name, NULL);
    char *contents = NULL;
    gsize length = 0;

    g_assert_true(g_file_get_contents(path, &contents, &length, NULL));
    g_remove(path);
    return g_bytes_new_take(contents, length);
}

static char *
dup_figure_name(guint index)
{
    return index == 0 ? g_strdup("figure.tex") : g_strdup_printf("figure%u.tex", index);
}

static GBytes *
run_pdflatex(const char *paper, GBytes *const *figures, guint count)
{
    /* Compressing would take longer than typesetting. */
    g_autofree char *source =
        g_strconcat("\\pdfcompresslevel=0 ", *paper == '\\' ? "" : "\\input ", paper, NULL);
    const char *command[] = {"pdflatex",       "-halt-on-error", "-interaction=nonstopmode",
                             "-jobname=paper", source,           NULL};
    g_autofree char *folder = g_dir_make_tmp("pavior-XXXXXX", NULL);
    g_autofree char *pages = g_strdup_printf("(%u page", count);
    g_autofree char *log = NULL;
    g_autoptr(GError) error = NULL;
    int status = 0;

    for (guint i = 0; i < count; i++) {
        g_autofree char *name = dup_figure_name(i);
        g_autofree char *path = g_build_filename(folder, name, NULL);
        g_assert_true(g_file_set_contents_full(path, g_bytes_get_data(figures[i], NULL),
                                               (gssize)g_bytes_get_size(figures[i]),
                                               G_FILE_SET_CONTENTS_NONE, 0600, NULL));
    }
    g_spawn_sync(folder, (GStrv)command, NULL, G_SPAWN_SEARCH_PATH, NULL, NULL, &log, NULL, &status,
                 &error);
    g_assert_no_error(error);
    if (status != 0 || strstr(log, "Overfull") != NULL || strstr(log, pages) == NULL)
        g_error("pdflatex says: %s", log);

    GBytes *pdf = take_file(folder, "paper.pdf");
    g_bytes_unref(take_file(folder, "paper.aux"));
    g_bytes_unref(take_file(folder, "paper.log"));
    for (guint i = 0; i < count; i++) {
        g_autofree char *name = dup_figure_name(i);
        g_bytes_unref(take_file(folder, name));
    }
    g_rmdir(folder);
    return pdf;
}

GBytes *
typeset(const char *paper, GBytes *figure)
{
    return run_pdflatex(paper, &figure, 1);
}

GBytes *
typeset_pages(const GPtrArray *results)
{
    g_autoptr(GPtrArray) figures = g_ptr_array_new_with_free_func((GDestroyNotify)g_bytes_unref);
    g_autoptr(GString) paper = g_string_new("\\documentclass{article}\\usepackage{tikz}"
                                            "\\begin{document}\\hoffset=-1in\\voffset=-1in");

    for (guint i = 0; i < results->len; i++) {
        const PvFigure page = pv_export_get_figure(results->pdata[i], PV_FORMAT_TIKZ);
        g_autofree char *name = dup_figure_name(i);

        g_ptr_array_add(figures, export_figure(results->pdata[i], PV_FORMAT_TIKZ));
        g_string_append_printf(
            paper, "\\pdfpagewidth=%sbp\\pdfpageheight=%sbp\\shipout\\hbox{\\input{%s}}",
            pv_number(page.width).text, pv_number(page.height).text, name);
    }
    g_string_append(paper, "\\end{document}");
    return run_pdflatex(paper->str, (GBytes **)figures->pdata, figures->len);
}

GBytes *
convert_to_pdf(GBytes *file, PvFormat format)
{
    if (format == PV_FORMAT_TIKZ)
        return typeset("figure.tex", file);
    return format == PV_FORMAT_SVG ? pipe_through("rsvg-convert -f pdf", file) : g_bytes_ref(file);
}

static Image *
read_png(GBytes *png)
{
    g_autoptr(GInputStream) stream = g_memory_input_stream_new_from_bytes(png);
    Image *image = cairo_image_surface_create_from_png_stream(read_from_stream, stream);

    g_assert_cmpint(cairo_surface_status(image), ==, CAIRO_STATUS_SUCCESS);
    return image;
}

/* Poppler would spend most of its time on making a PNG. */
Image *
render_page(GBytes *pdf, guint page, int dpi)
{
    g_autofree char *command = g_strdup_printf("pdftoppm -f %u -l %u -r %d -", page, page, dpi);
    g_autoptr(GBytes) ppm = pipe_through(command, pdf);
    const char *text = g_bytes_get_data(ppm, NULL);
    char *end = NULL;

    g_assert_cmpmem(text, 2, "P6", 2);
    const int width = (int)g_ascii_strtoll(text + 2, &end, 10);
    const int height = (int)g_ascii_strtoll(end, &end, 10);
    const gsize count = (gsize)width * height;
    const guchar *colors = (const guchar *)end + strlen("\n255\n");
    g_assert_cmpuint(g_bytes_get_size(ppm), ==, (const char *)colors - text + 3 * count);

    Image *image = cairo_image_surface_create(CAIRO_FORMAT_RGB24, width, height);
    guint32 *pixels = (guint32 *)cairo_image_surface_get_data(image);
    for (gsize i = 0; i < count; i++, colors += 3)
        pixels[i] = 0xff000000U | colors[0] << 16 | colors[1] << 8 | colors[2];
    cairo_surface_mark_dirty(image);
    return image;
}

Image *
render_file(GBytes *file, PvFormat format, int dpi)
{
    if (format == PV_FORMAT_PNG)
        return read_png(file);

    g_autofree char *command = g_strdup_printf("rsvg-convert -d %d -p %d", dpi, dpi);
    g_autoptr(GBytes) converted =
        format == PV_FORMAT_SVG ? pipe_through(command, file) : convert_to_pdf(file, format);
    return format == PV_FORMAT_SVG ? read_png(converted) : render_page(converted, 1, dpi);
}

Image *
render_with_alpha(GBytes *file, PvFormat format)
{
    if (format == PV_FORMAT_PNG || format == PV_FORMAT_SVG)
        return render_file(file, format, 144);

    g_autoptr(GBytes) pdf = convert_to_pdf(file, format);
    g_autoptr(GBytes) png = pipe_through("pdftocairo -png -transp -singlefile -r 144 - -", pdf);
    return read_png(png);
}

Image *
render(PvResult *result, PvFormat format, int dpi)
{
    g_autoptr(GBytes) file = export_figure(result, format);
    return render_file(file, format, dpi);
}

bool
contains(GBytes *bytes, const char *part, gsize length)
{
    return memmem(g_bytes_get_data(bytes, NULL), g_bytes_get_size(bytes), part, length) != NULL;
}
