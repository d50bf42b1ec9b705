/* Every output of every task is the same, byte for byte, in German and in French.
 * A translation reaches every word that is for people, and none that is for programs. */
#include <gio/gio.h>
#include <libintl.h>
#include <locale.h>
#include <string.h>

#include "core/lang/problem.h"
#include "core/result/narration.h"
#include "core/result/report.h"
#include "core/result/table-formats.h"
#include "tests/support/problems.h"
#include "tests/support/scratch.h"

#define FIGURES "--print --json -o f.svg -o f.pdf -o f.tex"
#define TABLES " --table t.csv --table t.tex"
#define PLOT " --plot p.svg"
#define BOXES " --boxes b.csv"
#define STEPS " --steps s.csv --steps s.tex"

typedef struct {
    const char *name;
    const char *text;
    const char *outputs;
} Case;

static const Case cases[PV_N_TASKS] = {
    [PV_TASK_PAVE] = {"pave", "x, y in [-1.5, 1.5]; x^2 + y^2 <= 1.25; with eps = 0.05",
                      BOXES " -o f.png --with dpi=30"},
    [PV_TASK_SOLVE] = {"solve", "x in [0.5, 2]; solve x^2 = 2.5; with method = newton",
                       BOXES TABLES PLOT STEPS},
    [PV_TASK_MINIMIZE] = {"minimize", "x in [-1.5, 2]; minimize x^4 - 1.5x", BOXES TABLES},
    [PV_TASK_RANGE] = {"range", "x in [0, 1.5]; range x (1 - x); with overlay = all", TABLES PLOT},
    [PV_TASK_CALCULATE] =
        {"calculate", "range 1234.5 - sum(k in 1..2: sqrt(0.531 k)); with precision = 5 digits",
         TABLES},
    [PV_TASK_INTEGRATE] = {"integrate", "x in [0, 1.5]; integrate sin(x)", TABLES},
    [PV_TASK_LINEAR] = {"linear", "linear matrix([2, 3.5], 0.5; 1, [4, 6]) x = vector(3.5, [2, 4])",
                        ""},
    [PV_TASK_EIGEN] = {"eigen", "eigen matrix([2, 2.5], 0.5; 0.5, 1234.5)", ""},
    [PV_TASK_CONVEX] = {"convex", "x, y in [-1.5, 1.5]; convex x^4 + y^2 - x y; with eps = 0.5",
                        ""},
    [PV_TASK_ODE] = {"ode", "t in [0, 0.5]; y' = -y; y(0) = 1.5", BOXES},
    [PV_TASK_BVP] = {"bvp", "x in [0, 0.5]; y'' = y; y(0) = 0; y(0.5) = 0.5; y'(0) in [0.5, 1.5]",
                     ""},
};

static const char *const locales[] = {"de_DE.UTF-8", "fr_FR.UTF-8"};

/* A time with a comma in it stays, and so shows as a difference. */
static GBytes *
drop_times(const char *printed)
{
    g_autoptr(GRegex) times = g_regex_new("\"seconds\": [0-9.]+|in [0-9.]+ m?s", 0, 0, NULL);
    char *rest = g_regex_replace_literal(times, printed, -1, 0, "", 0, NULL);
    return g_bytes_new_take(rest, strlen(rest));
}

/* Without the second at which a PDF was made. */
static GBytes *
load_undated(GFile *file)
{
    const char *key = "/CreationDate (D:";
    char *bytes = NULL;
    gsize length = 0;
    g_assert_true(g_file_load_contents(file, NULL, &bytes, &length, NULL, NULL));
    char *date = memmem(bytes, length, key, strlen(key));
    if (date != NULL)
        memset(date, 0, strcspn(date, ")"));
    return g_bytes_new_take(bytes, length);
}

/* GBytes by name: what the program prints, and each file that it writes. */
static GHashTable *
run(const Case *task, const char *locale)
{
    g_autofree char *program = g_shell_quote(g_getenv("PAVIOR"));
    g_autofree char *line = g_strdup_printf("%s -e \"%s\" --threads 1 " FIGURES "%s", program,
                                            task->text, task->outputs);
    g_auto(GStrv) command = NULL;
    g_assert_true(g_shell_parse_argv(line, NULL, &command, NULL));
    g_auto(GStrv) environment = g_environ_setenv(g_get_environ(), "LC_ALL", locale, TRUE);
    g_autofree char *printed = NULL;
    int status = 0;
    g_assert_true(g_spawn_sync(scratch_get_folder(), command, environment, G_SPAWN_DEFAULT, NULL,
                               NULL, &printed, NULL, &status, NULL));
    g_assert_cmpint(status, ==, 0);

    GHashTable *outputs =
        g_hash_table_new_full(g_str_hash, g_str_equal, g_free, (GDestroyNotify)g_bytes_unref);
    g_hash_table_insert(outputs, g_strdup("What is printed"), drop_times(printed));
    g_autoptr(GDir) folder = g_dir_open(scratch_get_folder(), 0, NULL);
    for (const char *name; (name = g_dir_read_name(folder)) != NULL;) {
        g_autoptr(GFile) file = g_file_new_build_filename(scratch_get_folder(), name, NULL);
        g_hash_table_insert(outputs, g_strdup(name), load_undated(file));
        g_assert_true(g_file_delete(file, NULL, NULL));
    }
    return outputs;
}

