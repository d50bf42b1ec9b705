#include "ui/window/runner.h"

#include "core/run/view.h"
#include "ui/window/background.h"
#include "ui/window/discard.h"
#include "ui/window/intake.h"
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

struct _PvRunner {
    GObject parent_instance;

    PvRunSettings settings; /* it owns the overrides */
    PvJobSettings job_settings;

    PvIntake *intake;
    PvProblem *problem; /* the intake's */
    char *substance;    /* of the problem; NULL once its job has been given up */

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

static bool
is_sliding(PvRunner *self)
{
    return pv_intake_get_change(self->intake) == PV_CHANGE_GRADUAL;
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
    return is_sliding(self) && self->solved != NULL && result->outcome == PV_OUTCOME_RUNNING &&
           result->problem->task == PV_TASK_BVP &&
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
    if (!is_sliding(self))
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
on_refused(PvRunner *self)
{
    /* Sharpening a picture that no longer belongs to the text is wasted work. */
    if (self->job_has_shown && has_job(self)) {
        drop_job(self);
        g_clear_pointer(&self->substance, g_free);
    }
    update_busy(self);
    g_signal_emit(self, signals[PARSED], 0);
}

static void
on_accepted(PvRunner *self)
{
    const char *substance = pv_intake_get_substance(self->intake);
    const bool is_restyled = g_strcmp0(substance, self->substance) == 0;

    g_free(self->substance);
    self->substance = g_strdup(substance);
    self->problem = pv_intake_get_problem(self->intake);
    self->job_is_current &= is_restyled;
    self->solved_is_current &= is_restyled;

    /* The handlers may set the view for this problem, so they come before its job. */
    g_signal_emit(self, signals[PARSED], 0);
    if (self->solved_is_current) {
        publish_result(self);
    } else if (is_sliding(self)) {
        self->job_is_due = true;
        pv_runner_poll(self);
    } else if (!self->job_is_current) {
        start_job(self, NEW_PROBLEM_PATIENCE);
    }
}

void
pv_runner_set_text(PvRunner *self, const char *text, GFile *file, PvChange change)
{
    pv_intake_set_text(self->intake, text, file, change);
}

void
pv_runner_look_at_files(PvRunner *self)
{
    pv_intake_look_at_files(self->intake);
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
    pv_intake_reset(self->intake);
    self->problem = NULL;
    drop_job(self);
    g_clear_pointer(&self->substance, g_free);
    g_clear_pointer(&self->solved, pv_discard_result);
    self->solved_is_current = false;
    g_clear_pointer(&self->result, pv_discard_result);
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
    return pv_intake_get_change(self->intake);
}

const GError *
pv_runner_get_error(PvRunner *self)
{
    return pv_intake_get_error(self->intake);
}

PvResult *
pv_runner_get_result(PvRunner *self)
{
    return self->result;
}

bool
pv_runner_is_parsing(PvRunner *self)
{
    return pv_intake_is_busy(self->intake);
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
    self->intake = pv_intake_new(settings->overrides);
    g_signal_connect_object(self->intake, "accepted", G_CALLBACK(on_accepted), self,
                            G_CONNECT_SWAPPED);
    g_signal_connect_object(self->intake, "refused", G_CALLBACK(on_refused), self,
                            G_CONNECT_SWAPPED);
    return self;
}

static void
pv_runner_dispose(GObject *object)
{
    pv_runner_reset(PV_RUNNER(object));
    G_OBJECT_CLASS(pv_runner_parent_class)->dispose(object);
}

static void
pv_runner_finalize(GObject *object)
{
    g_object_unref(PV_RUNNER(object)->intake);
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
