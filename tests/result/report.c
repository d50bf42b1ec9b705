#include "core/result/report.h"

#include <fcntl.h>
#include <glib/gstdio.h>
#include <signal.h>
#include <sys/resource.h>
#include <sys/xattr.h>
#include <unistd.h>

#include "core/result/file.h"
#include "tests/support/problems.h"
#include "tests/support/scratch.h"

#define HALF_LINE "x in [0, 4]; with eps = 1, method = natural; x < 1.5"

static char *
dup_path(const char *name)
{
    return g_build_filename(scratch_get_folder(), name, NULL);
}

static void
assert_contents(const char *path, const char *wanted)
{
    g_autofree char *contents = NULL;
    g_assert_true(g_file_get_contents(path, &contents, NULL, NULL));
    g_assert_cmpstr(contents, ==, wanted);
}

static void
test_text(void)
{
    static const char *const cases[][2] = {
        {HALF_LINE, "The length is in [1, 2]."},
        {HALF_LINE, "Every solution has x in [0, 2]."},
        {"x > 1; with eps = 5", "Every solution in the domain has x in [0, 10]."},
        {HALF_LINE, "1 box is undecided"},
        {"x, y in [0, 2]; x + y < 9", "The area is exactly 4."},
        {"integer n in [1, 99]; mod(n, 7) = 0", "The number of solutions is exactly 14."},
        {"x^2 < -1",
         "There is no solution.\n    Only points of the domain count. Here x is in [-10, 10].\n"},
        {"x in {[-5, -3], [4, 5]}; x^2 < 1",
         "There is no solution.\n    Only points of the domain count.\n"},
        {"integer n; n^2 >= 0",
         "exactly 21.\n    Only points of the domain count. Here n is whole and in [-10, 10]."},
        {"x in [0, 1/3]; x < 9", "is in [0.33333333333333331, 0.33333333333333338]."},
        {"x in [-1/3, 1/3]; x < 9", "x in [-0.3334, 0.3334]."},
        {"x^2 <= 0", "there may be none"},
        {"x < 0; layer \"a <b>\"; x > 0", "== a <b> =="},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(PvResult) result = problem_solve(cases[i][0]);
        g_autofree char *text = pv_result_to_text(result);
        if (strstr(text, cases[i][1]) == NULL)
            g_test_fail_printf("no “%s” in: %s", cases[i][1], text);
    }
}

static void
test_json_rounds_outward(void)
{
    g_autoptr(PvResult) result = problem_solve("x in [-1/3, 1/3]; x < 9");
    g_autofree char *json = pv_result_to_json(result);
    g_assert_nonnull(
        strstr(json, "\"hull\": [[\"-0.33333333333333338\", \"0.33333333333333338\"]]"));
    g_assert_nonnull(
        strstr(json, "\"volume\": [\"0.66666666666666662\", \"0.66666666666666675\"]"));
}

static void
test_csv(void)
{
    g_autofree char *path = dup_path("boxes.csv");
    g_autoptr(PvResult) result = problem_solve(HALF_LINE);
    g_assert_true(pv_result_save_csv(result, path, NULL, NULL));
    assert_contents(path, "class,x_lo,x_hi\ninside,0,1\nundecided,1,2\noutside,2,4\n");

    g_autoptr(PvResult) layers = problem_solve("x in [-inf, 0]; x < 1; layer \"=1+1\"; x > 1");
    g_assert_true(pv_result_save_csv(layers, path, NULL, NULL));
    assert_contents(path, "class,x_lo,x_hi,layer\ninside,-inf,0,1\noutside,-inf,0,2\n");
}

