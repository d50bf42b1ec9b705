#include "ui/window/exporter.h"

#include <stdatomic.h>

#include "core/lang/inclusions.h"
#include "core/result/file.h"
#include "core/result/report.h"
#include "core/result/table-formats.h"
#include "core/run/view.h"
#include "ui/figure/deck.h"
#include "ui/figure/page.h"
#include "ui/figure/plot-page.h"
#include "ui/window/discard.h"
#include "ui/window/files.h"

#define POLL_SECONDS 0.01
#define SOLVING_SHARE 0.9 /* of the progress; the rest is drawing */

struct _PvExporter {
    GObject parent_instance;

    PvExportOrder order; /* with copies and references of its own */
    char *text;
    GStrv overrides;
    GCancellable *cancellable;
    gint64 start;
    PvExportYield yield;

    /* Stand-ins for a Result at hand and its rival. They borrow its pavings. */
    PvResult reframed[2];
    PvProblem *problem;

    _Atomic double progress;
    atomic_bool is_hurried;
};

G_DEFINE_FINAL_TYPE(PvExporter, pv_exporter, G_TYPE_OBJECT)

const PvFormatInfo *
pv_output_get_info(PvOutput output)
{
    static const PvFormatInfo csv = {"CSV", ".csv", "text/csv"};

    return output == PV_OUTPUT_CSV ? &csv : pv_format_get_info((PvFormat)output);
}

bool
pv_output_from_name(const char *file_name, PvOutput *output)
{
    const char *ending = strrchr(file_name, '.');

    for (PvOutput each = 0; ending != NULL && each < PV_N_OUTPUTS; each++) {
        if (g_ascii_strcasecmp(ending, pv_output_get_info(each)->ending) == 0) {
            *output = each;
            return true;
        }
    }
    return false;
}

PvFigure
pv_subject_get_page(PvSubject subject, PvResult *result, PvFormat format)
{
    const PvFigure figure = pv_export_get_figure(result, format);

    return subject.kind == PV_SUBJECT_PLOT ? pv_plot_page_make(result, figure.lattice) : figure;
}

static bool
is_stopped(const PvResult *result)
{
    return result->outcome != PV_OUTCOME_RUNNING && result->outcome != PV_OUTCOME_COMPLETE;
}

static bool
have_same_size(const PvOptions *a, const PvOptions *b)
{
    return a->width == b->width && a->height == b->height && a->dpi == b->dpi;
}

/* The Result whose pavings will do for the problem, or NULL. */
static PvResult *
find_pavings(PvExporter *self)
{
    PvResult *shown = self->order.shown;
    PvResult *solved = self->order.solved;
    const PvOptions *options = &self->problem->options;
    const bool is_fixed =
        (options->eps > 0 || !self->problem->is_paved) && !pv_problem_follows_view(self->problem);

    if (options->step > 0 || self->order.subject.kind != PV_SUBJECT_FIGURE)
        return shown;
    if (solved != NULL &&
        (is_fixed || is_stopped(solved) || have_same_size(&solved->problem->options, options)))
        return solved;
    return is_stopped(shown) || (is_fixed && shown->outcome == PV_OUTCOME_COMPLETE) ? shown : NULL;
}

static PvResult *
reframe(PvExporter *self, const PvResult *source)
{
    const bool keeps_view = source == self->order.solved;

    for (guint i = 0; source != NULL; source = source->rival, i++) {
        PvResult *copy = &self->reframed[i];

        *copy = *source;
        copy->problem = self->problem;
        copy->view = keeps_view ? source->view : pv_result_get_home_view(copy);
        copy->rival = source->rival != NULL ? copy + 1 : NULL;
        copy->references = 1; /* which is never given up */
    }
    return self->reframed;
}

/* NULL once cancelled. */
static PvResult *
solve(PvExporter *self)
{
    const PvJobSettings settings = {.threads = self->order.settings.threads,
                                    .timeout = self->order.settings.timeout};
    g_autoptr(PvJob) job = pv_job_start(self->problem, &settings);

    while (!pv_job_wait(job, POLL_SECONDS)) {
        if (g_cancellable_is_cancelled(self->cancellable))
            return NULL;
        if (self->is_hurried)
            pv_job_cancel(job);
        self->progress = SOLVING_SHARE * pv_job_get_progress(job);
    }
    return pv_job_dup_result(job);
}

static GBytes *
make_bytes(PvExporter *self, PvResult *result, GError **error)
{
    const PvExportOrder *order = &self->order;

    switch (order->subject.kind) {
    case PV_SUBJECT_DECK:
        return pv_export_steps_pdf(result, order->subject.first, order->subject.last,
                                   self->cancellable, error);
    case PV_SUBJECT_TABLE:
        return pv_result_export_table(
            result, order->output == PV_OUTPUT_CSV ? PV_TABLE_AS_CSV : PV_TABLE_AS_LATEX, error);
    case PV_SUBJECT_PLOT:
        return pv_export_plot(result, (PvFormat)order->output, error);
    default:
        return pv_export_figure(result, (PvFormat)order->output, self->cancellable, error);
    }
}

