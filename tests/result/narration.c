/* Steps in words and in tables. */
#include "core/result/narration.h"

#include <glib/gstdio.h>

#include "core/result/iterates.h"
#include "core/result/table-formats.h"
#include "tests/support/problems.h"
#include "tests/support/scratch.h"

#define NEWTON "x in [1, 2]; solve x^2 = 2; with method = newton"

static PvResult *
solve(const char *text)
{
    g_autofree char *whole = g_strconcat(text, "; with steps", NULL);
    return problem_solve(whole);
}

static char *
dup_story(const char *text)
{
    g_autoptr(PvResult) result = solve(text);
    GString *story = g_string_new(NULL);
    for (guint number = 1; number <= pv_steps_get_count(result->steps); number++) {
        g_autofree char *sentence = pv_result_dup_step_sentence(result, number);
        g_string_append_printf(story, "%s\n", sentence);
    }
    return g_string_free(story, false);
}

static void
assert_has(const char *text, const char *part)
{
    if (strstr(text, part) == NULL)
        g_error("“%s” is not in:\n%s", part, text);
}

static void
test_sentences(void)
{
    static const char *const cases[][2] = {
        {NEWTON, "At the midpoint m = 1.5, f(m) = 0.25, and the slopes F′(X) = [2, 4] give "
                 "N(X) = [1.375, 1.4375]. N(X) lies inside X, so X holds exactly one root.\n"},
        {NEWTON, "where f = x^2 - 2 is 0"},
        {"x in [-3, 2]; solve x^2 = 2; with method = newton",
         "N(X) = [-inf, -0.7916] ∪ [-0.0625, inf]"},
        {"x in [1, 2]; solve x^2 = 2; with method = bisection", "f(a) = -1 and f(b) = 2"},
        {"x in [1, 2]; solve x^2 = 2; with method = bisection",
         "f(m) = 0.25. f rises all along X. So the root can only be in [1, 1.5]."},
        {"x in [2, 3]; solve x^2 = 2; with method = krawczyk", "f stays in [2, 7]. That misses 0"},
        {"x in [1, 2]; solve tan(x) = 0; with method = union-newton", "f skips 0"},
        {"x, y in [0, 2]; 9 <= x^2 + y^2",
         "On X, x^2 + y^2 lies in [0, 8], so 9 ≤ x^2 + y^2 fails everywhere. So X is outside."},
        {"x in [1, 2]; 0 < x < 3", "so 0 < x and x < 3 hold everywhere. So X is inside."},
        {"x in [-2, -1]; sqrt(x) < 3", "sqrt(x) is undefined"},
        {"x in [1, 2]; 5 > 2x; with method = mean-value", "left side minus right in [1, 3]"},
        {"x in [0, 8]; x <= 2; with method = hc4",
         "only for x in [0, 2.001]. So the slab cut off is outside."},
        {"integer n in [1, 20]; n < 7", "cut between n = 10 and 11"},
        {"x in [0, 1]; x < 1.00000001", "x < 1.00000001 holds"},
        {"x in [0, 1]; x + 0.99999999 > 2", ", 1.9999999901], so"},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autofree char *story = dup_story(cases[i][0]);
        assert_has(story, cases[i][1]);
    }
}

/* None of these has a solution, though f, or a part of it, has a zero. */
static void
test_no_root_is_invented(void)
{
    static const char *const texts[] = {
        NEWTON "; x < 1.414213562373095",
        "x in [1, 2]; solve x^3 - x = 1; x^3 - x = 1 + 1e-20",
        "x in [1, 1.41421356237309504]; solve x^2 = 2",
    };
    for (gsize i = 0; i < G_N_ELEMENTS(texts); i++) {
        g_autofree char *story = dup_story(texts[i]);
        g_assert_null(strstr(story, "one root."));
        g_assert_null(strstr(story, "one zero of f."));
    }
}

/* A Result with the text's variables and no steps yet. */
static PvResult *
start_result(const char *text)
{
    g_autoptr(PvProblem) problem = problem_parse(text);
    PvResult *result = pv_result_new(problem);
    result->steps = pv_steps_new(problem->variables->len);
    return result;
}

static void
add_step(PvResult *result, const PvInterval *from, const PvInterval *to, mpfi_srcptr precise)
{
    pv_steps_add(result->steps,
                 &(PvStep){.action = PV_ACTION_NEWTON,
                           .cause = PV_CAUSE_REFINED,
                           .box = from,
                           .part_count = 1,
                           .parts = &(PvStepPart){PV_FATE_UNIQUE, to},
                           .bits = precise != NULL ? (guint)mpfi_get_prec(precise) : 0,
                           .precise = precise});
}

