#include "app/batch.h"

#include <errno.h>
#include <gio/gunixinputstream.h>
#include <glib/gi18n.h>
#include <signal.h>
#include <stdio.h>
#include <unistd.h>

#include "core/lang/error.h"
#include "core/lang/minibex.h"
#include "core/lang/source.h"
#include "core/result/file.h"
#include "core/result/report.h"
#include "core/run/job.h"
#include "ui/figure/export.h"

#define POLL_SECONDS 0.02
#define QUIET_MICROSECONDS (G_USEC_PER_SEC / 2)

void
pv_complain(const char *message)
{
    fprintf(stderr, "pavior: %s\n", message);
}

static bool
reads_input(const PvArguments *arguments)
{
    return g_strcmp0(arguments->path, "-") == 0;
}

static void
report_input_error(const PvArguments *arguments, const GError *error)
{
    if (error->domain != PV_TEXT_ERROR || error->code == PV_TEXT_ERROR_OVERRIDE) {
        pv_complain(error->message);
        return;
    }
    g_autofree char *name = g_filename_display_name(arguments->text != NULL  ? "<text>"
                                                    : reads_input(arguments) ? "<stdin>"
                                                                             : arguments->path);
    const PvPlace place = pv_text_error_get_place(error);
    fprintf(stderr, "%s:%u:%u: %s\n", name, place.line, place.column, error->message);
}

char *
pv_batch_dup_text(const PvArguments *arguments)
{
    g_autoptr(GError) error = NULL;
    char *text;
    if (arguments->text != NULL || reads_input(arguments)) {
        g_autoptr(GInputStream) stream =
            arguments->text != NULL ? g_memory_input_stream_new_from_data(arguments->text, -1, NULL)
                                    : g_unix_input_stream_new(STDIN_FILENO, false);
        text = pv_source_read_stream(stream, NULL, &error);
    } else {
        g_autoptr(GFile) file = g_vfs_get_file_for_path(g_vfs_get_local(), arguments->path);
        text = pv_source_read_file(file, NULL, &error);
    }
    if (text == NULL)
        report_input_error(arguments, error);
    return text;
}

static void
show_progress(PvJob *job)
{
    g_autoptr(PvResult) result = pv_job_dup_result(job);
    const gulong boxes = result != NULL ? result->stats.boxes : 0;
    fputs("\r\033[K", stderr);
    fprintf(stderr,
            ngettext("Working: %d%%, %lu box tested. Ctrl-C keeps what is proved.",
                     "Working: %d%%, %lu boxes tested. Ctrl-C keeps what is proved.", boxes),
            (int)(100 * pv_job_get_progress(job)), boxes);
}

/* The job's threads inherit the blocked signal, so it waits here until it is looked for. Once the
 * job is done, Ctrl-C ends the program as usual. */
static PvResult *
solve(PvProblem *problem, const PvArguments *arguments)
{
    sigset_t interrupt;
    sigset_t before;
    sigemptyset(&interrupt);
    sigaddset(&interrupt, SIGINT);
    pthread_sigmask(SIG_BLOCK, &interrupt, &before);

    const PvJobSettings settings = {.threads = arguments->threads, .timeout = arguments->timeout};
    const gint64 quiet_until =
        isatty(STDERR_FILENO) ? g_get_monotonic_time() + QUIET_MICROSECONDS : G_MAXINT64;
    g_autoptr(PvJob) job = pv_job_start(problem, &settings);
    for (bool is_done = false; !is_done;) {
        is_done = pv_job_wait(job, POLL_SECONDS);
        if (sigtimedwait(&interrupt, NULL, &(struct timespec){0}) == SIGINT)
            pv_job_cancel(job);
        if (g_get_monotonic_time() > quiet_until)
            show_progress(job);
    }
    if (g_get_monotonic_time() > quiet_until)
        fputs("\r\033[K", stderr);

    pthread_sigmask(SIG_SETMASK, &before, NULL);
    return pv_job_dup_result(job);
}

static bool
print_text(const char *text, GError **error)
{
    if (fputs(text, stdout) != EOF && fflush(stdout) == 0)
        return true;
    const int cause = errno;
    g_set_error(error, G_IO_ERROR, g_io_error_from_errno(cause),
                _("Cannot write to standard output: %s"), g_strerror(cause));
    return false;
}

