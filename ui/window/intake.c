#include "ui/window/intake.h"

#include "core/lang/inclusions.h"
#include "ui/window/discard.h"
#include "ui/window/file-watch.h"
#include "ui/window/files.h"
#include "ui/window/looks.h"
#include "ui/window/signals.h"

/* Half-typed text rarely parses. An error is told only once the text has been wrong this long. */
#define ERROR_GRACE (350 * G_TIME_SPAN_MILLISECOND)

/* A problem needs two, and the system has only so many watches to give. */
#define MOST_WATCHED_FILES 16

struct _PvIntake {
    GObject parent_instance;

    GStrv overrides;
    char *folder;
    char *text;
    PvChange text_change;
    bool is_waiting;       /* the text is to be read once the parser is free */
    GCancellable *parsing; /* cancelled once its text is out of date */
    GHashTable *watches;   /* PvFileWatch by GFile */

    PvProblem *problem;
    char *substance;
    PvChange change;
    GError *error;
    GError *held_error;
    guint grace_timer;
    gint64 wrong_since; /* 0 while the text parses */
};

G_DEFINE_FINAL_TYPE(PvIntake, pv_intake, G_TYPE_OBJECT)

static guint accepted_signal;
static guint refused_signal;

typedef struct {
    char *folder;
    char *text;
    GStrv overrides;
    PvChange change;
    GHashTable *stamps; /* by GFile, of those that the text names */
    char *substance;    /* of the problem that it turns out to be */
} Reading;

static void
reading_free(gpointer data)
{
    Reading *reading = data;

    g_free(reading->folder);
    g_free(reading->text);
    g_strfreev(reading->overrides);
    g_hash_table_unref(reading->stamps);
    g_free(reading->substance);
    g_free(reading);
}

static GHashTable *
new_table_by_file(GDestroyNotify free_value)
{
    return g_hash_table_new_full(g_file_hash, (GEqualFunc)g_file_equal, g_object_unref, free_value);
}

static void
take_stamps(Reading *reading)
{
    g_autoptr(GFile) folder = g_file_new_for_path(reading->folder);
    g_auto(GStrv) names = pv_inclusions_dup_names(reading->text);

    for (guint i = 0; i < MOST_WATCHED_FILES && names[i] != NULL; i++) {
        GFile *file = g_file_resolve_relative_path(folder, names[i]);

        g_hash_table_insert(reading->stamps, file, pv_files_dup_stamp(file));
    }
}

static void
parse_in_thread(GTask *task, G_GNUC_UNUSED gpointer source, gpointer data,
                G_GNUC_UNUSED GCancellable *cancellable)
{
    Reading *reading = data;
    GError *error = NULL;

    /* In this order, a change between the two is noticed later. */
    take_stamps(reading);

    PvProblem *problem = pv_problem_parse_in(reading->folder, reading->text, -1,
                                             (const char *const *)reading->overrides, &error);
    if (problem == NULL) {
        g_task_return_error(task, error);
        return;
    }
    reading->substance = pv_problem_dup_substance(problem);
    g_task_return_pointer(task, problem, (GDestroyNotify)pv_discard_problem);
}

static void
tell_error(gpointer data)
{
    PvIntake *self = data;

    self->grace_timer = 0;
    g_clear_error(&self->error);
    self->error = g_steal_pointer(&self->held_error);
    g_signal_emit(self, refused_signal, 0);
}

static void
take_error(PvIntake *self, GError *error)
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

static void
drop_outcome(PvIntake *self)
{
    g_clear_pointer(&self->problem, pv_discard_problem);
    g_clear_pointer(&self->substance, g_free);
    g_clear_error(&self->error);
    self->wrong_since = 0;
}

static void
take_problem(PvIntake *self, PvProblem *problem, Reading *reading)
{
    drop_outcome(self);
    self->problem = problem;
    self->substance = g_steal_pointer(&reading->substance);
    self->change = reading->change;
    g_signal_emit(self, accepted_signal, 0);
}

static void read_again(PvIntake *self);

static void
watch_files(PvIntake *self, GHashTable *stamps)
{
    g_autoptr(GHashTable) old = g_steal_pointer(&self->watches);
    GHashTableIter place;
    gpointer file = NULL;
    gpointer stamp = NULL;

    self->watches = new_table_by_file(g_object_unref);
    g_hash_table_iter_init(&place, stamps);
    while (g_hash_table_iter_next(&place, &file, &stamp)) {
        PvFileWatch *watch = g_hash_table_lookup(old, file);

        if (watch != NULL && g_strcmp0(pv_file_watch_get_stamp(watch), stamp) == 0) {
            g_object_ref(watch);
        } else {
            watch = pv_file_watch_new(file, stamp);
            g_signal_connect_swapped(watch, "changed", G_CALLBACK(read_again), self);
        }
        g_hash_table_insert(self->watches, g_object_ref(file), watch);
    }
}

