#include "ui/window/timeline.h"

#include <glib/gi18n.h>

#include "core/result/narration.h"
#include "ui/window/control-kit.h"
#include "ui/window/labels.h"

/* In the order of the template's items. */
static const double speeds[] = {0.5, 1, 2, 5, 20, 100, 1000};

struct _PvTimeline {
    AdwBin parent_instance;

    GtkButton *play;
    GtkRange *scrubber;
    GtkDropDown *speed;
    GtkSwitch *follow;
    GtkToggleButton *iterates_button;
    GtkLabel *place;
    GtkLabel *title;
    GtkLabel *waiting;
    GtkLabel *sentence;
    GtkLabel *cut_short;

    PvPlayer *player;
    PvDocument *document;
    bool is_showing; /* the widgets are following the player, not the user */
};

G_DEFINE_FINAL_TYPE(PvTimeline, pv_timeline, ADW_TYPE_BIN)

static void
on_scrubbed(PvTimeline *self)
{
    if (!self->is_showing)
        pv_player_go(self->player, (guint)round(gtk_range_get_value(self->scrubber)));
}

static void
on_speed_selected(PvTimeline *self)
{
    if (!self->is_showing)
        pv_player_set_speed(self->player, speeds[gtk_drop_down_get_selected(self->speed)]);
}

static void
on_follow_switched(PvTimeline *self)
{
    if (self->is_showing)
        return;

    const bool follows = gtk_switch_get_active(self->follow);
    pv_document_set_option(self->document, "follow", follows ? NULL : "off");
    if (follows)
        pv_player_set_view_taken(self->player, false);
}

static guint
count_waiting(const PvSteps *steps, guint after)
{
    guint count = 0;

    for (guint number = 1; number <= after; number++) {
        const PvStep *step = pv_steps_get(steps, number);

        for (guint part = 0; part < step->part_count; part++) {
            const guint taker = pv_steps_find_taker(steps, number, part);

            count += step->parts[part].fate == PV_FATE_WAITING && (taker == 0 || taker > after);
        }
    }
    return count;
}

static void
show_step(PvTimeline *self, const PvResult *result, guint step)
{
    g_autofree char *place =
        g_strdup_printf(_("Step %'u of %'u"), step, pv_steps_get_count(result->steps));
    g_autofree char *sentence = pv_result_dup_step_sentence(result, step);
    const bool has_list =
        result->problem->task != PV_TASK_ODE && result->problem->task != PV_TASK_LINEAR;
    const guint count = count_waiting(result->steps, step);
    g_autofree char *waiting =
        count == 0
            ? g_strdup(_("No box waiting"))
            : g_strdup_printf(ngettext("%'u box waiting", "%'u boxes waiting", count), count);

    pv_label_show_text(self->place, place);
    pv_label_show_text(self->title, pv_step_get_title(pv_steps_get(result->steps, step)));
    pv_label_show_text(self->waiting, has_list ? waiting : "");
    pv_label_show_text(self->sentence, sentence);
}

static void
show_result(PvTimeline *self, const PvResult *result)
{
    const guint count = pv_steps_get_count(result->steps);
    g_autofree char *place =
        g_strdup_printf(pv_steps_is_cut_short(result->steps)
                            ? ngettext("After over %'u step", "After over %'u steps", count)
                            : ngettext("After %'u step", "After %'u steps", count),
                        count);

    pv_label_show_text(self->place, place);
    pv_label_show_text(self->title, result->outcome == PV_OUTCOME_COMPLETE
                                        ? _("The result")
                                        : _("The result so far"));
    pv_label_show_text(self->waiting, NULL);
    pv_label_show_text(self->sentence, _("The findings say what is proved. Go back to see how, or "
                                         "press Play to watch from the start."));
}

