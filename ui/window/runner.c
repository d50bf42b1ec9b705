#include "ui/window/runner.h"

#include "core/run/view.h"
#include "ui/window/background.h"
#include "ui/window/discard.h"
#include "ui/window/looks.h"
#include "ui/window/signals.h"
#include "ui/window/viewport.h"

/* Most jobs finish within a frame or two, and their snapshots would only flicker. So the first one
 * is held back: briefly for a new problem, and longer for a new view, where the last picture is
 * still right. Under a slider, a job that is slow gets a coarse picture out a dozen times a second.
 */
#define NEW_PROBLEM_PATIENCE (15 * G_TIME_SPAN_MILLISECOND)
#define SLIDING_PATIENCE (60 * G_TIME_SPAN_MILLISECOND)
#define NEW_VIEW_PATIENCE (150 * G_TIME_SPAN_MILLISECOND)
#define SNAPSHOT_INTERVAL (120 * G_TIME_SPAN_MILLISECOND)

/* The solutions of a boundary value problem turn up one by one, so a snapshot is no coarse picture
 * but one with curves missing. Under a slider it is better to wait for the end. */
#define SLIDING_SHOOTING_PATIENCE (3 * G_TIME_SPAN_SECOND)

/* Half-typed text rarely parses. An error is told only once the text has been wrong this long. */
#define ERROR_GRACE (350 * G_TIME_SPAN_MILLISECOND)

struct _PvRunner {
    GObject parent_instance;

    PvRunSettings settings; /* it owns the overrides */
    PvJobSettings job_settings;

    char *folder;       /* of the text's file, or NULL */
    char *waiting_text; /* to be read once the parser is free */
    PvChange waiting_change;
    GCancellable *parsing; /* cancelled once its text is out of date */
    PvProblem *problem;
    PvChange change;
    char *substance; /* of the problem; NULL once its job has been given up */
    GError *error;
    GError *held_error;
    guint grace_timer;
    gint64 wrong_since; /* 0 while the text parses */

    GCancellable *starting; /* of a job that is not there yet */
    PvJob *job;
    bool job_is_stopped;
    bool job_is_due;
    bool job_has_shown;
    bool job_is_current; /* its problem has that substance */
    gint64 job_start;
    gint64 next_snapshot;
    PvResult *solved; /* as a job gave it */
    bool solved_is_current;
    PvResult *result; /* the same, in the looks of the newest problem that it fits */
    bool is_busy;
};

G_DEFINE_FINAL_TYPE(PvRunner, pv_runner, G_TYPE_OBJECT)

enum {
    PARSED,
    RESULT_CHANGED,
    BUSY_CHANGED,
    N_SIGNALS,
};

static guint signals[N_SIGNALS];

static bool
has_job(PvRunner *self)
{
    return self->starting != NULL || self->job != NULL;
}

static void
update_busy(PvRunner *self)
{
    const bool is_busy = has_job(self) || self->job_is_due;

    if (is_busy != self->is_busy) {
        self->is_busy = is_busy;
        g_signal_emit(self, signals[BUSY_CHANGED], 0);
    }
}

static void
drop_job(PvRunner *self)
{
    g_cancellable_cancel(self->starting);
    g_clear_object(&self->starting);
    g_clear_pointer(&self->job, pv_discard_job);
}

static void
on_job_started(G_GNUC_UNUSED GObject *source, GAsyncResult *outcome, gpointer data)
{
    g_autoptr(PvRunner) self = data;
    PvJob *job = pv_job_start_finish(outcome);

    if (job == NULL)
        return;
    g_clear_object(&self->starting);
    self->job = job;
    if (self->job_is_stopped)
        pv_job_cancel(job);
}

/* Steps are recorded for the figure that the text describes, as on the command line, so that no
 * view renumbers them. */
static PvJobSettings
choose_job_settings(PvRunner *self)
{
    PvJobSettings settings = self->job_settings;

    if (self->problem->options.steps)
        settings.pixels_x = settings.pixels_y = 0;
    return settings;
}

