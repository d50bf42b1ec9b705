/* The edits by which controls change a text. */
#include "core/lang/edit.h"
#include "tests/lang/describe.h"

/* Takes `edit`. */
static void
check_edit(const char *text, PvEdit edit, const char *expected)
{
    g_autofree char *edited = pv_edit_apply(&edit, text);
    pv_edit_clear(&edit);
    g_assert_cmpstr(edited, ==, expected);
}

static void
test_options(void)
{
    static const struct {
        const char *text;
        const char *value; /* for `eps` */
        const char *expected;
    } rows[] = {
        {"", "1", "with eps = 1\n"},
        {"x < 1 # with eps = 2", "", "x < 1 # with eps = 2\nwith eps\n"},
        {"with grid # note\nx < 1", "1", "with grid, eps = 1 # note\nx < 1"},
        {"with view = ([0, 1], [0, 1]), EPS=2/3 # a", "1",
         "with view = ([0, 1], [0, 1]), EPS=1 # a"},
        {"with eps, grid", "1", "with eps = 1, grid"},
        {"with eps = 2, grid", "", "with eps, grid"},
        {"y < (sni $ +\nwith eps = 2", "1", "y < (sni $ +\nwith eps = 1"},
        {"with view = ([0,", "1", "with view = ([0,\nwith eps = 1\n"},
        {"x < 1", NULL, "x < 1"},
        {"x < 1\n  with eps = 2\ny < 1", NULL, "x < 1\ny < 1"},
        {"with eps = 2 # note\nx < 1", NULL, "# note\nx < 1"},
        {"x < 1; with eps = 2; y < 1", NULL, "x < 1; y < 1"},
        {"x < 1; with eps = 2\ny < 1", NULL, "x < 1\ny < 1"},
        {"with eps = 2, grid", NULL, "with grid"},
        {"with grid, eps = 2, strict", NULL, "with grid, strict"},
        {"with eps = 2, # note\n grid", NULL, "# note\nwith grid"},
        {"with grid, # note\n eps = 2, strict", NULL, "with grid, # note\n strict"},
        {"with grid, # note\n eps = 2\nx < 1", NULL, "with grid # note\n\nx < 1"},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(rows); i++)
        check_edit(rows[i].text, pv_edit_set_option(rows[i].text, "eps", rows[i].value),
                   rows[i].expected);
}

static void
test_brackets_and_quotes(void)
{
    const char *text = "with slice = (z = 1, w = 2), xlabel = \"a, #b\", grid";
    check_edit(text, pv_edit_set_option(text, "slice", "(z = 3)"),
               "with slice = (z = 3), xlabel = \"a, #b\", grid");
    check_edit(text, pv_edit_set_option(text, "xlabel", NULL), "with slice = (z = 1, w = 2), grid");
    text = "x < 1\nwith color = \"#102030\"\n";
    check_edit(text, pv_edit_set_layer_option(text, 0, "color", NULL), "x < 1\n");
    check_edit(text, pv_edit_set_option(text, "grid", ""),
               "x < 1\nwith color = \"#102030\"\nwith grid\n");
}

static void
test_layers(void)
{
    static const struct {
        const char *text;
        guint layer;
        const char *expected;
    } rows[] = {
        {"x < 1 # a\n\nlayer \"b\"\nx > 1", 0, "x < 1 # a\nwith color = red\n\nlayer \"b\"\nx > 1"},
        {"x < 1\nlayer \"b\"\nx > 1\n", 1, "x < 1\nlayer \"b\"\nx > 1\nwith color = red\n"},
        {"x in [0, 1]; layer \"a\"; x < 1; layer \"b\"; x > 1", 0,
         "x in [0, 1]; layer \"a\"; x < 1; with color = red; layer \"b\"; x > 1"},
        {"with colour = blue; layer \"a\"; x < 1", 0, "with colour = red; layer \"a\"; x < 1"},
        {"x < 1; with color = blue; layer \"b\"; with hidden; x > 1", 1,
         "x < 1; with color = blue; layer \"b\"; with hidden, color = red; x > 1"},
        {"layer \"a\"; x < 1", 1, "layer \"a\"; x < 1"},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(rows); i++)
        check_edit(rows[i].text,
                   pv_edit_set_layer_option(rows[i].text, rows[i].layer, "color", "red"),
                   rows[i].expected);
}

static void
test_titles(void)
{
    static const struct {
        const char *text;
        const char *title;
        const char *expected;
    } rows[] = {
        {"", "a", "title \"a\"\n"},
        {"# note\nx < 1", "a", "# note\ntitle \"a\"\nx < 1"},
        {"x < 1; title \"old\" # note", "a", "x < 1; title \"a\" # note"},
        {"title\nx < 1", "a", "title \"a\"\nx < 1"},
        {"title \"#1\"\nx < 1", NULL, "x < 1"},
        {"x < 1", NULL, "x < 1"},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(rows); i++)
        check_edit(rows[i].text, pv_edit_set_title(rows[i].text, rows[i].title), rows[i].expected);
}

static void
test_sliders(void)
{
    static const PvTestRow rows[] = {
        {"let q = 1; let r = 4 in [3, 5] # r", "let q = 1; let r = -2 in [3, 5] # r"},
        {"x < (\nlet r = sum(k in 1..2: k) in [3, 5]", "x < (\nlet r = -2 in [3, 5]"},
        {"let r = in [3, 5]", "let r = -2 in [3, 5]"},
        {"let r(t) = t # let r = 1", "let r(t) = t # let r = 1"},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(rows); i++)
        check_edit(rows[i].text, pv_edit_set_slider(rows[i].text, "r", "-2"), rows[i].expected);
}

static void
test_quotes(void)
{
    static const char *const plain[] = {
        "",
        "< & % \\ $ \" = # ; ,",
        "\\",
        "\\\"",
        "“θ” „≤",
        "\\nu \\u000A",
        " a\tb\r\n\x01\x7f\xc2\x85 ",
    };
    for (gsize i = 0; i < G_N_ELEMENTS(plain); i++) {
        g_autofree char *quoted = pv_edit_quote(plain[i]);
        g_autofree char *text =
            g_strdup_printf("x < 1; title %s; with xlabel = %s", quoted, quoted);
        g_autoptr(PvProblem) problem = pv_test_parse(text);
        g_assert_cmpstr(problem->title, ==, plain[i]);
        g_assert_cmpstr(problem->options.labels[0], ==, plain[i]);
    }
}

int
main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/lang/edits/options", test_options);
    g_test_add_func("/lang/edits/brackets-and-quotes", test_brackets_and_quotes);
    g_test_add_func("/lang/edits/layers", test_layers);
    g_test_add_func("/lang/edits/titles", test_titles);
    g_test_add_func("/lang/edits/sliders", test_sliders);
    g_test_add_func("/lang/edits/quotes", test_quotes);
    return g_test_run();
}
