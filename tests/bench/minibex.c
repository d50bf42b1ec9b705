/* Whole processes on a folder of Minibex files, beside ibexsolve and ibexopt where those are on the
 * PATH. docs/performance.md gives the method. */
#include <glib/gstdio.h>
#include <json-glib/json-glib.h>
#include <math.h>
#include <stdbool.h>
#include <stdio.h>

#include "tests/bench/median.h"

#define TOLERANCE "1e-6"

typedef struct {
    const char *pavior;
    int rounds;
    int timeout;
    char *scratch; /* a folder for IBEX's results */
} Settings;

typedef enum {
    RUNNER_IBEX,
    RUNNER_ONE_THREAD,
    RUNNER_TWO_THREADS,
    N_RUNNERS,
} Runner;

/* Of the ratios of IBEX's time to Pavior's, on one and on two threads. */
typedef struct {
    double logarithms[2];
    guint count;
} Mean;

/* The seconds, or INFINITY if it did not finish. */
static double
run(const char *command, char **output)
{
    g_autofree char *errors = NULL;
    int status = 0;
    g_clear_pointer(output, g_free);
    const gint64 start = g_get_monotonic_time();
    const bool has_run = g_spawn_command_line_sync(command, output, &errors, &status, NULL);
    const double seconds = (double)(g_get_monotonic_time() - start) / G_USEC_PER_SEC;
    return has_run && g_spawn_check_wait_status(status, NULL) &&
                   strstr(*output, "time limit") == NULL
               ? seconds
               : INFINITY;
}

/* NULL for IBEX where it is missing. */
static char *
dup_command(const Settings *settings, const char *path, bool is_optimum, Runner runner)
{
    g_autofree char *file = g_shell_quote(path);
    if (runner != RUNNER_IBEX) {
        g_autofree char *pavior = g_shell_quote(settings->pavior);
        return g_strdup_printf("%s %s --json --threads %d --timeout %d %s", pavior, file,
                               runner == RUNNER_ONE_THREAD ? 1 : 2, settings->timeout,
                               is_optimum ? "--with tol=" TOLERANCE " --with relax=1e-8" : "");
    }
    const char *tool = is_optimum ? "ibexopt" : "ibexsolve";
    g_autofree char *found = g_find_program_in_path(tool);
    g_autofree char *scratch = g_shell_quote(settings->scratch);
    return found == NULL
               ? NULL
               : g_strdup_printf("%s %s -t %d -o %s/result.cov %s", tool, file, settings->timeout,
                                 scratch, is_optimum ? "-r " TOLERANCE " -a " TOLERANCE : "");
}

static char *
dup_answer(const char *json)
{
    g_autoptr(JsonNode) root = json != NULL ? json_from_string(json, NULL) : NULL;
    if (root == NULL)
        return g_strdup("not read");
    JsonObject *object = json_node_get_object(root);
    if (json_object_has_member(object, "optimum"))
        return g_strdup(json_object_get_null_member(object, "optimum")
                            ? "infeasible"
                            : json_array_get_string_element(
                                  json_object_get_array_member(object, "optimum"), 1));
    if (!json_object_has_member(object, "roots"))
        return g_strdup("paved");
    JsonArray *roots = json_object_get_array_member(object, "roots");
    guint unique = 0;
    for (guint i = 0; i < json_array_get_length(roots); i++)
        unique += g_str_equal(
            json_object_get_string_member(json_array_get_object_element(roots, i), "status"),
            "unique");
    return g_strdup_printf("%u of %u unique", unique, json_array_get_length(roots));
}