/* A deck, like the boxes, is too much work for anything but a file. */
static bool
make_output(PvExporter *self, PvResult *result, GError **error)
{
    const PvExportOrder *order = &self->order;
    g_autofree char *path = order->file != NULL ? pv_files_dup_path(order->file, error) : NULL;

    if (order->file != NULL && path == NULL)
        return false;
    if (order->subject.kind == PV_SUBJECT_DECK && path == NULL)
        return true;
    if (pv_export_order_is_numbered(order))
        return pv_export_steps_save_pngs(result, path, order->subject.first, order->subject.last,
                                         self->cancellable, error);
    if (order->subject.kind == PV_SUBJECT_FIGURE && order->output == PV_OUTPUT_CSV)
        return path == NULL || pv_result_save_csv(result, path, self->cancellable, error);

    g_autoptr(GBytes) bytes = make_bytes(self, result, error);
    if (bytes == NULL)
        return false;
    if (path != NULL)
        return pv_file_save(path, bytes, error);
    self->yield.bytes = g_steal_pointer(&bytes);
    return true;
}

static bool
make_extras(PvExporter *self, PvResult *result, GError **error)
{
    const PvExportOrder *order = &self->order;
    const bool is_plot = order->subject.kind == PV_SUBJECT_PLOT;

    if (order->wants_png) {
        self->yield.png = is_plot
                              ? pv_export_plot(result, PV_FORMAT_PNG, error)
                              : pv_export_figure(result, PV_FORMAT_PNG, self->cancellable, error);
        if (self->yield.png == NULL)
            return false;
    }
    if (order->preview_width > 0)
        self->yield.preview =
            is_plot
                ? pv_plot_page_render_preview(result, order->preview_width, order->preview_height)
                : pv_page_render_preview(result, order->preview_width, order->preview_height,
                                         self->cancellable);
    return !g_cancellable_set_error_if_cancelled(self->cancellable, error);
}

static bool
make(PvExporter *self, GError **error)
{
    const char *folder = pv_inclusions_get_folder(self->order.shown->problem->inclusions);

    self->problem =
        pv_problem_parse_in(folder, self->text, -1, (const char *const *)self->overrides, error);
    if (self->problem == NULL)
        return false;

    const PvResult *at_hand = find_pavings(self);
    self->yield.own = at_hand == NULL ? solve(self) : NULL;
    self->yield.result = at_hand == NULL ? self->yield.own : reframe(self, at_hand);
    self->progress = SOLVING_SHARE;

    /* The output comes last: once a file is written, it is too late to stop. */
    return !g_cancellable_set_error_if_cancelled(self->cancellable, error) &&
           make_extras(self, self->yield.result, error) &&
           make_output(self, self->yield.result, error);
}

static void
make_in_thread(GTask *task, gpointer source, G_GNUC_UNUSED gpointer data,
               G_GNUC_UNUSED GCancellable *cancellable)
{
    GError *error = NULL;

    if (make(source, &error))
        g_task_return_boolean(task, TRUE);
    else
        g_task_return_error(task, error);
}

PvExporter *
pv_exporter_start(const PvExportOrder *order, GAsyncReadyCallback callback, gpointer data)
{
    PvExporter *self = g_object_new(PV_TYPE_EXPORTER, NULL);
    g_autoptr(GTask) task = g_task_new(self, NULL, callback, data);

    self->order = *order;
    self->order.text = self->text = g_strdup(order->text);
    self->overrides = g_strdupv((GStrv)order->settings.overrides);
    self->order.settings.overrides = (const char *const *)self->overrides;
    pv_result_ref(order->shown);
    if (order->solved != NULL)
        pv_result_ref(order->solved);
    if (order->file != NULL)
        g_object_ref(order->file);
    g_task_run_in_thread(task, make_in_thread);
    return self;
}

const PvExportYield *
pv_exporter_finish(PvExporter *self, GAsyncResult *outcome, GError **error)
{
    return g_task_propagate_boolean(G_TASK(outcome), error) ? &self->yield : NULL;
}

void
pv_exporter_stop(PvExporter *self)
{
    g_cancellable_cancel(self->cancellable);
}

void
pv_exporter_hurry(PvExporter *self)
{
    self->is_hurried = true;
}

const PvExportOrder *
pv_exporter_get_order(PvExporter *self)
{
    return &self->order;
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

static void
pv_exporter_finalize(GObject *object)
{
    PvExporter *self = PV_EXPORTER(object);

    pv_discard_result(self->yield.own);
    g_clear_pointer(&self->yield.bytes, g_bytes_unref);
    g_clear_pointer(&self->yield.png, g_bytes_unref);
    g_clear_pointer(&self->yield.preview, cairo_surface_destroy);
    pv_discard_result(self->order.shown);
    pv_discard_result(self->order.solved);
    pv_discard_problem(self->problem);
    g_clear_object(&self->order.file);
    g_free(self->text);
    g_strfreev(self->overrides);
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
    self->start = g_get_monotonic_time();
}