static void
test_task(gconstpointer task)
{
    g_autoptr(GHashTable) wanted = run(task, "C");
    g_assert_cmpuint(g_hash_table_size(wanted), >=, 4);
    for (gsize i = 0; i < G_N_ELEMENTS(locales); i++) {
        g_autoptr(GHashTable) found = run(task, locales[i]);
        g_assert_cmpuint(g_hash_table_size(found), ==, g_hash_table_size(wanted));
        g_autofree const char **names = (const char **)g_hash_table_get_keys_as_array(wanted, NULL);
        for (const char **name = names; *name != NULL; name++) {
            if (!g_bytes_equal(g_hash_table_lookup(wanted, *name),
                               g_hash_table_lookup(found, *name)))
                g_test_fail_printf("%s differs in %s", *name, locales[i]);
        }
    }
}

/* A locale that is missing would silently be C. */
static void
test_locales_are_there(void)
{
    for (gsize i = 0; i < G_N_ELEMENTS(locales); i++) {
        g_assert_nonnull(setlocale(LC_ALL, locales[i]));
        g_assert_cmpstr(localeconv()->decimal_point, ==, ",");
    }
    setlocale(LC_ALL, "C");
}

/* A language of tests/locales/pretend, or NULL for English. Changing the locale makes gettext
 * forget what it has looked up. */
static void
speak(const char *language)
{
    setlocale(LC_ALL, "C");
    if (language == NULL)
        return;
    g_setenv("LANGUAGE", language, TRUE);
    g_assert_nonnull(setlocale(LC_ALL, locales[0]));
}

static char *
dup_table(const PvResult *result, PvTableFormat format)
{
    g_autoptr(GBytes) table = pv_result_export_table(result, format, NULL);
    return table != NULL ? g_strndup(g_bytes_get_data(table, NULL), g_bytes_get_size(table))
                         : g_strdup("");
}

static char *
dup_data(const PvResult *result)
{
    g_autofree char *json = pv_result_to_json(result);
    g_autofree char *csv = dup_table(result, PV_TABLE_AS_CSV);
    const char *stats = strstr(json, "\"stats\"");
    return g_strdup_printf("%.*s%s%s", (int)(stats - json), json, strchr(stats, '\n'), csv);
}

static char *
dup_words(const PvResult *result)
{
    g_autofree char *findings = pv_result_to_text(result);
    GString *words = g_string_new(findings);
    for (guint i = 1; result->steps != NULL && i <= MIN(pv_steps_get_count(result->steps), 100);
         i++) {
        g_autofree char *sentence = pv_result_dup_step_sentence(result, i);
        g_string_append_printf(words, "%s %s\n", pv_step_get_title(pv_steps_get(result->steps, i)),
                               sentence);
    }
    return g_string_free(words, FALSE);
}

/* Outside the brackets there is only notation, and the language's own words. */
static void
assert_translated(const char *words)
{
    g_autoptr(GString) rest = g_string_new(NULL);
    int depth = 0;
    for (const char *at = words; *at != '\0'; at++) {
        depth += g_str_has_prefix(at, "{é") - g_str_has_prefix(at, "#}");
        g_string_append_c(rest, depth > 0 ? ' ' : *at);
    }
    g_autoptr(GRegex) word =
        g_regex_new("\\b(?!(in|inf|sum|sqrt|natural|horner|mean|value|successive|"
                    "centered|slope|taylor)\\b)[A-Za-z]{2,}\\b",
                    0, 0, NULL);
    g_autoptr(GMatchInfo) match = NULL;
    if (g_regex_match(word, rest->str, 0, &match))
        g_test_fail_printf("“%s” is not translated in:\n%s", g_match_info_fetch(match, 0), words);
}

/* The steps of some methods are put into words as they are taken. */
static PvResult *
solve_in(const char *language, const Case *task)
{
    const PvTask kind = (PvTask)(task - cases);
    const bool has_steps = kind != PV_TASK_RANGE && kind != PV_TASK_CALCULATE &&
                           kind != PV_TASK_EIGEN && kind != PV_TASK_CONVEX && kind != PV_TASK_BVP;
    g_autofree char *text = g_strconcat(task->text, has_steps ? "; with steps" : "", NULL);
    speak(language);
    return problem_solve(text);
}

static void
test_translation(gconstpointer task)
{
    g_autoptr(PvResult) result = solve_in("qa", task);
    g_autofree char *words = dup_words(result);
    g_autofree char *data = dup_data(result);
    g_autofree char *latex = dup_table(result, PV_TABLE_AS_LATEX);
    g_autoptr(PvResult) other = solve_in("qb", task);
    g_autofree char *other_latex = dup_table(other, PV_TABLE_AS_LATEX);
    g_autoptr(PvResult) english = solve_in(NULL, task);
    g_autofree char *english_data = dup_data(english);
    g_autofree char *english_latex = dup_table(english, PV_TABLE_AS_LATEX);

    assert_translated(words);
    g_assert_cmpstr(data, ==, english_data);
    g_assert_cmpstr(other_latex, ==, english_latex);
    g_assert_true(*latex == '\0' || strstr(latex, "\\{\\'{e}") != NULL);
    for (const char *at = latex; (at = strchr(at, '#')) != NULL; at++)
        g_assert_cmpint(at[-1], ==, '\\');
}

int
main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    bindtextdomain("pavior", g_getenv("CATALOGUES"));
    textdomain("pavior");
    g_test_add_func("/locales/are-there", test_locales_are_there);
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_assert(cases[i].name != NULL);
        g_autofree char *path = g_strconcat("/locales/", cases[i].name, NULL);
        g_autofree char *translated = g_strconcat("/locales/translated/", cases[i].name, NULL);
        g_test_add_data_func(path, &cases[i], test_task);
        g_test_add_data_func(translated, &cases[i], test_translation);
    }
    return g_test_run();
}