static void parse_waiting_text(PvIntake *self);

static void
on_parsed(G_GNUC_UNUSED GObject *source, GAsyncResult *outcome, gpointer data)
{
    g_autoptr(PvIntake) self = data;
    g_autoptr(GError) error = NULL;
    Reading *reading = g_task_get_task_data(G_TASK(outcome));
    PvProblem *problem = g_task_propagate_pointer(G_TASK(outcome), &error);
    const bool is_dropped = g_error_matches(error, G_IO_ERROR, G_IO_ERROR_CANCELLED);

    g_clear_object(&self->parsing);
    if (!is_dropped)
        watch_files(self, reading->stamps);
    if (problem != NULL)
        take_problem(self, problem, reading);
    else if (!self->is_waiting && !is_dropped)
        take_error(self, g_steal_pointer(&error));
    parse_waiting_text(self);
}

static void
parse_waiting_text(PvIntake *self)
{
    if (!self->is_waiting || self->parsing != NULL)
        return;

    Reading *reading = g_new(Reading, 1);
    *reading = (Reading){.folder = g_strdup(self->folder),
                         .text = g_strdup(self->text),
                         .overrides = g_strdupv(self->overrides),
                         .change = self->text_change,
                         .stamps = new_table_by_file(g_free)};
    self->is_waiting = false;
    self->parsing = g_cancellable_new();

    g_autoptr(GTask) task = g_task_new(NULL, self->parsing, on_parsed, g_object_ref(self));
    g_task_set_task_data(task, reading, reading_free);
    g_task_run_in_thread(task, parse_in_thread);
}

/* Drops what the last text was going to give, and reads the present one, if there is one. */
static void
turn_to_text(PvIntake *self, PvChange change)
{
    if (change == PV_CHANGE_ABRUPT)
        g_cancellable_cancel(self->parsing);
    g_clear_handle_id(&self->grace_timer, g_source_remove);
    g_clear_error(&self->held_error);
    self->text_change = change;
    self->is_waiting = self->text != NULL;
    parse_waiting_text(self);
}

static void
read_again(PvIntake *self)
{
    turn_to_text(self, PV_CHANGE_ABRUPT);
}

void
pv_intake_set_text(PvIntake *self, const char *text, GFile *file, PvChange change)
{
    const char *path = file != NULL ? g_file_peek_path(file) : NULL;

    g_free(self->folder);
    self->folder = path != NULL ? g_path_get_dirname(path) : g_strdup(".");
    g_free(self->text);
    self->text = g_strdup(text);
    turn_to_text(self, change);
}

void
pv_intake_look_at_files(PvIntake *self)
{
    g_autoptr(GList) watches = g_hash_table_get_values(self->watches);

    for (const GList *link = watches; link != NULL; link = link->next)
        pv_file_watch_look(link->data);
}

void
pv_intake_reset(PvIntake *self)
{
    g_clear_pointer(&self->text, g_free);
    turn_to_text(self, PV_CHANGE_ABRUPT);
    g_hash_table_remove_all(self->watches);
    drop_outcome(self);
}

PvProblem *
pv_intake_get_problem(PvIntake *self)
{
    return self->problem;
}

const char *
pv_intake_get_substance(PvIntake *self)
{
    return self->substance;
}

PvChange
pv_intake_get_change(PvIntake *self)
{
    return self->change;
}

const GError *
pv_intake_get_error(PvIntake *self)
{
    return self->error;
}

bool
pv_intake_is_busy(PvIntake *self)
{
    return self->parsing != NULL || self->is_waiting || self->held_error != NULL;
}

PvIntake *
pv_intake_new(const char *const *overrides)
{
    PvIntake *self = g_object_new(PV_TYPE_INTAKE, NULL);

    self->overrides = g_strdupv((GStrv)overrides);
    return self;
}

static void
pv_intake_finalize(GObject *object)
{
    PvIntake *self = PV_INTAKE(object);

    pv_intake_reset(self);
    g_hash_table_unref(self->watches);
    g_free(self->folder);
    g_strfreev(self->overrides);
    G_OBJECT_CLASS(pv_intake_parent_class)->finalize(object);
}

static void
pv_intake_class_init(PvIntakeClass *class)
{
    G_OBJECT_CLASS(class)->finalize = pv_intake_finalize;
    accepted_signal = pv_signal_new(PV_TYPE_INTAKE, "accepted");
    refused_signal = pv_signal_new(PV_TYPE_INTAKE, "refused");
}

static void
pv_intake_init(PvIntake *self)
{
    self->watches = new_table_by_file(g_object_unref);
}
