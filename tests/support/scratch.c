#include "tests/support/scratch.h"

#include <glib/gstdio.h>

static char *folder;

static void
remove_folder(gpointer unused G_GNUC_UNUSED)
{
    g_autoptr(GDir) files = g_dir_open(folder, 0, NULL);
    for (const char *name; (name = g_dir_read_name(files)) != NULL;) {
        g_autofree char *path = g_build_filename(folder, name, NULL);
        g_remove(path);
    }
    g_rmdir(folder);
    g_clear_pointer(&folder, g_free);
}

const char *
scratch_get_folder(void)
{
    if (folder == NULL) {
        folder = g_dir_make_tmp("pavior-XXXXXX", NULL);
        g_assert_nonnull(folder);
        g_test_queue_destroy(remove_folder, folder);
    }
    return folder;
}
