#include "tests/figure/readers.h"

#include <glib/gstdio.h>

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

GBytes *
typeset(const char *paper, GBytes *figure)
{
    static const char *const leftovers[] = {"figure.tex", "paper.aux", "paper.log"};
    const char *command[] = {
        "pdflatex", "-halt-on-error", "-interaction=nonstopmode", "-jobname=paper", paper, NULL};
    g_autofree char *folder = g_dir_make_tmp("pavior-XXXXXX", NULL);
    g_autofree char *path = g_build_filename(folder, "figure.tex", NULL);
    g_autofree char *log = NULL;
    g_autoptr(GError) error = NULL;
    int status = 0;

    g_assert_true(g_file_set_contents(path, g_bytes_get_data(figure, NULL),
                                      (gssize)g_bytes_get_size(figure), NULL));
    g_spawn_sync(folder, (GStrv)command, NULL, G_SPAWN_SEARCH_PATH, NULL, NULL, &log, NULL, &status,
                 &error);
    g_assert_no_error(error);
    if (status != 0 || strstr(log, "Overfull") != NULL || strstr(log, "(1 page,") == NULL)
        g_error("pdflatex says: %s", log);

    GBytes *pdf = take_file(folder, "paper.pdf");
    for (gsize i = 0; i < G_N_ELEMENTS(leftovers); i++)
        g_bytes_unref(take_file(folder, leftovers[i]));
    g_rmdir(folder);
    return pdf;
}

GBytes *
convert_to_pdf(GBytes *file, PvFormat format)
{
    if (format == PV_FORMAT_TIKZ)
        return typeset("figure.tex", file);
    return format == PV_FORMAT_SVG ? pipe_through("rsvg-convert -f pdf", file) : g_bytes_ref(file);
}

static Image *
render_by(const char *poppler, GBytes *file, PvFormat format, int dpi)
{
    g_autofree char *command = format == PV_FORMAT_SVG
                                   ? g_strdup_printf("rsvg-convert -d %d -p %d", dpi, dpi)
                                   : g_strdup_printf("%s -r %d", poppler, dpi);
    g_autoptr(GBytes) input =
        format == PV_FORMAT_TIKZ ? convert_to_pdf(file, format) : g_bytes_ref(file);
    g_autoptr(GBytes) png =
        format == PV_FORMAT_PNG ? g_bytes_ref(file) : pipe_through(command, input);
    g_autoptr(GInputStream) stream = g_memory_input_stream_new_from_bytes(png);
    Image *image = cairo_image_surface_create_from_png_stream(read_from_stream, stream);

    g_assert_cmpint(cairo_surface_status(image), ==, CAIRO_STATUS_SUCCESS);
    return image;
}

Image *
render_file(GBytes *file, PvFormat format, int dpi)
{
    return render_by("pdftoppm -png -", file, format, dpi);
}

Image *
render_with_alpha(GBytes *file, PvFormat format)
{
    return render_by("pdftocairo -png -transp -singlefile - -", file, format, 144);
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
