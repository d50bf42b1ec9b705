/* The program as scripts use it. What is asserted here, released scripts may rely on. */
#include <gio/gio.h>
#include <json-glib/json-glib.h>
#include <signal.h>
#include <stdbool.h>

#define RING "x, y in [-5, 5]; with eps = 0.02; 9 <= x^2 + y^2 <= 16"
#define ENDLESS "x, y in [-5, 5]; with eps = 1e-12, strict; sin(x y) < 0.5"
#define NEWTON "x in [1, 2]; solve x^2 = 2; with method = newton, dpi = 30"
#define ARGUMENTS(...) ((const char *const[]){__VA_ARGS__, NULL})

typedef struct {
    int status;
    char *output;
    char *errors;
} Run;

static void
run_clear(Run *run)
{
    g_free(run->output);
    g_free(run->errors);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Run, run_clear)

/* In a scratch folder, and without a display. */
static GSubprocess *
start(const char *const *arguments)
{
    g_autofree char *relative = g_test_build_filename(G_TEST_BUILT, "..", "app", "pavior", NULL);
    g_autofree char *program = g_canonicalize_filename(relative, NULL);
    g_autoptr(GStrvBuilder) builder = g_strv_builder_new();
    g_strv_builder_add(builder, program);
    g_strv_builder_addv(builder, (const char **)arguments);
    g_auto(GStrv) command = g_strv_builder_end(builder);

    g_autoptr(GSubprocessLauncher) launcher =
        g_subprocess_launcher_new(G_SUBPROCESS_FLAGS_STDIN_PIPE | G_SUBPROCESS_FLAGS_STDOUT_PIPE |
                                  G_SUBPROCESS_FLAGS_STDERR_PIPE);
    g_mkdir_with_parents(g_get_user_data_dir(), 0700);
    g_subprocess_launcher_set_cwd(launcher, g_get_user_data_dir());
    g_subprocess_launcher_unsetenv(launcher, "DISPLAY");
    g_subprocess_launcher_unsetenv(launcher, "WAYLAND_DISPLAY");
    g_subprocess_launcher_setenv(launcher, "LC_ALL", "C", true);
    GSubprocess *process =
        g_subprocess_launcher_spawnv(launcher, (const char *const *)command, NULL);
    g_assert_nonnull(process);
    return process;
}

static Run
finish(GSubprocess *process, const char *input)
{
    Run run;
    g_assert_true(
        g_subprocess_communicate_utf8(process, input, NULL, &run.output, &run.errors, NULL));
    g_assert_true(g_subprocess_get_if_exited(process));
    run.status = g_subprocess_get_exit_status(process);
    return run;
}

static Run
run_with(const char *input, const char *const *arguments)
{
    g_autoptr(GSubprocess) process = start(arguments);
    return finish(process, input);
}

/* The JSON of the one value at a path. */
static void
assert_json(const Run *run, const char *path, const char *wanted)
{
    g_autoptr(JsonNode) root = json_from_string(run->output, NULL);
    g_assert_nonnull(root);
    g_autoptr(JsonNode) found = json_path_query(path, root, NULL);
    g_assert_cmpuint(json_array_get_length(json_node_get_array(found)), ==, 1);
    g_autofree char *text =
        json_to_string(json_array_get_element(json_node_get_array(found), 0), false);
    if (!g_pattern_match_simple(wanted, text))
        g_test_fail_printf("%s is %s, not %s", path, text, wanted);
}

static void
test_json(void)
{
    g_auto(Run) run = run_with(
        "θ in [0, 4]; θ < 1.5; layer \"a\\\\b\"; θ > 9",
        ARGUMENTS("-", "--json", "--threads", "3", "--with", "eps=1", "--with", "method=natural"));
    g_assert_cmpint(run.status, ==, 0);
    g_assert_cmpstr(run.errors, ==, "");
    assert_json(&run, "$.format", "1");
    assert_json(&run, "$.task", "\"pave\"");
    assert_json(&run, "$.variables", "[\"θ\"]");
    assert_json(&run, "$.complete", "true");
    assert_json(&run, "$.counts", "{\"inside\":1,\"outside\":1,\"undecided\":1,\"crossed\":0}");
    assert_json(&run, "$.volume", "[\"1\",\"2\"]");
    assert_json(&run, "$.hull", "[[\"0\",\"2\"]]");
    assert_json(&run, "$.layers[1].name", "\"a\\\\*b\"");
    assert_json(&run, "$.layers[1].hull", "null");
    assert_json(&run, "$.stats", "{\"boxes\":6,\"evaluations\":6,\"seconds\":*,\"threads\":3}");
}

static void
assert_file_starts(const char *name, const char *start_of_file)
{
    g_autofree char *path = g_build_filename(g_get_user_data_dir(), name, NULL);
    g_autofree char *contents = NULL;
    g_assert_true(g_file_get_contents(path, &contents, NULL, NULL));
    g_assert_true(g_str_has_prefix(contents, start_of_file));
}