static void
test_failed_write_keeps_the_old_file(void)
{
    g_autofree char *path = dup_path("old.csv");
    g_autoptr(PvResult) result = problem_solve("x^2 + y^2 < 4");
    g_autoptr(GError) error = NULL;
    g_assert_true(g_file_set_contents(path, "old", -1, NULL));

    struct rlimit usual;
    getrlimit(RLIMIT_FSIZE, &usual);
    signal(SIGXFSZ, SIG_IGN);
    setrlimit(RLIMIT_FSIZE, &(struct rlimit){1000, usual.rlim_max});
    const bool is_saved = pv_result_save_csv(result, path, NULL, &error);
    setrlimit(RLIMIT_FSIZE, &usual);

    g_assert_false(is_saved);
    g_assert_nonnull(strstr(error->message, "old.csv"));
    assert_contents(path, "old");
    g_autoptr(GDir) folder = g_dir_open(scratch_get_folder(), 0, NULL);
    g_assert_cmpstr(g_dir_read_name(folder), ==, "old.csv");
    g_assert_null(g_dir_read_name(folder));
}

static void
test_saving_keeps_links_and_permissions(void)
{
    g_autofree char *path = dup_path("real");
    g_autofree char *link = dup_path("link");
    g_autoptr(GBytes) contents = g_bytes_new_static("new", 3);
    g_assert_true(g_file_set_contents(path, "old", -1, NULL));
    g_assert_cmpint(g_chmod(path, 0640), ==, 0);
    g_assert_cmpint(symlink(path, link), ==, 0);

    g_assert_true(pv_file_save(link, contents, NULL));
    assert_contents(path, "new");
    GStatBuf status;
    g_assert_cmpint(g_stat(path, &status), ==, 0);
    g_assert_cmpuint(status.st_mode & 0777, ==, 0640);

    g_autofree char *twin = dup_path("twin");
    g_autoptr(GBytes) shorter = g_bytes_new_static("ok", 2);
    g_assert_cmpint(linkat(AT_FDCWD, path, AT_FDCWD, twin, 0), ==, 0);
    g_assert_true(pv_file_save(link, shorter, NULL));
    assert_contents(twin, "ok");

    g_assert_cmpint(g_unlink(path), ==, 0);
    g_assert_true(pv_file_save(link, contents, NULL));
    assert_contents(path, "new");
}

/* Only root can give a file away, and not every file system has extended attributes. */
static void
test_saving_keeps_owner_and_attributes(void)
{
    g_autofree char *path = dup_path("owned");
    g_autoptr(GBytes) contents = g_bytes_new_static("new", 3);
    g_assert_true(g_file_set_contents(path, "old", -1, NULL));
    const bool is_given = chown(path, 1234, 5678) == 0;
    const bool is_tagged = setxattr(path, "user.tag", "a\0b", 3, 0) == 0;
    GStatBuf old, new;
    g_assert_cmpint(g_chmod(path, 0764), ==, 0);
    g_assert_cmpint(g_stat(path, &old), ==, 0);

    g_assert_true(pv_file_save(path, contents, NULL));
    assert_contents(path, "new");
    g_assert_cmpint(g_stat(path, &new), ==, 0);
    g_assert_cmpuint(new.st_ino, !=, old.st_ino);
    g_assert_cmpuint(new.st_mode, ==, old.st_mode);
    g_assert_cmpuint(new.st_uid, ==, old.st_uid);
    g_assert_cmpuint(new.st_gid, ==, old.st_gid);
    if (is_tagged) {
        char tag[8];
        const int length = (int)getxattr(path, "user.tag", tag, sizeof tag);
        g_assert_cmpmem(tag, length, "a\0b", 3);
    }
    g_test_message("another owner: %d, an attribute: %d", is_given, is_tagged);
}

int
main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/report/text", test_text);
    g_test_add_func("/report/json-rounds-outward", test_json_rounds_outward);
    g_test_add_func("/report/csv", test_csv);
    g_test_add_func("/report/failed-write-keeps-the-old-file",
                    test_failed_write_keeps_the_old_file);
    g_test_add_func("/report/saving-keeps-links-and-permissions",
                    test_saving_keeps_links_and_permissions);
    g_test_add_func("/report/saving-keeps-owner-and-attributes",
                    test_saving_keeps_owner_and_attributes);
    return g_test_run();
}
