/* A figure gives back the problem that it was made of. */
#include "core/lang/embedding.h"
#include "core/lang/source.h"
#include "core/run/job.h"
#include "tests/figure/readers.h"

/* The text in the figures of version-1/. Those files must never be made again. */
#define VERSION_1                                                                                  \
    "# <&%\\$\"=> (θ)\nx, y in [-5, 5]\n9 <= x^2 + y^2 <= 16\nwith eps = 2, width = 3 cm, dpi = " \
    "72\n"

static char *
reopen(GBytes *file, GError **error)
{
    g_autoptr(GInputStream) stream = g_memory_input_stream_new_from_bytes(file);
    return pv_source_read_stream(stream, NULL, error);
}

static void
assert_reopens(GBytes *file, const char *expected)
{
    g_autoptr(GError) error = NULL;
    g_autofree char *text = reopen(file, &error);

    g_assert_no_error(error);
    g_assert_cmpstr(text, ==, expected);
}

static void
assert_refused(const GString *file, const char *reason)
{
    g_autoptr(GBytes) bytes = g_bytes_new_static(file->str, file->len);
    g_autoptr(GError) error = NULL;

    g_assert_null(reopen(bytes, &error));
    g_assert_error(error, G_IO_ERROR, G_IO_ERROR_INVALID_DATA);
    g_assert_nonnull(strstr(error->message, reason));
}

static GString *
load(const char *name)
{
    g_autofree char *contents = NULL;
    gsize length = 0;

    g_assert_true(
        g_file_get_contents(g_test_get_filename(G_TEST_DIST, "figure", "version-1", name, NULL),
                            &contents, &length, NULL));
    return g_string_new_len(contents, (gssize)length);
}

static void
test_version_1(void)
{
    /* The last two were rewritten by qpdf and ImageMagick, which compressed the record. */
    static const char *const names[] = {"ring.pdf", "ring.svg", "ring.png", "packed.pdf",
                                        "packed.png"};

    for (gsize i = 0; i < G_N_ELEMENTS(names); i++) {
        g_autoptr(GBytes) file = g_string_free_to_bytes(load(names[i]));
        assert_reopens(file, VERSION_1);
    }
}

/* A title may look like a record, and is still only a title. */
static void
test_round_trip(void)
{
    g_autofree char *decoy = pv_embedding_encode("x < 1");
    g_autofree char *text = g_strconcat(VERSION_1 "title \"", decoy, "\" # \x01 ]]> -->\n", NULL);
    g_autoptr(PvResult) result = solve(text);

    for (PvFormat format = PV_FORMAT_PDF; format <= PV_FORMAT_PNG; format++) {
        g_autoptr(GBytes) file = export_figure(result, format);
        assert_reopens(file, text);
    }
}

static void
test_overrides_are_kept(void)
{
    const char *const overrides[] = {"view=([0, 4], [1, 3])", "eps=0.5", "palette=grey", NULL};
    g_autoptr(PvProblem) problem = pv_problem_parse(VERSION_1, -1, overrides, NULL);
    g_autoptr(PvResult) result = pv_job_run(problem, &(PvJobSettings){0});
    g_autoptr(GBytes) first = export_figure(result, PV_FORMAT_SVG);
    g_autofree char *text = reopen(first, NULL);
    g_autoptr(PvResult) reopened = solve(text);
    g_autoptr(GBytes) second = export_figure(reopened, PV_FORMAT_SVG);

    g_assert_cmpfloat(reopened->view.y.lo, ==, 1);
    g_assert_true(g_bytes_equal(first, second));
}

static void
test_large_figure(void)
{
    GString *svg = load("ring.svg");
    g_autofree char *padding = g_strnfill(PV_SOURCE_MAX_BYTES + 1000, ' ');

    g_string_insert(svg, strstr(svg->str, "<metadata>") - svg->str, padding);

    g_autoptr(GBytes) file = g_string_free_to_bytes(svg);
    assert_reopens(file, VERSION_1);
}

static void
test_refusals(void)
{
    g_autoptr(GString) svg = load("ring.svg");
    g_autoptr(GString) pdf = load("ring.pdf");
    char *version = strstr(svg->str, "problem-1:") + strlen("problem-");

    version[20] = version[20] == 'A' ? 'B' : 'A';
    assert_refused(svg, "damaged");
    *version = '2';
    assert_refused(svg, "later version");
    *version = '1';
    assert_refused(g_string_truncate(svg, version + 12 - svg->str), "damaged");
    assert_refused(g_string_truncate(pdf, 300), "no problem in this figure");
}

static void
test_text_too_long(void)
{
    g_autofree char *text = g_strnfill(PV_SOURCE_MAX_BYTES + 1, '#');
    g_autofree char *record = pv_embedding_encode(text);
    g_autoptr(GString) file = g_string_new("<svg>");

    assert_refused(g_string_append(file, record), "cannot be read");
}

int
main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/reopening/version-1", test_version_1);
    g_test_add_func("/reopening/round-trip", test_round_trip);
    g_test_add_func("/reopening/overrides-are-kept", test_overrides_are_kept);
    g_test_add_func("/reopening/large-figure", test_large_figure);
    g_test_add_func("/reopening/refusals", test_refusals);
    g_test_add_func("/reopening/text-too-long", test_text_too_long);
    return g_test_run();
}