static void
start_job(PvRunner *self, GTimeSpan patience)
{
    drop_job(self);
    self->job_is_due = self->job_settings.pixels_x == 0;
    if (!self->job_is_due) {
        const PvJobSettings settings = choose_job_settings(self);

        self->starting = g_cancellable_new();
        pv_job_start_in_background(self->problem, &settings, self->starting, on_job_started,
                                   g_object_ref(self));
        self->job_is_stopped = false;
        self->job_has_shown = false;
        self->job_is_current = true;
        self->job_start = g_get_monotonic_time();
        self->next_snapshot = self->job_start + patience;
    }
    update_busy(self);
}

static void
publish_result(PvRunner *self)
{
    g_clear_pointer(&self->result, pv_discard_result);
    self->result = self->solved_is_current && self->solved->problem != self->problem
                       ? pv_result_dup_restyled(self->solved, self->problem)
                       : pv_result_ref(self->solved);
    g_signal_emit(self, signals[RESULT_CHANGED], 0);
}

/* Whether a slider would trade the last picture for an empty plot. */
static bool
would_blank(PvRunner *self, const PvResult *result)
{
    return self->change == PV_CHANGE_GRADUAL && self->solved != NULL &&
           result->outcome == PV_OUTCOME_RUNNING && result->problem->task == PV_TASK_BVP &&
           pv_roots_count(result->roots, PV_ROOT_POSSIBLE) == pv_roots_get_length(result->roots);
}

static void
collect_result(PvRunner *self)
{
    PvResult *result = pv_job_dup_result(self->job);
    const gint64 now = g_get_monotonic_time();

    if (result == NULL)
        return;
    if (result == self->solved ||
        (result->outcome == PV_OUTCOME_RUNNING && now < self->next_snapshot)) {
        pv_discard_result(result);
        return;
    }
    if (would_blank(self, result)) {
        self->job_has_shown = true; /* it has had its turn */
        pv_discard_result(result);
        return;
    }

    if (result->outcome != PV_OUTCOME_RUNNING)
        g_clear_pointer(&self->job, pv_discard_job);
    g_clear_pointer(&self->solved, pv_discard_result);
    self->solved = result;
    self->solved_is_current = self->job_is_current;
    self->job_has_shown = true;
    self->next_snapshot = now + SNAPSHOT_INTERVAL;
    publish_result(self);
}

static GTimeSpan
choose_patience(PvRunner *self)
{
    if (self->solved_is_current)
        return NEW_VIEW_PATIENCE;
    if (self->change != PV_CHANGE_GRADUAL)
        return NEW_PROBLEM_PATIENCE;
    return self->problem->task == PV_TASK_BVP ? SLIDING_SHOOTING_PATIENCE : SLIDING_PATIENCE;
}

void
pv_runner_poll(PvRunner *self)
{
    if (self->job != NULL)
        collect_result(self);

    /* A job gives way to a newer view or slider only once it has shown something, or a drag would
     * show nothing new until it ends. */
    if (self->job_is_due && (!has_job(self) || self->job_has_shown))
        start_job(self, choose_patience(self));
    update_busy(self);
}

static void
drop_held_error(PvRunner *self)
{
    g_clear_handle_id(&self->grace_timer, g_source_remove);
    g_clear_error(&self->held_error);
}

static void
tell_error(gpointer data)
{
    PvRunner *self = data;

    self->grace_timer = 0;
    g_clear_error(&self->error);
    self->error = g_steal_pointer(&self->held_error);

    /* Sharpening a picture that no longer belongs to the text is wasted work. */
    if (self->job_has_shown && has_job(self)) {
        drop_job(self);
        g_clear_pointer(&self->substance, g_free);
    }
    update_busy(self);
    g_signal_emit(self, signals[PARSED], 0);
}

static void
take_error(PvRunner *self, GError *error)
{
    const gint64 now = g_get_monotonic_time();

    if (self->wrong_since == 0)
        self->wrong_since = now;
    self->held_error = error;

    const GTimeSpan grace = self->wrong_since + ERROR_GRACE - now;
    if (grace > 0 && self->problem != NULL)
        self->grace_timer =
            g_timeout_add_once((guint)(grace / G_TIME_SPAN_MILLISECOND), tell_error, self);
    else
        tell_error(self);
}

typedef struct {
    char *folder;
    char *text;
    GStrv overrides;
    PvChange change;
    char *substance; /* of the problem that it turns out to be */
} Reading;

