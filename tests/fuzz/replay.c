/* Runs each target on the inputs that are kept for it in kept/. */
#include "tests/fuzz/targets.h"
#include "tests/support/scratch.h"

static void
test_kept(gconstpointer data)
{
    const FuzzTarget *target = data;
    const char *folder = g_test_get_filename(G_TEST_DIST, "fuzz", "kept", target->name, NULL);
    g_autoptr(GDir) inputs = g_dir_open(folder, 0, NULL);
    g_assert_nonnull(inputs);
    for (const char *name; (name = g_dir_read_name(inputs)) != NULL;) {
        g_autofree char *path = g_build_filename(folder, name, NULL);
        g_autofree char *bytes = NULL;
        gsize length = 0;
        g_assert_true(g_file_get_contents(path, &bytes, &length, NULL));
        g_test_message("%s", name);
        target->run(scratch_get_folder(), (const guint8 *)bytes, length);
    }
}

int
main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    for (const FuzzTarget *target = fuzz_targets; target->name != NULL; target++) {
        g_autofree char *path = g_strconcat("/fuzz/", target->name, NULL);
        g_test_add_data_func(path, target, test_kept);
    }
    return g_test_run();
}