static void
show_controls(PvTimeline *self)
{
    const bool is_playing = pv_player_is_playing(self->player);
    const guint count = pv_player_get_count(self->player);

    self->is_showing = true;
    gtk_adjustment_configure(gtk_range_get_adjustment(self->scrubber),
                             pv_player_get_place(self->player), 1, count + 1, 1, 1, 0);
    gtk_switch_set_active(self->follow, pv_player_is_following(self->player));
    self->is_showing = false;
    gtk_button_set_icon_name(self->play, is_playing ? "media-playback-pause-symbolic"
                                                    : "media-playback-start-symbolic");
    gtk_accessible_update_property(GTK_ACCESSIBLE(self->play), GTK_ACCESSIBLE_PROPERTY_LABEL,
                                   is_playing ? _("Pause") : _("Play"), -1);
}

static void
update(PvTimeline *self)
{
    const PvResult *result = pv_player_get_result(self->player);
    const guint step = pv_player_get_step(self->player);

    gtk_widget_set_visible(GTK_WIDGET(self), result != NULL);
    if (result == NULL)
        return;
    show_controls(self);
    if (step > 0)
        show_step(self, result, step);
    else
        show_result(self, result);
    gtk_widget_set_visible(GTK_WIDGET(self->cut_short), pv_steps_is_cut_short(result->steps));
}

void
pv_timeline_attach(PvTimeline *self, PvPlayer *player, PvDocument *document,
                   const char *const *overrides)
{
    g_set_object(&self->player, player);
    g_set_object(&self->document, document);
    pv_control_lock(GTK_WIDGET(self->follow), "follow", overrides);
    g_signal_connect_object(player, "changed", G_CALLBACK(update), self, G_CONNECT_SWAPPED);
}

GtkToggleButton *
pv_timeline_get_iterates_button(PvTimeline *self)
{
    return self->iterates_button;
}

static gboolean
pv_timeline_grab_focus(GtkWidget *widget)
{
    return gtk_widget_grab_focus(GTK_WIDGET(PV_TIMELINE(widget)->scrubber));
}

static void
pv_timeline_dispose(GObject *object)
{
    PvTimeline *self = PV_TIMELINE(object);

    self->is_showing = true;
    g_clear_object(&self->player);
    g_clear_object(&self->document);
    G_OBJECT_CLASS(pv_timeline_parent_class)->dispose(object);
}

static void
pv_timeline_class_init(PvTimelineClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);

    G_OBJECT_CLASS(class)->dispose = pv_timeline_dispose;
    widget_class->grab_focus = pv_timeline_grab_focus;
    gtk_widget_class_set_css_name(widget_class, "timeline");
    gtk_widget_class_set_template_from_resource(widget_class, PV_RESOURCES "/ui/timeline.ui");
    gtk_widget_class_bind_template_child(widget_class, PvTimeline, play);
    gtk_widget_class_bind_template_child(widget_class, PvTimeline, scrubber);
    gtk_widget_class_bind_template_child(widget_class, PvTimeline, speed);
    gtk_widget_class_bind_template_child(widget_class, PvTimeline, follow);
    gtk_widget_class_bind_template_child(widget_class, PvTimeline, iterates_button);
    gtk_widget_class_bind_template_child(widget_class, PvTimeline, place);
    gtk_widget_class_bind_template_child(widget_class, PvTimeline, title);
    gtk_widget_class_bind_template_child(widget_class, PvTimeline, waiting);
    gtk_widget_class_bind_template_child(widget_class, PvTimeline, sentence);
    gtk_widget_class_bind_template_child(widget_class, PvTimeline, cut_short);
    gtk_widget_class_bind_template_callback(widget_class, on_scrubbed);
    gtk_widget_class_bind_template_callback(widget_class, on_speed_selected);
    gtk_widget_class_bind_template_callback(widget_class, on_follow_switched);
}

static void
pv_timeline_init(PvTimeline *self)
{
    self->is_showing = true;
    gtk_widget_init_template(GTK_WIDGET(self));
}