/* Even with no more than a box to go by. */
static void
test_every_cause(void)
{
    static const PvInterval box[] = {{1, 2}, {1, 2}};
    static const PvStepPart parts[] = {{PV_FATE_UNIQUE, box}, {PV_FATE_WAITING, box}};
    g_autoptr(PvResult) result = start_result("solve x = 1; y = 1");
    for (guint i = 0; i < PV_N_ACTIONS * PV_N_CAUSES * 3; i++) {
        pv_steps_add(result->steps, &(PvStep){.action = i % PV_N_ACTIONS,
                                              .cause = i / PV_N_ACTIONS % PV_N_CAUSES,
                                              .box = box,
                                              .part_count = i / PV_N_ACTIONS / PV_N_CAUSES,
                                              .parts = parts});
        g_autofree char *sentence = pv_result_dup_step_sentence(result, i + 1);
        g_assert_true(g_str_has_suffix(sentence, "."));
        g_assert_null(strstr(sentence, "(null)"));
        g_assert_nonnull(pv_step_get_title(pv_steps_get(result->steps, i + 1)));
    }
}

static void
test_line(void)
{
    g_autoptr(PvResult) result = solve("x in [-3, 2]; solve x^2 = 2; with method = newton");
    const guint count = pv_steps_get_count(result->steps);
    const guint numbers[] = {0, 1, 3, count};
    for (gsize i = 0; i < G_N_ELEMENTS(numbers); i++) {
        g_autoptr(GPtrArray) rows = pv_result_dup_iterates(result, numbers[i], true);
        const PvIterate *first = g_ptr_array_index(rows, 0);
        const PvIterate *last = g_ptr_array_index(rows, rows->len - 1);
        g_assert_cmpstr(first->width, ==, "5.0");
        g_assert_cmpint(last->fate, ==, PV_FATE_UNIQUE);
        g_assert_true(g_str_has_prefix(
            last->sides[0].lo, numbers[i] == count ? "1.41421356237309" : "-1.41421356237309"));
        for (guint j = 1; j < rows->len; j++)
            g_assert_cmpfloat(((PvIterate *)g_ptr_array_index(rows, j))->log_width, <,
                              ((PvIterate *)g_ptr_array_index(rows, j - 1))->log_width);
    }
}

static void
test_agreeing(void)
{
    static const struct {
        PvInterval side;
        const char *agreeing;
    } cases[] = {
        {{1.40625, 1.4375}, "1.4"},
        {{-1.4375, -1.40625}, "-1.4"},
        {{-1.5, 1.5}, ""},
        {{-2, -1}, ""},
        {{1.25, 1.75}, "1"},
        {{15, 150}, ""},
        {{0.0011, 0.0025}, ""},
        {{1.41e-20, 1.41e-19}, ""},
        {{1.4141e-20, 1.4149e-20}, "1.414"},
        {{0.9999, 1.0001}, ""},
        {{1.5, 1.5}, "1.5"},
        {{-INFINITY, INFINITY}, ""},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(PvResult) result = start_result("solve x = 1");
        add_step(result, &cases[i].side, &cases[i].side, NULL);
        g_autoptr(GPtrArray) rows = pv_result_dup_iterates(result, 1, true);
        const PvDigits *side = ((PvIterate *)g_ptr_array_index(rows, 0))->sides;
        g_autofree char *agreeing = g_strndup(side->lo, side->agreeing);
        g_assert_cmpstr(agreeing, ==, cases[i].agreeing);
        g_assert_cmpfloat(g_ascii_strtod(side->lo, NULL), <=, cases[i].side.lo);
        g_assert_cmpfloat(g_ascii_strtod(side->hi, NULL), >=, cases[i].side.hi);
    }
}

static PvResult *
dup_precise_result(void)
{
    static const PvInterval box = {1.4142135623730949, 1.4142135623730951};
    PvResult *result = start_result("solve x^2 = 2");
    add_step(result, &box, &box, NULL);
    mpfi_t root;
    mpfi_init2(root, 10000);
    mpfi_set_ui(root, 2);
    mpfi_sqrt(root, root);
    add_step(result, &box, &box, root);
    mpfi_clear(root);
    return result;
}

