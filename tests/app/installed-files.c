/* What is installed beside the programs is valid, and keeps up with them. */
#include <glib.h>
#include <stdbool.h>

#define MARK "\\b(N?C?_|ngettext|pv_report(_as)?|pv_tokens_refuse)\\(|translatable="

/* xgettext counts a comma within braces as the end of an argument, and then misses the format. */
#define HIDDEN_FORMAT "\\b(pv_report(_as)?|pv_tokens_refuse)\\([^\";]*\\{[^\";}]*,"

static char *
dup_built(const char *folder, const char *name)
{
    return g_test_build_filename(G_TEST_BUILT, "..", folder, name, NULL);
}

static char *
dup_contents(const char *path)
{
    g_autoptr(GError) error = NULL;
    char *contents = NULL;

    g_file_get_contents(path, &contents, NULL, &error);
    g_assert_no_error(error);
    return contents;
}

static char *
dup_output(const char *const *command, bool *succeeds)
{
    g_autoptr(GError) error = NULL;
    char *output = NULL;
    int status = 0;

    g_spawn_sync(NULL, (GStrv)command, NULL, G_SPAWN_SEARCH_PATH, NULL, NULL, &output, NULL,
                 &status, &error);
    g_assert_no_error(error);
    *succeeds = g_spawn_check_wait_status(status, NULL);
    return output;
}

static int
compare_lines(const void *a, const void *b)
{
    return g_strcmp0(*(const char *const *)a, *(const char *const *)b);
}

static char *
dup_sorted(GPtrArray *lines)
{
    g_ptr_array_sort(lines, compare_lines);
    g_ptr_array_add(lines, NULL);
    return g_strjoinv("\n", (GStrv)lines->pdata);
}

/* The first group of each match, a line each and in order. */
static char *
dup_matches(const char *pattern, const char *text)
{
    g_autoptr(GRegex) regex = g_regex_new(pattern, G_REGEX_MULTILINE, 0, NULL);
    g_autoptr(GPtrArray) lines = g_ptr_array_new_with_free_func(g_free);
    g_autoptr(GMatchInfo) match = NULL;

    for (g_regex_match(regex, text, 0, &match); g_match_info_matches(match);
         g_match_info_next(match, NULL))
        g_ptr_array_add(lines, g_match_info_fetch(match, 1));
    return dup_sorted(lines);
}

static void
test_man_page(void)
{
    g_autofree char *program = dup_built("app", "pavior");
    g_autofree char *path = dup_built("resources/desktop", "pavior.1");
    g_autofree char *page = dup_contents(path);
    g_autoptr(GRegex) escapes = g_regex_new("\\\\(f[BIR])?", 0, 0, NULL);
    g_autofree char *plain = g_regex_replace_literal(escapes, page, -1, 0, "", 0, NULL);
    bool succeeds = false;
    g_autofree char *help = dup_output((const char *[]){program, "--help", NULL}, &succeeds);
    g_autofree char *offered = dup_matches("^  ((-\\w, )?--\\S+)", help);
    g_autofree char *described = dup_matches("^\\.TP\\n(-.*)", plain);

    g_assert_true(succeeds);
    g_assert_nonnull(strstr(offered, "-o, --output=FIGURE"));
    g_assert_cmpstr(described, ==, offered);
}

static void
test_desktop_entry(void)
{
    g_autofree char *path = dup_built("resources/desktop", "org.pavior.Pavior.desktop");
    bool succeeds = false;
    g_autofree char *remarks =
        dup_output((const char *[]){"desktop-file-validate", path, NULL}, &succeeds);

    g_assert_cmpstr(remarks, ==, "");
    g_assert_true(succeeds);
}

static void
test_metainfo(void)
{
    g_autofree char *path = dup_built("resources/desktop", "org.pavior.Pavior.metainfo.xml");
    bool succeeds = false;
    g_autofree char *remarks = dup_output(
        (const char *[]){"appstreamcli", "validate", "--no-net", "--no-color", path, NULL},
        &succeeds);
    /* Pavior has no home page to name, which newer validators warn of. */
    g_autofree char *faults = dup_matches("^([EW]: (?!.*url-homepage-missing).*)", remarks);

    g_assert_cmpstr(faults, ==, "");
    g_assert_true(succeeds || strstr(remarks, "url-homepage-missing") != NULL);
}

static void
assert_names_types(const char *name, const char *expected)
{
    g_autofree char *path = dup_built("resources/desktop", name);
    g_autofree char *contents = dup_contents(path);
    g_autofree char *types = dup_matches("(text/x-\\w+)", contents);

    g_assert_cmpstr(types, ==, expected);
}

static void
test_mime_types(void)
{
    static const char types[] = "text/x-minibex\ntext/x-pavior";

    assert_names_types("org.pavior.Pavior.xml", types);
    assert_names_types("org.pavior.Pavior.desktop", types);
    assert_names_types("org.pavior.Pavior.metainfo.xml", types);
}

static void
find_marked_files(const char *root, const char *name, GPtrArray *found)
{
    g_autofree char *path = g_build_filename(root, name, NULL);
    g_autoptr(GDir) folder = g_dir_open(path, 0, NULL);

    for (const char *entry; folder != NULL && (entry = g_dir_read_name(folder)) != NULL;) {
        g_autofree char *inner = g_build_filename(name, entry, NULL);
        find_marked_files(root, inner, found);
    }
    if (g_str_has_suffix(name, ".c") || g_str_has_suffix(name, ".ui")) {
        g_autofree char *contents = dup_contents(path);
        if (g_regex_match_simple(MARK, contents, 0, 0))
            g_ptr_array_add(found, g_strdup(name));
        if (g_regex_match_simple(HIDDEN_FORMAT, contents, 0, 0))
            g_test_fail_printf("A compound literal hides a message of %s from xgettext", name);
    }
}

static void
test_potfiles(void)
{
    static const char *const rooms[] = {"app", "core", "resources", "ui"};
    g_autofree char *root = g_test_build_filename(G_TEST_DIST, "..", NULL);
    g_autofree char *path = g_build_filename(root, "resources", "po", "POTFILES", NULL);
    g_autofree char *contents = dup_contents(path);
    g_auto(GStrv) listed = g_strsplit(g_strstrip(contents), "\n", -1);
    g_autoptr(GPtrArray) marked = g_ptr_array_new_with_free_func(g_free);

    for (gsize i = 0; i < G_N_ELEMENTS(rooms); i++)
        find_marked_files(root, rooms[i], marked);
    g_assert_cmpuint(marked->len, >, 0);
    for (guint i = 0; i < marked->len; i++)
        if (!g_strv_contains((const char *const *)listed, marked->pdata[i]))
            g_test_fail_printf("POTFILES lacks %s", (const char *)marked->pdata[i]);
    for (char **name = listed; *name != NULL; name++) {
        g_autofree char *file = g_build_filename(root, *name, NULL);
        if (!g_file_test(file, G_FILE_TEST_IS_REGULAR))
            g_test_fail_printf("POTFILES lists %s, which is gone", *name);
    }
}

int
main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_setenv("LC_ALL", "C.UTF-8", true);
    g_unsetenv("LANGUAGE");
    g_test_add_func("/installed-files/man-page", test_man_page);
    g_test_add_func("/installed-files/desktop-entry", test_desktop_entry);
    g_test_add_func("/installed-files/metainfo", test_metainfo);
    g_test_add_func("/installed-files/mime-types", test_mime_types);
    g_test_add_func("/installed-files/potfiles", test_potfiles);
    return g_test_run();
}
