/* The paver's speed, memory and time to cancel. docs/performance.md gives the method. */
#include <stdio.h>
#include <stdlib.h>
#include <sys/resource.h>

#include "core/run/job.h"
#include "tests/bench/median.h"

#define RUNS_A_ROUND 5

typedef struct {
    const char *name;
    const char *text;
    double ibex_seconds; /* IBEX 2.9.1's plain set inversion, recorded on a Zen 5 */
} Case;

static const Case cases[] = {
    {"ring", "x, y in [-5, 5]; with eps = 1e-4; 9 <= x^2 + y^2 <= 16", 0.452},
    {"heart", "x, y in [-2, 2]; with eps = 2.5e-4; (x^2+y^2-1)^3 - x^2*y^3 <= 0", 0.052},
    {"quartic", "x, y in [-5, 5]; with eps = 2.5e-4; (x^2+y^2-9)*(x/3-y^2) >= 1/2", 0.204},
    {"waves", "x, y in [-10, 10]; with eps = 5e-3; sin(x^2+y^2) <= cos(x*y)", 1.971},
    {"tupper", "x, y in [-5, 5]; with eps = 2.5e-3; exp(sin(x)+cos(y)) <= sin(exp(x+y))", 2.388},
};

typedef struct {
    int rounds;
    char *peer;
    GStrv overrides;
} Settings;

static PvProblem *
parse(const char *text, const Settings *settings)
{
    g_autoptr(GError) error = NULL;
    PvProblem *problem =
        pv_problem_parse(text, -1, (const char *const *)settings->overrides, &error);
    g_assert_no_error(error);
    return problem;
}

static double
median(GArray *times)
{
    return find_median((double *)times->data, times->len);
}

static double
time_peer(const char *peer, const Case *problem)
{
    g_autoptr(GError) error = NULL;
    g_autofree char *output = NULL;
    g_autofree char *command = g_strjoin(" ", peer, problem->name, NULL);
    g_spawn_command_line_sync(command, &output, NULL, NULL, &error);
    g_assert_no_error(error);
    const double seconds = g_ascii_strtod(output, NULL);
    g_assert_cmpfloat(seconds, >, 0);
    return seconds;
}

typedef struct {
    double over_ibex;
    double over_one_thread;
} Ratios;

/* Runs take turns, so that a busy spell of the machine slows all alike. */
static Ratios
measure_speed(const Case *entry, const Settings *settings)
{
    g_autoptr(PvProblem) problem = parse(entry->text, settings);
    g_autoptr(GArray) one = g_array_new(false, false, sizeof(double));
    g_autoptr(GArray) two = g_array_new(false, false, sizeof(double));
    g_autoptr(GArray) ibex = g_array_new(false, false, sizeof(double));

    for (int round = 0; round < settings->rounds; round++) {
        const double seconds =
            settings->peer != NULL ? time_peer(settings->peer, entry) : entry->ibex_seconds;
        g_array_append_val(ibex, seconds);
        for (guint run = 0; run < 2 * RUNS_A_ROUND; run++) {
            g_autoptr(PvResult) result =
                pv_job_run(problem, &(PvJobSettings){.threads = 1 + run % 2});
            g_array_append_val(run % 2 == 0 ? one : two, result->stats.seconds);
        }
    }

    g_autoptr(PvResult) result = pv_job_run(problem, &(PvJobSettings){0});
    const PvInterval area = pv_paving_get_volume(pv_result_get_paving(result, 0));
    const Ratios ratios = {median(ibex) / median(two), median(one) / median(two)};
    printf("%-8s %10" G_GUINT64_FORMAT " %10.4g %8.0f %9.2f %9.2f %7.1f %7.2f\n", entry->name,
           result->stats.boxes, area.hi - area.lo, 1000 * median(ibex), 1000 * median(one),
           1000 * median(two), ratios.over_ibex, ratios.over_one_thread);
    return ratios;
}

