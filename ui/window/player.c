#include "ui/window/player.h"

#include "ui/window/discard.h"
#include "ui/window/signals.h"
#include "ui/window/viewport.h"

#define STEP_SECONDS 2.0

/* Faster play takes several steps at a time, as nobody would see them all. */
#define LEAST_BEAT_SECONDS 0.04

struct _PvPlayer {
    GObject parent_instance;

    PvResult *result;
    guint step; /* a running solver may not have come so far yet */
    bool is_started;
    bool is_view_taken;
    double speed;
    guint timer; /* while it plays */
};

G_DEFINE_FINAL_TYPE(PvPlayer, pv_player, G_TYPE_OBJECT)

static guint changed_signal;

PvResult *
pv_player_get_result(PvPlayer *self)
{
    return self->result;
}

guint
pv_player_get_count(PvPlayer *self)
{
    return self->result != NULL ? pv_steps_get_count(self->result->steps) : 0;
}

guint
pv_player_get_step(PvPlayer *self)
{
    return self->step <= pv_player_get_count(self) ? self->step : 0;
}

guint
pv_player_get_place(PvPlayer *self)
{
    return pv_player_get_step(self) > 0 ? self->step : pv_player_get_count(self) + 1;
}

static void
stop(PvPlayer *self)
{
    g_clear_handle_id(&self->timer, g_source_remove);
}

void
pv_player_forget(PvPlayer *self)
{
    self->is_started = false;
    stop(self);
}

/* `before` is NULL at the start. */
static void
obey(PvPlayer *self, const PvOptions *options, const PvOptions *before)
{
    if (before == NULL || (options->step != before->step && options->step > 0))
        self->step = MAX(options->step, 1);
    if (before == NULL || options->has_view != before->has_view ||
        (options->has_view && !pv_view_equal(options->view, before->view)))
        self->is_view_taken = options->has_view;
    else if (options->follow != before->follow)
        self->is_view_taken = false;
    self->is_started = true;
}

void
pv_player_set_result(PvPlayer *self, PvResult *result)
{
    PvResult *before = self->result;

    self->result = result != NULL && result->steps != NULL ? pv_result_ref(result) : NULL;
    if (self->result == NULL)
        pv_player_forget(self);
    else
        obey(self, &result->problem->options, self->is_started ? &before->problem->options : NULL);
    if (self->result != before)
        g_signal_emit(self, changed_signal, 0);
    pv_discard_result(before);
}

static void
move(PvPlayer *self, guint place)
{
    self->step = place <= pv_player_get_count(self) ? MAX(place, 1) : 0;
    if (self->step == 0)
        stop(self);
    g_signal_emit(self, changed_signal, 0);
}

void
pv_player_go(PvPlayer *self, guint place)
{
    stop(self);
    move(self, place);
}

double
pv_player_get_step_seconds(PvPlayer *self)
{
    return STEP_SECONDS / self->speed;
}

static guint
count_steps_of_beat(PvPlayer *self)
{
    return (guint)ceil(LEAST_BEAT_SECONDS / pv_player_get_step_seconds(self));
}

static gboolean
on_beat(gpointer self)
{
    move(self, pv_player_get_place(self) + count_steps_of_beat(self));
    return G_SOURCE_CONTINUE;
}

/* After drawing, so that a slow machine plays more slowly and still shows every beat. */
static void
start(PvPlayer *self)
{
    const double seconds = count_steps_of_beat(self) * pv_player_get_step_seconds(self);

    stop(self);
    self->timer =
        g_timeout_add_full(G_PRIORITY_DEFAULT_IDLE, (guint)(1000 * seconds), on_beat, self, NULL);
}

void
pv_player_set_playing(PvPlayer *self, bool is_playing)
{
    if (is_playing) {
        start(self);
        move(self, pv_player_get_step(self) + 1);
    } else {
        pv_player_go(self, pv_player_get_place(self));
    }
}

bool
pv_player_is_playing(PvPlayer *self)
{
    return self->timer != 0;
}

void
pv_player_set_speed(PvPlayer *self, double speed)
{
    self->speed = speed;
    if (pv_player_is_playing(self))
        start(self);
}

void
pv_player_set_view_taken(PvPlayer *self, bool is_taken)
{
    if (is_taken != self->is_view_taken) {
        self->is_view_taken = is_taken;
        g_signal_emit(self, changed_signal, 0);
    }
}

bool
pv_player_leads_view(PvPlayer *self)
{
    return pv_player_get_step(self) > 0 && !self->is_view_taken;
}

bool
pv_player_is_following(PvPlayer *self)
{
    return self->result != NULL && self->result->problem->options.follow && !self->is_view_taken;
}

static void
pv_player_finalize(GObject *object)
{
    stop(PV_PLAYER(object));
    pv_discard_result(PV_PLAYER(object)->result);
    G_OBJECT_CLASS(pv_player_parent_class)->finalize(object);
}

static void
pv_player_class_init(PvPlayerClass *class)
{
    G_OBJECT_CLASS(class)->finalize = pv_player_finalize;
    changed_signal = pv_signal_new(PV_TYPE_PLAYER, "changed");
}

static void
pv_player_init(PvPlayer *self)
{
    self->speed = 1;
}
