#include "ui/window/exporter.h"

#include <stdatomic.h>

#include "core/interval/decimal.h"
#include "core/run/view.h"
#include "ui/window/discard.h"
#include "ui/window/files.h"

#define POLL_SECONDS 0.01
#define SOLVING_SHARE 0.9 /* of the progress; the rest is drawing */

struct _PvExporter {
    GObject parent_instance;

    PvResult *shown;
    GStrv overrides;
    PvJobSettings settings;
    GFile *file;
    PvFormat format;
    GCancellable *cancellable;
    gint64 start;

    _Atomic double progress;
    bool is_complete;
};

G_DEFINE_FINAL_TYPE(PvExporter, pv_exporter, G_TYPE_OBJECT)

static GStrv
add_view(const char *const *overrides, const PvViewport *viewport)
{
    const PvView view = pv_viewport_get_view(viewport);
    g_autoptr(GStrvBuilder) builder = g_strv_builder_new();
    g_autofree char *option = g_strdup_printf(
        "view=([%s, %s], [%s, %s])", pv_decimal_round_trip(view.x.lo).text,
        pv_decimal_round_trip(view.x.hi).text, pv_decimal_round_trip(view.y.lo).text,
        pv_decimal_round_trip(view.y.hi).text);

    if (overrides != NULL)
        g_strv_builder_addv(builder, (const char **)overrides);
    g_strv_builder_add(builder, option);

    /* Left to `auto`, the scale would be decided anew for this view. */
    g_strv_builder_add(builder, viewport->has_equal_scale ? "scale=equal" : "scale=free");
    return g_strv_builder_end(builder);
}

static bool
needs_solving(const PvResult *shown)
{
    return shown->outcome == PV_OUTCOME_RUNNING ||
           (shown->outcome == PV_OUTCOME_COMPLETE && pv_problem_follows_view(shown->problem));
}

static GBytes *
draw_as_shown(PvExporter *self, PvProblem *problem, GError **error)
{
    /* It borrows the pavings, and its one reference is never given up. */
    PvResult reframed = {
        .problem = problem,
        .outcome = self->shown->outcome,
        .stats = self->shown->stats,
        .domain = self->shown->domain,
        .view = self->settings.view,
        .pavings = self->shown->pavings,
        .references = 1,
    };

    self->is_complete = reframed.outcome == PV_OUTCOME_COMPLETE;
    return pv_export_figure(&reframed, self->format, self->cancellable, error);
}

static GBytes *
solve_and_draw(PvExporter *self, PvProblem *problem, GError **error)
{
    g_autoptr(PvJob) job = pv_job_start(problem, &self->settings);

    while (!pv_job_wait(job, POLL_SECONDS)) {
        if (g_cancellable_set_error_if_cancelled(self->cancellable, error))
            return NULL;
        self->progress = SOLVING_SHARE * pv_job_get_progress(job);
    }
    self->progress = SOLVING_SHARE;

    g_autoptr(PvResult) result = pv_job_dup_result(job);
    self->is_complete = result->outcome == PV_OUTCOME_COMPLETE;
    return pv_export_figure(result, self->format, self->cancellable, error);
}

static bool
write_figure(PvExporter *self, GError **error)
{
    g_autoptr(PvProblem) problem = pv_problem_parse(self->shown->problem->text, -1,
                                                    (const char *const *)self->overrides, error);
    if (problem == NULL)
        return false;

    g_autoptr(GBytes) bytes = needs_solving(self->shown) ? solve_and_draw(self, problem, error)
                                                         : draw_as_shown(self, problem, error);
    return bytes != NULL && !g_cancellable_set_error_if_cancelled(self->cancellable, error) &&
           pv_files_write(self->file, bytes, error);
}

static void
write_in_thread(GTask *task, gpointer source, G_GNUC_UNUSED gpointer data,
                G_GNUC_UNUSED GCancellable *cancellable)
{
    GError *error = NULL;

    if (write_figure(source, &error))
        g_task_return_boolean(task, TRUE);
    else
        g_task_return_error(task, error);
}

void
pv_exporter_write_async(PvExporter *self, GFile *file, PvFormat format,
                        GAsyncReadyCallback callback, gpointer data)
{
    g_autoptr(GTask) task = g_task_new(self, NULL, callback, data);

    self->file = g_object_ref(file);
    self->format = format;
    self->start = g_get_monotonic_time();
    g_task_run_in_thread(task, write_in_thread);
}

bool
pv_exporter_write_finish(GAsyncResult *outcome, GError **error)
{
    return g_task_propagate_boolean(G_TASK(outcome), error);
}

void
pv_exporter_stop(PvExporter *self)
{
    g_cancellable_cancel(self->cancellable);
}

GFile *
pv_exporter_get_file(PvExporter *self)
{
    return self->file;
}

double
pv_exporter_get_progress(PvExporter *self)
{
    return self->progress;
}

double
pv_exporter_get_seconds(PvExporter *self)
{
    return (double)(g_get_monotonic_time() - self->start) / G_USEC_PER_SEC;
}

bool
pv_exporter_is_complete(PvExporter *self)
{
    return self->is_complete;
}

PvExporter *
pv_exporter_new(PvResult *result, const PvViewport *viewport, const PvRunSettings *settings)
{
    PvExporter *self = g_object_new(PV_TYPE_EXPORTER, NULL);

    self->shown = pv_result_ref(result);
    self->overrides = add_view(settings->overrides, viewport);
    self->settings = (PvJobSettings){.threads = settings->threads,
                                     .timeout = settings->timeout,
                                     .view = pv_viewport_get_view(viewport)};
    return self;
}

static void
pv_exporter_finalize(GObject *object)
{
    PvExporter *self = PV_EXPORTER(object);

    pv_discard_result(self->shown);
    g_strfreev(self->overrides);
    g_clear_object(&self->file);
    g_object_unref(self->cancellable);
    G_OBJECT_CLASS(pv_exporter_parent_class)->finalize(object);
}

static void
pv_exporter_class_init(PvExporterClass *class)
{
    G_OBJECT_CLASS(class)->finalize = pv_exporter_finalize;
}

static void
pv_exporter_init(PvExporter *self)
{
    self->cancellable = g_cancellable_new();
}