static void
test_precise(void)
{
    g_autoptr(PvResult) result = dup_precise_result();
    g_autoptr(GPtrArray) rows = pv_result_dup_iterates(result, 1, true);
    g_assert_cmpuint(rows->len, ==, 2);
    const PvIterate *row = g_ptr_array_index(rows, 1);
    g_assert_cmpstr(row->width, ==, "1.1e-3010");
    g_assert_cmpfloat_with_epsilon(row->log_width, -9999 * log10(2), 1e-9);
    const PvDigits *side = row->sides;
    g_assert_true(g_str_has_prefix(side->lo, "1.41421356237309…"));
    g_assert_cmpuint(strlen(side->lo), <, 40);
    g_assert_cmpmem(side->lo, side->agreeing, side->hi, side->agreeing);
    g_assert_cmpint(side->lo[side->agreeing], <, side->hi[side->agreeing]);

    g_autofree char *csv = pv_result_dup_iterates_csv(result, 1);
    g_assert_cmpuint(strlen(csv), >, 6020);
    assert_has(csv, "2,1,newton,unique,1.41421356237309504880168872420969807856967187537694");
    g_autofree char *sentence = pv_result_dup_step_sentence(result, 2);
    assert_has(sentence, "10000 bits");
    assert_has(sentence, "1.1e-3010 wide");
}

/* Binary64 leaves many boxes near 1 undecided, and more bits rule out their hull. */
static void
test_merged(void)
{
    g_autoptr(PvResult) result = solve("x in [0, 2]; solve x^2 - 2x + 1 + 1e-30 = 0");
    const guint count = pv_steps_get_count(result->steps);
    g_assert_cmpint(pv_steps_get(result->steps, count)->action, ==, PV_ACTION_SHARPEN);
    for (guint number = 1; number <= count; number++)
        for (guint part = 0; part < pv_steps_get(result->steps, number)->part_count; part++)
            g_assert_cmpuint(pv_steps_find_taker(result->steps, number, part), >, number);
    g_autoptr(GPtrArray) rows = pv_result_dup_iterates(result, count, false);
    g_assert_cmpuint(((PvIterate *)g_ptr_array_index(rows, 0))->step, ==, 1);
}

static void
test_csv(void)
{
    g_autoptr(PvResult) result = solve("x in [0, 4]; solve x = 3; with method = bisection");
    g_autofree char *line = pv_result_dup_iterates_csv(result, 1);
    g_assert_cmpstr(line, ==,
                    "step,parent,action,fate,x_lo,x_hi,width\n"
                    "1,0,start,unique,0,4,4.0\n3,2,signs,unique,2,4,2.0\n4,3,signs,unique,3,3,0\n");

    g_autoptr(PvResult) none = solve("x in [0, 1]; solve x = 3; with method = bisection");
    g_autofree char *all = pv_result_dup_iterates_csv(none, 0);
    assert_has(all, "\n1,0,start,waiting,0,1,1.0\n2,1,test,discarded,0,1,1.0\n");

    g_autoptr(PvResult) layers = solve("x < 20; layer \"=cmd()\"; x > 20");
    g_autofree char *numbered = pv_result_dup_iterates_csv(layers, 0);
    assert_has(numbered, "4,2,test,outside,-10,10,2.0e1,2\n");
    g_assert_null(strchr(numbered, '='));
}

/* Returns the log, or NULL without LaTeX. */
static char *
compile(const char *tables)
{
    g_autofree char *program = g_find_program_in_path("pdflatex");
    if (program == NULL) {
        g_test_skip("pdflatex is not installed");
        return NULL;
    }
    const char *folder = scratch_get_folder();
    g_autofree char *path = g_build_filename(folder, "table.tex", NULL);
    g_autofree char *document = g_strconcat("\\documentclass{article}\\begin{document}\n", tables,
                                            "\\end{document}\n", NULL);
    g_assert_true(g_file_set_contents(path, document, -1, NULL));

    const char *arguments[] = {
        program, "-halt-on-error", "-draftmode", "-interaction=nonstopmode", "table.tex", NULL};
    g_autofree char *log = NULL;
    int status;
    g_assert_true(g_spawn_sync(folder, (char **)arguments, NULL, G_SPAWN_DEFAULT, NULL, NULL, &log,
                               NULL, &status, NULL));
    if (status != 0)
        g_error("%s", log);
    return g_steal_pointer(&log);
}