static void
measure(const Settings *settings, const char *path, bool is_optimum, Mean *mean)
{
    g_autofree double *times = g_new(double, (gsize)N_RUNNERS * settings->rounds);
    g_autofree char *output = NULL;
    for (int round = 0; round < settings->rounds; round++) {
        for (Runner runner = 0; runner < N_RUNNERS; runner++) {
            double *own = times + (gsize)runner * settings->rounds;
            g_autofree char *command = dup_command(settings, path, is_optimum, runner);
            /* A long run varies little, and is not repeated. */
            own[round] = command == NULL           ? NAN
                         : round > 0 && own[0] > 2 ? own[0]
                                                   : run(command, &output);
        }
    }

    double medians[N_RUNNERS];
    for (Runner runner = 0; runner < N_RUNNERS; runner++)
        medians[runner] = find_median(times + (gsize)runner * settings->rounds, settings->rounds);
    const double ratios[] = {medians[RUNNER_IBEX] / medians[RUNNER_ONE_THREAD],
                             medians[RUNNER_IBEX] / medians[RUNNER_TWO_THREADS]};
    if (isnormal(ratios[0]) && isnormal(ratios[1]))
        *mean = (Mean){{mean->logarithms[0] + log(ratios[0]), mean->logarithms[1] + log(ratios[1])},
                       mean->count + 1};
    g_autofree char *name = g_path_get_basename(path);
    g_autofree char *answer = dup_answer(output);
    printf("%-24s %8.3f %9.3f %9.3f %7.1f %7.1f  %s\n", name, medians[RUNNER_IBEX],
           medians[RUNNER_ONE_THREAD], medians[RUNNER_TWO_THREADS], ratios[0], ratios[1], answer);
    fflush(stdout);
}

static bool
has_objective(const char *path)
{
    g_autofree char *text = NULL;
    return g_file_get_contents(path, &text, NULL, NULL) &&
           g_regex_match_simple("^\\s*minimize\\b", text,
                                G_REGEX_CASELESS | G_REGEX_MULTILINE | G_REGEX_RAW, 0);
}

static void
report(const Settings *settings, const GPtrArray *paths, bool is_optimum)
{
    printf("\n%-24s %8s %9s %9s %7s %7s\n", is_optimum ? "optimum" : "system", "IBEX", "1 thread",
           "2 threads", "IBEX/1", "IBEX/2");
    Mean mean = {0};
    for (guint i = 0; i < paths->len; i++)
        if (has_objective(g_ptr_array_index(paths, i)) == is_optimum)
            measure(settings, g_ptr_array_index(paths, i), is_optimum, &mean);
    if (mean.count > 0)
        printf("geometric mean of the %2u that both finished %17.1f %7.1f\n", mean.count,
               exp(mean.logarithms[0] / mean.count), exp(mean.logarithms[1] / mean.count));
}

static gint
compare_paths(const char *const *a, const char *const *b)
{
    return strcmp(*a, *b);
}

static GPtrArray *
list_files(const char *folder)
{
    GPtrArray *paths = g_ptr_array_new_with_free_func(g_free);
    g_autoptr(GDir) entries = g_dir_open(folder, 0, NULL);
    for (const char *name; entries != NULL && (name = g_dir_read_name(entries)) != NULL;)
        if (g_str_has_suffix(name, ".bch") || g_str_has_suffix(name, ".mbx"))
            g_ptr_array_add(paths, g_build_filename(folder, name, NULL));
    g_ptr_array_sort(paths, (GCompareFunc)compare_paths);
    return paths;
}

int
main(int argc, char **argv)
{
    Settings settings = {.rounds = 5, .timeout = 12};
    const GOptionEntry entries[] = {
        {"rounds", 0, 0, G_OPTION_ARG_INT, &settings.rounds, "Rounds of each measurement", "N"},
        {"timeout", 0, 0, G_OPTION_ARG_INT, &settings.timeout, "The limit of a run", "SECONDS"},
        G_OPTION_ENTRY_NULL,
    };
    g_autoptr(GOptionContext) context = g_option_context_new("PAVIOR FOLDER");
    g_option_context_add_main_entries(context, entries, NULL);
    if (!g_option_context_parse(context, &argc, &argv, NULL) || argc != 3 || settings.rounds < 1) {
        g_autofree char *help = g_option_context_get_help(context, true, NULL);
        fputs(help, stderr);
        return 2;
    }
    settings.pavior = argv[1];
    g_autoptr(GPtrArray) paths = list_files(argv[2]);
    g_autofree char *scratch = settings.scratch =
        paths->len > 0 ? g_dir_make_tmp("pavior-XXXXXX", NULL) : NULL;
    if (scratch == NULL) {
        fprintf(stderr, "%s has no Minibex files, or there is no room for their results.\n",
                argv[2]);
        return 1;
    }

    printf("Median seconds of whole processes; inf did not finish in %d s, and nan is missing.\n",
           settings.timeout);
    report(&settings, paths, false);
    report(&settings, paths, true);
    for (guint is_backup = 0; is_backup < 2; is_backup++) {
        g_autofree char *result =
            g_build_filename(scratch, is_backup ? "result.cov~" : "result.cov", NULL);
        g_remove(result);
    }
    return g_rmdir(scratch) != 0;
}
