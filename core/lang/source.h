/* From the bytes of a file to a problem's text. */
#pragma once

#include <gio/gio.h>
#include <stdbool.h>

#define PV_SOURCE_MAX_BYTES ((gsize)16 * 1024 * 1024)
#define PV_SOURCE_MAX_FIGURE_BYTES ((gsize)512 * 1024 * 1024)
#define PV_SOURCE_MAX_DATA_BYTES ((gsize)128 * 1024 * 1024)

/* The text as UTF-8, without a byte-order mark and with "\n" for line ends. Of a PDF, SVG or PNG
 * figure, it is the text that the figure carries. Fails with a G_IO_ERROR, or with a PV_TEXT_ERROR
 * for what is no text or is too long. No more than the limit is ever read. */
char *pv_source_read_stream(GInputStream *stream, GCancellable *cancellable, GError **error);
char *pv_source_read_file(GFile *file, GCancellable *cancellable, GError **error);

/* The same for a file of numbers, which must be a regular one. Any code page is taken as
 * Windows-1252, which changes no digit. An error's message names the file. */
char *pv_source_read_data(const char *path, GError **error);

/* Whether it is a regular file that starts as a figure does, whatever its name. */
bool pv_source_is_figure(GFile *file);