static void
reading_free(gpointer data)
{
    Reading *reading = data;

    g_free(reading->folder);
    g_free(reading->text);
    g_strfreev(reading->overrides);
    g_free(reading->substance);
    g_free(reading);
}

static void
take_problem(PvRunner *self, PvProblem *problem, Reading *reading)
{
    const bool is_restyled = g_strcmp0(reading->substance, self->substance) == 0;

    g_clear_pointer(&self->problem, pv_discard_problem);
    g_clear_error(&self->error);
    g_free(self->substance);
    self->problem = problem;
    self->substance = g_steal_pointer(&reading->substance);
    self->change = reading->change;
    self->wrong_since = 0;
    self->job_is_current &= is_restyled;
    self->solved_is_current &= is_restyled;

    /* The handlers may set the view for this problem, so they come before its job. */
    g_signal_emit(self, signals[PARSED], 0);
    if (self->solved_is_current) {
        publish_result(self);
    } else if (self->change == PV_CHANGE_GRADUAL) {
        self->job_is_due = true;
        pv_runner_poll(self);
    } else if (!self->job_is_current) {
        start_job(self, NEW_PROBLEM_PATIENCE);
    }
}

static void
parse_in_thread(GTask *task, G_GNUC_UNUSED gpointer source, gpointer data,
                G_GNUC_UNUSED GCancellable *cancellable)
{
    Reading *reading = data;
    GError *error = NULL;
    PvProblem *problem = pv_problem_parse_in(reading->folder, reading->text, -1,
                                             (const char *const *)reading->overrides, &error);

    if (problem == NULL) {
        g_task_return_error(task, error);
        return;
    }
    reading->substance = pv_problem_dup_substance(problem);
    g_task_return_pointer(task, problem, (GDestroyNotify)pv_discard_problem);
}

static void parse_waiting_text(PvRunner *self);

static void
on_parsed(G_GNUC_UNUSED GObject *source, GAsyncResult *outcome, gpointer data)
{
    g_autoptr(PvRunner) self = data;
    g_autoptr(GError) error = NULL;
    PvProblem *problem = g_task_propagate_pointer(G_TASK(outcome), &error);

    g_clear_object(&self->parsing);
    if (problem != NULL)
        take_problem(self, problem, g_task_get_task_data(G_TASK(outcome)));
    else if (self->waiting_text == NULL &&
             !g_error_matches(error, G_IO_ERROR, G_IO_ERROR_CANCELLED))
        take_error(self, g_steal_pointer(&error));
    parse_waiting_text(self);
}

static void
parse_waiting_text(PvRunner *self)
{
    if (self->waiting_text == NULL || self->parsing != NULL)
        return;

    Reading *reading = g_new0(Reading, 1);
    reading->folder = g_strdup(self->folder != NULL ? self->folder : ".");
    reading->change = self->waiting_change;
    reading->text = g_steal_pointer(&self->waiting_text);
    reading->overrides = g_strdupv((GStrv)self->settings.overrides);
    self->parsing = g_cancellable_new();

    g_autoptr(GTask) task = g_task_new(NULL, self->parsing, on_parsed, g_object_ref(self));
    g_task_set_task_data(task, reading, reading_free);
    g_task_run_in_thread(task, parse_in_thread);
}

static void
drop_text(PvRunner *self, PvChange change)
{
    if (change == PV_CHANGE_ABRUPT)
        g_cancellable_cancel(self->parsing);
    g_clear_pointer(&self->waiting_text, g_free);
    drop_held_error(self);
}

void
pv_runner_set_file(PvRunner *self, GFile *file)
{
    const char *path = file != NULL ? g_file_peek_path(file) : NULL;

    g_free(self->folder);
    self->folder = path != NULL ? g_path_get_dirname(path) : NULL;
}

void
pv_runner_set_text(PvRunner *self, const char *text, PvChange change)
{
    drop_text(self, change);
    self->waiting_change = change;
    self->waiting_text = g_strdup(text);
    parse_waiting_text(self);
}