static void
report_speed(const Settings *settings)
{
    const guint count = G_N_ELEMENTS(cases);
    printf("Instruction set: %s. Median times in ms. IBEX's were %s.\n\n",
           pv_isa_get_name(pv_isa_resolve(PV_ISA_AUTO)),
           settings->peer != NULL ? "measured in this run" : "recorded on another machine");
    printf("%-8s %10s %10s %8s %9s %9s %7s %7s\n", "paving", "tested", "undecided", "IBEX",
           "1 thread", "2 threads", "IBEX/2", "1/2");

    Ratios mean = {1, 1};
    for (guint i = 0; i < count; i++) {
        const Ratios ratios = measure_speed(&cases[i], settings);
        mean.over_ibex *= pow(ratios.over_ibex, 1.0 / count);
        mean.over_one_thread *= pow(ratios.over_one_thread, 1.0 / count);
    }
    printf("%-59s %7.1f %7.2f\n", "geometric mean", mean.over_ibex, mean.over_one_thread);
}

static double
get_peak_bytes(void)
{
    struct rusage usage;
    getrusage(RUSAGE_SELF, &usage);
    return 1024.0 * (double)usage.ru_maxrss;
}

/* First of all, while the peak is still that of an idle process. */
static void
report_memory(const Settings *settings)
{
    g_autoptr(PvProblem) problem =
        parse("x, y in [-5, 5]; with eps = 2e-5; 20 <= x^2 + y^2 <= 25", settings);
    const double before = get_peak_bytes();
    g_autoptr(PvResult) result = pv_job_run(problem, &(PvJobSettings){.threads = 2});
    const double boxes = (double)pv_paving_get_total(pv_result_get_paving(result, 0));
    printf("Memory: %.1f million boxes take %.2f bytes each by the solver's count, and %.2f by the "
           "growth of the peak resident size.\n",
           boxes / 1e6, (double)result->stats.bytes / boxes, (get_peak_bytes() - before) / boxes);
}

static void
report_cancelling(const char *what, const char *text, const Settings *settings)
{
    g_autoptr(PvProblem) problem = parse(text, settings);
    gint64 longest = 0;
    for (int round = 0; round < settings->rounds; round++) {
        g_autoptr(PvJob) job = pv_job_start(problem, &(PvJobSettings){.threads = 2});
        g_assert_false(pv_job_wait(job, 0.2 + 0.05 * round));
        const gint64 asked = g_get_monotonic_time();
        pv_job_cancel(job);
        pv_job_wait(job, INFINITY);
        longest = MAX(longest, g_get_monotonic_time() - asked);
    }
    printf("Cancelling %s: at most %.2f ms to the last result.\n", what, (double)longest / 1000);
}

int
main(int argc, char **argv)
{
    Settings settings = {.rounds = 7};
    const GOptionEntry entries[] = {
        {"rounds", 0, 0, G_OPTION_ARG_INT, &settings.rounds, "Rounds of each measurement", "N"},
        {"peer", 0, 0, G_OPTION_ARG_STRING, &settings.peer,
         "A command that takes a paving's name and prints IBEX's seconds", "COMMAND"},
        {"with", 0, 0, G_OPTION_ARG_STRING_ARRAY, &settings.overrides,
         "Set an option of every problem", "KEY=VALUE"},
        G_OPTION_ENTRY_NULL,
    };
    g_autoptr(GOptionContext) context = g_option_context_new(NULL);
    g_option_context_add_main_entries(context, entries, NULL);
    if (!g_option_context_parse(context, &argc, &argv, NULL) || argc > 1 || settings.rounds < 1) {
        g_autofree char *help = g_option_context_get_help(context, true, NULL);
        fputs(help, stderr);
        return 2;
    }

    report_memory(&settings);
    report_cancelling("a fine paving", "with eps = 1e-9; sin(x^2 + y^2) <= cos(x y)", &settings);
    report_cancelling("a sum of 20,000 sines under strict",
                      "with strict; sum(k in 1..20000: sin(k x)/k) <= y", &settings);
    report_speed(&settings);
    return 0;
}