static bool
print(char *(*format)(const PvResult *), const PvResult *result, GError **error)
{
    g_autofree char *text = format(result);
    return print_text(text, error);
}

static bool
print_conversion(const PvProblem *problem, GError **error)
{
    g_autofree char *text = pv_problem_dup_standalone_text(problem);
    if (problem->minibex == NULL)
        return print_text(text, error);
    g_autofree char *conversion = pv_minibex_convert(text, error);
    return conversion != NULL && print_text(conversion, error);
}

static bool
save_figure(PvResult *result, const char *path, bool is_plot, GError **error)
{
    PvFormat format = PV_FORMAT_PDF;
    pv_format_from_name(path, &format);
    if (!pv_result_check_step(result, result->problem->options.step, error))
        return false;
    g_autoptr(GBytes) contents = is_plot ? pv_export_plot(result, format, error)
                                         : pv_export_figure(result, format, NULL, error);
    return contents != NULL && pv_file_save(path, contents, error);
}

/* Reports and clears an error, so that one failed output does not cost the others. */
static bool
succeeds(bool is_written, GError **error)
{
    if (!is_written)
        pv_complain((*error)->message);
    g_clear_error(error);
    return is_written;
}

static bool
write_outputs(PvResult *result, const PvArguments *arguments)
{
    GError *error = NULL;
    bool all = true;
    if (arguments->print)
        all &= succeeds(print(pv_result_to_text, result, &error), &error);
    if (arguments->json)
        all &= succeeds(print(pv_result_to_json, result, &error), &error);
    for (char **path = arguments->figures; path != NULL && *path != NULL; path++)
        all &= succeeds(save_figure(result, *path, false, &error), &error);
    for (char **path = arguments->plots; path != NULL && *path != NULL; path++)
        all &= succeeds(save_figure(result, *path, true, &error), &error);
    for (char **path = arguments->tables; path != NULL && *path != NULL; path++)
        all &= succeeds(pv_table_output_save(result, *path, &error), &error);
    if (arguments->boxes != NULL)
        all &= succeeds(pv_result_save_csv(result, arguments->boxes, NULL, &error), &error);
    for (char **path = arguments->steps; path != NULL && *path != NULL; path++)
        all &= succeeds(pv_steps_output_save(result, *path, arguments->step_range, &error), &error);
    return all;
}

PvExitStatus
pv_batch_run(const PvArguments *arguments)
{
    g_autofree char *text = pv_batch_dup_text(arguments);
    if (text == NULL)
        return PV_EXIT_BAD_INPUT;

    g_autoptr(GError) error = NULL;
    g_autofree char *folder = g_path_get_dirname(arguments->path != NULL ? arguments->path : "-");
    g_autoptr(PvProblem) problem =
        pv_problem_parse_in(folder, text, -1, (const char *const *)arguments->overrides, &error);
    if (problem == NULL) {
        report_input_error(arguments, error);
        return error->code == PV_TEXT_ERROR_OVERRIDE ? PV_EXIT_BAD_USAGE : PV_EXIT_BAD_INPUT;
    }
    if (arguments->convert && !succeeds(print_conversion(problem, &error), &error))
        return PV_EXIT_BAD_INPUT;
    if (!pv_arguments_need_result(arguments))
        return PV_EXIT_FINISHED;

    g_autoptr(PvResult) result = solve(problem, arguments);
    if (!write_outputs(result, arguments))
        return PV_EXIT_BAD_INPUT;
    if (result->outcome == PV_OUTCOME_COMPLETE)
        return PV_EXIT_FINISHED;

    g_autofree char *note = g_strdup_printf(
        /* Translators: why the solver stopped, and then what that means for the result. */
        _("%s; %s"),
        result->outcome == PV_OUTCOME_MEMORY ? _("The memory budget is spent") : _("Stopped early"),
        problem->is_paved              ? _("the rest is reported as undecided")
        : problem->task == PV_TASK_ODE ? _("the solution is proved only for a part of the time")
        : problem->task == PV_TASK_SOLVE || problem->task == PV_TASK_BVP
            ? _("the rest is reported as possible")
            : _("the enclosure holds, but may be wider than asked for"));
    pv_complain(note);
    return PV_EXIT_STOPPED;
}