void
pv_runner_set_view(PvRunner *self, PvView view, guint pixels_x, guint pixels_y)
{
    PvJobSettings *settings = &self->job_settings;

    if (pv_view_equal(view, settings->view) && pixels_x == settings->pixels_x &&
        pixels_y == settings->pixels_y)
        return;
    settings->view = view;
    settings->pixels_x = pixels_x;
    settings->pixels_y = pixels_y;
    if (self->problem != NULL && !self->problem->options.steps &&
        pv_problem_follows_view(self->problem)) {
        self->job_is_due = true;
        update_busy(self);
    }
}

void
pv_runner_reset(PvRunner *self)
{
    drop_text(self, PV_CHANGE_ABRUPT);
    drop_job(self);
    g_clear_pointer(&self->substance, g_free);
    g_clear_pointer(&self->solved, pv_discard_result);
    self->solved_is_current = false;
    g_clear_pointer(&self->result, pv_discard_result);
    g_clear_pointer(&self->problem, pv_discard_problem);
    g_clear_error(&self->error);
    self->job_is_due = false;
    update_busy(self);
}

/* A text that waits for its turn still gets a job, or the last text's picture would stay. */
void
pv_runner_stop(PvRunner *self)
{
    if (self->job_is_due && !self->job_is_current)
        start_job(self, NEW_PROBLEM_PATIENCE);
    if (self->job != NULL)
        pv_job_cancel(self->job);
    self->job_is_stopped = true;
    self->job_is_due = false;
    update_busy(self);
}

void
pv_runner_solve_again(PvRunner *self)
{
    g_return_if_fail(self->problem != NULL);

    start_job(self, NEW_VIEW_PATIENCE);
}

const PvRunSettings *
pv_runner_get_settings(PvRunner *self)
{
    return &self->settings;
}

PvProblem *
pv_runner_get_problem(PvRunner *self)
{
    return self->problem;
}

PvChange
pv_runner_get_change(PvRunner *self)
{
    return self->change;
}

const GError *
pv_runner_get_error(PvRunner *self)
{
    return self->error;
}

PvResult *
pv_runner_get_result(PvRunner *self)
{
    return self->result;
}

bool
pv_runner_is_parsing(PvRunner *self)
{
    return self->parsing != NULL || self->waiting_text != NULL || self->held_error != NULL;
}

bool
pv_runner_is_busy(PvRunner *self)
{
    return self->is_busy;
}

double
pv_runner_get_progress(PvRunner *self)
{
    return self->job != NULL ? pv_job_get_progress(self->job) : 0;
}

double
pv_runner_get_seconds(PvRunner *self)
{
    return self->job != NULL ? (double)(g_get_monotonic_time() - self->job_start) / G_USEC_PER_SEC
                             : 0;
}

PvRunner *
pv_runner_new(const PvRunSettings *settings)
{
    PvRunner *self = g_object_new(PV_TYPE_RUNNER, NULL);

    self->settings = *settings;
    self->settings.overrides = (const char *const *)g_strdupv((GStrv)settings->overrides);
    self->job_settings.threads = settings->threads;
    self->job_settings.timeout = settings->timeout;
    return self;
}

static void
pv_runner_dispose(GObject *object)
{
    pv_runner_reset(PV_RUNNER(object));
    pv_runner_set_file(PV_RUNNER(object), NULL);
    G_OBJECT_CLASS(pv_runner_parent_class)->dispose(object);
}

static void
pv_runner_finalize(GObject *object)
{
    g_strfreev((GStrv)PV_RUNNER(object)->settings.overrides);
    G_OBJECT_CLASS(pv_runner_parent_class)->finalize(object);
}

static void
pv_runner_class_init(PvRunnerClass *class)
{
    G_OBJECT_CLASS(class)->dispose = pv_runner_dispose;
    G_OBJECT_CLASS(class)->finalize = pv_runner_finalize;

    signals[PARSED] = pv_signal_new(PV_TYPE_RUNNER, "parsed");
    signals[RESULT_CHANGED] = pv_signal_new(PV_TYPE_RUNNER, "result-changed");
    signals[BUSY_CHANGED] = pv_signal_new(PV_TYPE_RUNNER, "busy-changed");
}

static void
pv_runner_init(G_GNUC_UNUSED PvRunner *self)
{
}
