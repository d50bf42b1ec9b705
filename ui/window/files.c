#include "ui/window/files.h"

#include <glib/gi18n.h>
#include <glib/gstdio.h>

#include "core/lang/source.h"
#include "core/result/file.h"

char *
pv_files_dup_name(GFile *file)
{
    g_autofree char *name = g_file_get_basename(file);

    return g_filename_display_name(name);
}

char *
pv_files_dup_folder(GFile *file)
{
    g_autoptr(GFile) folder = g_file_get_parent(file);
    g_autoptr(GFile) home = g_file_new_for_path(g_get_home_dir());

    if (folder == NULL)
        return NULL;
    if (g_file_equal(folder, home))
        return g_strdup("~");

    g_autofree char *below_home = g_file_get_relative_path(home, folder);
    if (below_home == NULL)
        return g_file_get_parse_name(folder);

    g_autofree char *path = g_build_filename("~", below_home, NULL);
    return g_filename_display_name(path);
}

char *
pv_files_change_ending(const char *name, const char *ending)
{
    const char *dot = strrchr(name, '.');
    g_autofree char *stem = dot != NULL ? g_strndup(name, dot - name) : g_strdup(name);

    return g_strconcat(stem, ending, NULL);
}

GFile *
pv_files_resolve(GFile *file)
{
    g_autofree char *target =
        g_file_is_native(file) ? pv_file_dup_target(g_file_peek_path(file)) : NULL;

    return target != NULL ? g_file_new_for_path(target) : g_object_ref(file);
}

bool
pv_files_are_same(GFile *a, GFile *b)
{
    GStatBuf first;
    GStatBuf second;

    return g_file_equal(a, b) ||
           (g_file_is_native(a) && g_file_is_native(b) &&
            g_stat(g_file_peek_path(a), &first) == 0 && g_stat(g_file_peek_path(b), &second) == 0 &&
            first.st_dev == second.st_dev && first.st_ino == second.st_ino);
}

char *
pv_files_dup_stamp_for(GBytes *contents)
{
    return g_compute_checksum_for_bytes(G_CHECKSUM_SHA256, contents);
}

/* Reading a pipe would use it up, and what is too long for a text is not worth reading. */
char *
pv_files_dup_stamp(GFile *file)
{
    g_autoptr(GFileInfo) info = g_file_query_info(file, "standard::type,standard::size,etag::value",
                                                  G_FILE_QUERY_INFO_NONE, NULL, NULL);

    if (info == NULL || g_file_info_get_file_type(info) == G_FILE_TYPE_SYMBOLIC_LINK)
        return NULL;

    const bool is_regular = g_file_info_get_file_type(info) == G_FILE_TYPE_REGULAR;
    if (is_regular && (gsize)g_file_info_get_size(info) > 2 * PV_SOURCE_MAX_BYTES)
        return g_strconcat("dated ", g_file_info_get_etag(info), NULL);

    g_autoptr(GBytes) contents = is_regular ? g_file_load_bytes(file, NULL, NULL, NULL) : NULL;
    return contents != NULL ? pv_files_dup_stamp_for(contents) : g_strdup("unread");
}

typedef struct {
    GFile *file;
    char *stamp;
    bool is_figure;
} Reading;

static void
reading_free(gpointer reading)
{
    g_object_unref(((Reading *)reading)->file);
    g_free(((Reading *)reading)->stamp);
    g_free(reading);
}

static const Reading *
get_reading(GAsyncResult *outcome)
{
    return g_task_get_task_data(G_TASK(outcome));
}

static void
read_in_thread(GTask *task, G_GNUC_UNUSED gpointer source, gpointer data, GCancellable *cancellable)
{
    Reading *reading = data;
    GError *error = NULL;

    /* In this order, a change between the two is noticed later. */
    reading->stamp = pv_files_dup_stamp(reading->file);

    char *text = pv_source_read_file(reading->file, cancellable, &error);
    reading->is_figure = text != NULL && pv_source_is_figure(reading->file);
    if (text != NULL)
        g_task_return_pointer(task, text, g_free);
    else
        g_task_return_error(task, error);
}

void
pv_files_read_async(GFile *file, GCancellable *cancellable, GAsyncReadyCallback callback,
                    gpointer data)
{
    g_autoptr(GTask) task = g_task_new(NULL, cancellable, callback, data);
    Reading *reading = g_new0(Reading, 1);

    reading->file = g_object_ref(file);
    g_task_set_task_data(task, reading, reading_free);
    g_task_run_in_thread(task, read_in_thread);
}

char *
pv_files_read_finish(GAsyncResult *outcome, GError **error)
{
    return g_task_propagate_pointer(G_TASK(outcome), error);
}

GFile *
pv_files_read_get_file(GAsyncResult *outcome)
{
    return get_reading(outcome)->file;
}

const char *
pv_files_read_get_stamp(GAsyncResult *outcome)
{
    return get_reading(outcome)->stamp;
}

bool
pv_files_read_is_figure(GAsyncResult *outcome)
{
    return get_reading(outcome)->is_figure;
}

char *
pv_files_dup_path(GFile *file, GError **error)
{
    char *path = g_file_get_path(file);

    if (path == NULL) {
        g_autofree char *name = g_file_get_parse_name(file);
        g_set_error(error, G_IO_ERROR, G_IO_ERROR_NOT_SUPPORTED,
                    _("%s is not in a folder of this computer. Choose another place."), name);
    }
    return path;
}

bool
pv_files_write(GFile *file, GBytes *contents, GError **error)
{
    g_autofree char *path = pv_files_dup_path(file, error);

    if (path == NULL)
        return false;
    if (!pv_source_is_figure(file))
        return pv_file_save(path, contents, error);
    g_set_error_literal(error, G_IO_ERROR, G_IO_ERROR_EXISTS,
                        _("That file is a figure, and the text would destroy it. Choose another "
                          "name, or use Export to make the figure anew."));
    return false;
}