static PvTable *
dup_awkward_table(void)
{
    PvTable *table = pv_table_new("50% of\n$x$", (const char *[]){"what", "value", NULL});
    static const char *const cells[][2] = {
        {"[1, 2]", "−1.5e-3"}, {"=1+x_1^2", "-inf"}, {"-x \\ \"ж\" & π", "12"}, {"@a", "-2"}};
    for (gsize i = 0; i < G_N_ELEMENTS(cells); i++)
        pv_table_add_row(table, (char *[]){g_strdup(cells[i][0]), g_strdup(cells[i][1])})
            ->is_marked = i == 1;
    return table;
}

static void
test_table_formats(void)
{
    g_autoptr(PvTable) table = dup_awkward_table();
    g_autofree char *csv = pv_table_dup_csv(table);
    g_assert_cmpstr(csv, ==,
                    "what,value\n\"[1, 2]\",-1.5e-3\n'=1+x_1^2,'-inf\n"
                    "\"'-x \\ \"\"ж\"\" & π\",12\n'@a,-2\n");

    g_autoptr(GString) text = g_string_new(NULL);
    pv_table_append_text(table, text);
    assert_has(text->str, "    what            value\n"
                          "    [1, 2]        −1.5e-3\n"
                          "    =1+x_1^2         -inf\n");
}

static void
test_latex(void)
{
    g_autoptr(PvResult) precise = dup_precise_result();
    g_autoptr(PvResult) named = solve("x_1, α, Ω2, speed_max_a, ж, ϕ, w_ in [-inf, 0]; x_1 + α + "
                                      "Ω2 + speed_max_a + ж + ϕ + w_ < 1");
    g_autoptr(PvResult) lengthy = solve("x in [-2, -1]; solve x^2 = 2; with method = bisection");
    g_autofree char *first = pv_result_dup_iterates_latex(precise, 0);
    g_autofree char *second = pv_result_dup_iterates_latex(named, 0);
    g_autofree char *third = pv_result_dup_iterates_latex(lengthy, 0);
    assert_has(first, "$\\mathbf{1.41421356237309{\\ldots}");
    assert_has(first, "$1.1\\cdot 10^{-3010}$");
    assert_has(second, "$x_{1}$ & $-\\infty$ & $0$");
    assert_has(second, "${\\alpha}$");
    assert_has(third, "$-\\mathbf{1.4}375$");
    assert_has(third, "\\end{tabular}}\n\n{\\footnotesize");

    g_autoptr(PvTable) awkward = dup_awkward_table();
    g_autofree char *fourth = pv_table_dup_latex(awkward);
    assert_has(fourth, "\\textbf{=1+x\\_1\\textasciicircum{}2}");
    g_autofree char *tables = g_strjoin("\n", first, second, third, fourth, NULL);
    g_free(compile(tables));
}

static void
test_latex_fits(void)
{
    static const char *const texts[] = {
        "range sqrt(2) + pi^2/7 - exp(1/3)",
        "range 333.75*33096^6+77617^2*(11*77617^2*33096^2-33096^6-121*33096^4-2)+5.5*33096^8",
        "range -pi; with precision = 60 digits",
        "x in [0, 1]; range x (1 - x); with overlay = all",
    };
    g_autoptr(GString) tables = g_string_new(NULL);
    for (gsize i = 0; i < G_N_ELEMENTS(texts); i++) {
        g_autoptr(PvResult) result = problem_solve(texts[i]);
        g_autoptr(PvTable) table = pv_result_dup_table(result, 0);
        g_autofree char *tex = pv_table_dup_latex(table);
        g_string_append_printf(tables, "%s\n", tex);
    }
    assert_has(tables->str, "[1.4142135623730949,");
    g_autofree char *log = compile(tables->str);
    g_assert_true(log == NULL || strstr(log, "Overfull") == NULL);
}

int
main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/narration/sentences", test_sentences);
    g_test_add_func("/narration/no-root-is-invented", test_no_root_is_invented);
    g_test_add_func("/narration/every-cause", test_every_cause);
    g_test_add_func("/iterates/line", test_line);
    g_test_add_func("/iterates/agreeing", test_agreeing);
    g_test_add_func("/iterates/precise", test_precise);
    g_test_add_func("/iterates/merged", test_merged);
    g_test_add_func("/iterates/csv", test_csv);
    g_test_add_func("/table/formats", test_table_formats);
    g_test_add_func("/table/latex-fits", test_latex_fits);
    g_test_add_func("/iterates/latex", test_latex);
    return g_test_run();
}