static void
test_outputs_combine(void)
{
    g_auto(Run) run = run_with("", ARGUMENTS("-e", RING, "--print", "-o", "a.pdf", "-o", "a.SVG",
                                             "-o", "a.png", "--boxes", "a.csv"));
    g_assert_cmpint(run.status, ==, 0);
    g_assert_true(g_str_has_prefix(run.output, "The area is in [21."));
    assert_file_starts("a.pdf", "%PDF");
    assert_file_starts("a.SVG", "<?xml");
    assert_file_starts("a.png", "\x89PNG");
    assert_file_starts("a.csv", "class,x_lo,x_hi,y_lo,y_hi\n");
}

static void
test_roots(void)
{
    g_auto(Run) run = run_with(
        "", ARGUMENTS("-e", "solve x^2 = 2; with start = 1", "--json", "--boxes", "a.csv"));
    g_assert_cmpint(run.status, ==, 0);
    assert_json(&run, "$.task", "\"solve\"");
    assert_json(&run, "$.roots[0]", "{\"box\":[[\"-1.41421356237309*\"]],\"status\":\"unique\"}");
    assert_json(&run, "$.guess.box[0][0]", "\"1.41421356237309*");
    assert_file_starts("a.csv", "class,x_lo,x_hi\nunique,-1.41421356237309");
}

static bool
file_exists(const char *name)
{
    g_autofree char *path = g_build_filename(g_get_user_data_dir(), name, NULL);
    return g_file_test(path, G_FILE_TEST_EXISTS);
}

static void
test_table_and_plot(void)
{
    g_auto(Run) run = run_with(
        "",
        ARGUMENTS("-e", "x in [0, 2]; minimize x^3 - x; with method = basic, tol = 0.1, dpi = 30",
                  "--print", "--table", "t.csv", "--table", "t.tex", "--plot", "p.svg", "--plot",
                  "p.png"));
    g_assert_cmpstr(run.errors, ==, "");
    g_assert_nonnull(strstr(run.output, "  upper  "));
    assert_file_starts("t.csv", "boxes,lower,upper,gap\n");
    assert_file_starts("t.tex", "% Bounds");
    assert_file_starts("p.svg", "<?xml");
    assert_file_starts("p.png", "\x89PNG");

    g_auto(Run) without =
        run_with("", ARGUMENTS("-e", NEWTON, "--table", "n.csv", "--plot", "n.pdf"));
    g_assert_cmpint(without.status, ==, 1);
    g_assert_nonnull(strstr(without.errors, "add the option 'steps'"));
    g_assert_false(file_exists("n.csv") || file_exists("n.pdf"));

    /* This task refuses the option, so it is no advice. */
    g_auto(Run) never = run_with(
        "", ARGUMENTS("-e", "convex x^4; with eps = 1", "--table", "n.csv", "--plot", "n.pdf"));
    g_assert_cmpint(never.status, ==, 1);
    g_assert_nonnull(strstr(never.errors, "This result has no table"));
    g_assert_null(strstr(never.errors, "steps"));
}

static void
test_steps(void)
{
    g_auto(Run) run =
        run_with("", ARGUMENTS("-e", NEWTON, "--json", "--steps", "a.pdf", "--steps", "a.png",
                               "--steps", "a.csv", "--steps", "a.TEX", "--step-range", "2..3"));
    g_assert_cmpstr(run.errors, ==, "");
    g_assert_cmpint(run.status, ==, 0);
    assert_json(&run, "$.steps.complete", "true");
    assert_file_starts("a.pdf", "%PDF");
    assert_file_starts("a-002.png", "\x89PNG");
    assert_file_starts("a-003.png", "\x89PNG");
    assert_file_starts("a.csv", "step,");
    g_assert_true(file_exists("a.TEX"));
    g_assert_false(file_exists("a-001.png") || file_exists("a-004.png"));
}

