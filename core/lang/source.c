#include "core/lang/source.h"

#include <glib/gi18n.h>
#include <string.h>

#include "core/lang/decoding.h"
#include "core/lang/embedding.h"
#include "core/lang/encoding.h"

/* Enough to tell a figure from a text. */
#define OPENING 256

/* Reads on to the end, or to one byte past `limit`, which tells what is too long from what just
 * fits. */
static bool
read_up_to(GInputStream *stream, GByteArray *bytes, gsize limit, GCancellable *cancellable,
           GError **error)
{
    const gsize chunk = 65536;
    while (bytes->len <= limit) {
        const guint before = bytes->len;
        const gsize wanted = MIN(chunk, limit + 1 - before);
        g_byte_array_set_size(bytes, before + (guint)wanted);
        const gssize got =
            g_input_stream_read(stream, bytes->data + before, wanted, cancellable, error);
        if (got < 0)
            return false;
        g_byte_array_set_size(bytes, before + (guint)got);
        if (got == 0)
            break;
    }
    return true;
}

/* Those of the text, which may lie within a figure. */
static GByteArray *
read_bytes(GInputStream *stream, GCancellable *cancellable, GError **error)
{
    g_autoptr(GByteArray) bytes = g_byte_array_new();
    if (!read_up_to(stream, bytes, PV_SOURCE_MAX_BYTES, cancellable, error))
        return NULL;
    if (!pv_embedding_is_figure(bytes->data, MIN(bytes->len, OPENING)))
        return g_steal_pointer(&bytes);

    if (!read_up_to(stream, bytes, PV_SOURCE_MAX_FIGURE_BYTES, cancellable, error))
        return NULL;
    if (bytes->len <= PV_SOURCE_MAX_FIGURE_BYTES)
        return pv_embedding_extract(bytes, error);
    g_set_error(error, G_IO_ERROR, G_IO_ERROR_INVALID_DATA,
                _("This figure is larger than %u MB, the most that Pavior opens."),
                (guint)(PV_SOURCE_MAX_FIGURE_BYTES >> 20));
    return NULL;
}

char *
pv_source_read_stream(GInputStream *stream, GCancellable *cancellable, GError **error)
{
    g_autoptr(GByteArray) bytes = read_bytes(stream, cancellable, error);
    if (bytes == NULL || !pv_encoding_check_length(bytes->len, error))
        return NULL;

    g_autoptr(GString) text = pv_decode(bytes);
    if (!pv_encoding_check_length(text->len, error) ||
        !pv_encoding_check(text->str, text->len, error))
        return NULL;
    return g_string_free(g_steal_pointer(&text), FALSE);
}

char *
pv_source_read_file(GFile *file, GCancellable *cancellable, GError **error)
{
    g_autoptr(GFileInputStream) stream = g_file_read(file, cancellable, error);
    if (stream == NULL)
        return NULL;
    return pv_source_read_stream(G_INPUT_STREAM(stream), cancellable, error);
}

G_GNUC_PRINTF(2, 3)
static bool
refuse_data(GError **error, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    g_propagate_error(error,
                      g_error_new_valist(G_IO_ERROR, G_IO_ERROR_INVALID_DATA, format, arguments));
    va_end(arguments);
    return false;
}

static bool
read_regular_file(GFile *file, const char *name, GByteArray *bytes, GError **error)
{
    const GFileType type = g_file_query_file_type(file, G_FILE_QUERY_INFO_NONE, NULL);
    if (type == G_FILE_TYPE_UNKNOWN)
        return refuse_data(
            error,
            _("'%s' is not there. A name is looked for from the folder of the problem's file."),
            name);
    if (type != G_FILE_TYPE_REGULAR)
        return refuse_data(error, _("'%s' is not a regular file."), name);
    g_autoptr(GFileInputStream) stream = g_file_read(file, NULL, NULL);
    if (stream == NULL ||
        !read_up_to(G_INPUT_STREAM(stream), bytes, PV_SOURCE_MAX_DATA_BYTES, NULL, NULL))
        return refuse_data(error, _("'%s' cannot be read. Check its permissions."), name);
    return bytes->len <= PV_SOURCE_MAX_DATA_BYTES ||
           refuse_data(error, _("'%s' is larger than %u MB, the most that is read."), name,
                       (guint)(PV_SOURCE_MAX_DATA_BYTES >> 20));
}

char *
pv_source_read_data(const char *path, GError **error)
{
    g_autoptr(GFile) file = g_vfs_get_file_for_path(g_vfs_get_local(), path);
    g_autofree char *name = g_filename_display_name(g_file_peek_path(file));
    g_autoptr(GByteArray) bytes = g_byte_array_new();
    if (!read_regular_file(file, name, bytes, error))
        return NULL;
    g_autoptr(GString) text = pv_decode(bytes);
    pv_decode_stray_bytes(text);
    if (strlen(text->str) == text->len)
        return g_string_free(g_steal_pointer(&text), FALSE);
    refuse_data(error, _("'%s' is not plain text. Save it as CSV, in UTF-8."), name);
    return NULL;
}

bool
pv_source_is_figure(GFile *file)
{
    if (g_file_query_file_type(file, G_FILE_QUERY_INFO_NONE, NULL) != G_FILE_TYPE_REGULAR)
        return false;
    g_autoptr(GFileInputStream) stream = g_file_read(file, NULL, NULL);
    guint8 opening[OPENING];
    gsize length = 0;
    return stream != NULL &&
           g_input_stream_read_all(G_INPUT_STREAM(stream), opening, OPENING, &length, NULL, NULL) &&
           pv_embedding_is_figure(opening, length);
}