static void
test_statuses_and_messages(void)
{
    const struct {
        const char *const *arguments;
        int status;
        const char *errors;
    } cases[] = {
        {ARGUMENTS("-e", "x² ≤ 2", "--check"), 0, ""},
        {ARGUMENTS("-e", "x < 1\ny < sni(x)", "--check"), 1, "<text>:2:5: *sin*"},
        {ARGUMENTS("-", "--json"), 1, "<stdin>:1:1: *"},
        {ARGUMENTS("missing.pave", "--json"), 1, "*missing.pave*"},
        {ARGUMENTS("-e", RING, "-o", "nowhere/a.pdf"), 1, "*nowhere/a.pdf*"},
        {ARGUMENTS("-e", NEWTON, "-o", "a.svg", "--with", "step=2"), 0, ""},
        {ARGUMENTS("-e", NEWTON, "-o", "a.svg", "--with", "step=99"), 1, "*no step 99*"},
        {ARGUMENTS("-e", NEWTON, "--steps", "a.pdf", "--step-range", "99.."), 1, "*no step 99*"},
        {ARGUMENTS("-e", NEWTON, "--steps", "a.pdf", "--step-range", "3..2"), 2, "*1..50*"},
        {ARGUMENTS("-e", NEWTON, "--steps", "a.csv", "--step-range", "2"), 2, "*pages*"},
        {ARGUMENTS("-e", NEWTON, "--steps", "a.svg"), 2, "*.csv .tex*"},
        {ARGUMENTS("--json"), 2, "*No problem*"},
        {ARGUMENTS("-e", RING, "other.pave"), 2, "*one problem*"},
        {ARGUMENTS("-e", RING, "--jsn"), 2, "*--jsn*"},
        {ARGUMENTS("-e", RING, "-o", "a.doc"), 2, "*.pdf*"},
        {ARGUMENTS("-e", RING, "--json", "--threads", "0"), 2, "*--threads*"},
        {ARGUMENTS("-e", RING, "--json", "--timeout", "soon"), 2, "*--timeout*"},
        {ARGUMENTS("-e", RING, "--json", "--with", "esp=1"), 2, "*eps*"},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_auto(Run) run = run_with("", cases[i].arguments);
        g_assert_cmpstr(run.output, ==, "");
        if (run.status != cases[i].status || !g_pattern_match_simple(cases[i].errors, run.errors))
            g_test_fail_printf("case %zu ended with %d: %s", i, run.status, run.errors);
    }
}

static void
test_convert(void)
{
    g_auto(Run) converted = run_with("Variables\nx[2] in [0, 3];\nConstraints\nx(1)^2 = 4;\n"
                                     "x(2) = x(1) / 2;\nend",
                                     ARGUMENTS("-", "--convert"));
    g_assert_cmpint(converted.status, ==, 0);
    g_assert_null(strstr(converted.output, "Constraints"));

    g_auto(Run) solved = run_with(converted.output, ARGUMENTS("-", "--json"));
    assert_json(&solved, "$.roots[*].status", "\"unique\"");
    assert_json(&solved, "$.roots[0].box[0][1]", "\"2*");

    g_auto(Run) own = run_with("x < 1", ARGUMENTS("-", "--convert", "--with", "eps=0.5"));
    g_assert_true(g_pattern_match_simple("x < 1*with eps = 0.5*", own.output));

    g_auto(Run) wrong =
        run_with("Variables\nx;\nConstraints\nx + y = 1;\nend", ARGUMENTS("-", "--convert"));
    g_assert_cmpint(wrong.status, ==, 1);
    g_assert_cmpstr(wrong.output, ==, "");
    g_assert_true(g_str_has_prefix(wrong.errors, "<stdin>:4:5: "));
}

static void
test_timeout(void)
{
    g_auto(Run) run = run_with("", ARGUMENTS("-e", ENDLESS, "--json", "--timeout", "0.05"));
    g_assert_cmpint(run.status, ==, 3);
    assert_json(&run, "$.complete", "false");
}

static bool
is_solving(GSubprocess *process)
{
    g_autofree char *path =
        g_strdup_printf("/proc/%s/status", g_subprocess_get_identifier(process));
    g_autofree char *status = NULL;
    g_assert_true(g_file_get_contents(path, &status, NULL, NULL));
    return g_ascii_strtoull(strstr(status, "Threads:") + strlen("Threads:"), NULL, 10) > 4;
}

static void
test_interrupt(void)
{
    g_autoptr(GSubprocess) process = start(ARGUMENTS("-e", ENDLESS, "--json", "--threads", "4"));
    while (!is_solving(process))
        g_usleep(1000);
    g_subprocess_send_signal(process, SIGINT);
    g_auto(Run) run = finish(process, "");
    g_assert_cmpint(run.status, ==, 3);
    assert_json(&run, "$.complete", "false");
}

int
main(int argc, char **argv)
{
    g_test_init(&argc, &argv, G_TEST_OPTION_ISOLATE_DIRS, NULL);
    g_test_add_func("/command-line/json", test_json);
    g_test_add_func("/command-line/outputs-combine", test_outputs_combine);
    g_test_add_func("/command-line/roots", test_roots);
    g_test_add_func("/command-line/steps", test_steps);
    g_test_add_func("/command-line/table-and-plot", test_table_and_plot);
    g_test_add_func("/command-line/statuses-and-messages", test_statuses_and_messages);
    g_test_add_func("/command-line/convert", test_convert);
    g_test_add_func("/command-line/timeout", test_timeout);
    g_test_add_func("/command-line/interrupt", test_interrupt);
    return g_test_run();
}
