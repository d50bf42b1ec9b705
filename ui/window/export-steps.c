#include "ui/window/export-steps.h"

#include <glib/gi18n.h>

#include "core/result/table-formats.h"
#include "ui/figure/trend-plot.h"
#include "ui/window/control-kit.h"
#include "ui/window/signals.h"

typedef enum {
    CHOICE_SHOWN,
    CHOICE_ALL,
    CHOICE_RANGE,
    CHOICE_TABLE,
    CHOICE_PLOT,
    N_CHOICES,
} Choice;

struct _PvExportSteps {
    AdwBin parent_instance;

    GtkDropDown *choice;
    GtkWidget *range;
    GtkSpinButton *first;
    GtkSpinButton *last;

    guint count;
    Choice choices[N_CHOICES]; /* by their place in the drop-down */
    bool is_shown;
};

G_DEFINE_FINAL_TYPE(PvExportSteps, pv_export_steps, ADW_TYPE_BIN)

static guint changed_signal;

static Choice
get_choice(PvExportSteps *self)
{
    return self->is_shown ? self->choices[gtk_drop_down_get_selected(self->choice)] : CHOICE_SHOWN;
}

static void
on_changed(PvExportSteps *self)
{
    if (!self->is_shown)
        return;
    gtk_widget_set_visible(self->range, get_choice(self) == CHOICE_RANGE);
    g_signal_emit(self, changed_signal, 0);
}

/* Returns whether there is more to choose than the picture. */
static bool
offer_choices(PvExportSteps *self, const PvResult *result, guint step, guint count)
{
    const bool has_iterates = count > 0 && !pv_result_has_own_table(result);
    g_autoptr(PvTable) table = pv_result_dup_table(result, step);
    g_autoptr(PvTrend) trend = pv_result_dup_trend(result, step);
    g_autofree char *shown =
        step > 0 ? g_strdup_printf(_("Step %'u"), step) : g_strdup(_("The result"));
    g_autofree char *all = g_strdup_printf(ngettext("All %'u step", "All %'u steps", count), count);
    const char *const labels[N_CHOICES] = {
        [CHOICE_SHOWN] = shown,
        [CHOICE_ALL] = count > 0 ? all : NULL,
        [CHOICE_RANGE] = count > 0 ? _("Steps") : NULL,
        [CHOICE_TABLE] = has_iterates    ? _("The table of iterates")
                         : table != NULL ? _("The table")
                                         : NULL,
        [CHOICE_PLOT] =
            has_iterates || pv_trend_can_be_drawn(trend) ? _("The plot of convergence") : NULL,
    };
    const char *items[N_CHOICES + 1] = {NULL};
    guint length = 0;

    for (Choice choice = 0; choice < N_CHOICES; choice++) {
        self->choices[length] = choice;
        items[length] = labels[choice];
        length += labels[choice] != NULL;
    }
    pv_drop_down_offer(self->choice, items, 0);
    return length > 1;
}

void
pv_export_steps_show(PvExportSteps *self, const PvResult *result, guint step)
{
    const guint count = result->steps != NULL ? pv_steps_get_count(result->steps) : 0;

    if (!offer_choices(self, result, step, count))
        return;
    gtk_spin_button_set_range(self->first, 1, MAX(count, 1));
    gtk_spin_button_set_range(self->last, 1, MAX(count, 1));
    gtk_spin_button_set_value(self->first, 1);
    gtk_spin_button_set_value(self->last, step > 0 ? step : count);
    gtk_widget_show(GTK_WIDGET(self));
    self->count = count;
    self->is_shown = true;
}

void
pv_export_steps_flush(PvExportSteps *self)
{
    gtk_spin_button_update(self->first);
    gtk_spin_button_update(self->last);
}

PvSubject
pv_export_steps_get_subject(PvExportSteps *self)
{
    const guint one = (guint)gtk_spin_button_get_value_as_int(self->first);
    const guint other = (guint)gtk_spin_button_get_value_as_int(self->last);

    switch (get_choice(self)) {
    case CHOICE_ALL:
        return (PvSubject){PV_SUBJECT_DECK, 1, self->count};
    case CHOICE_RANGE:
        return (PvSubject){PV_SUBJECT_DECK, MIN(one, other), MAX(one, other)};
    case CHOICE_TABLE:
        return (PvSubject){.kind = PV_SUBJECT_TABLE};
    case CHOICE_PLOT:
        return (PvSubject){.kind = PV_SUBJECT_PLOT};
    default:
        return (PvSubject){.kind = PV_SUBJECT_FIGURE};
    }
}

static void
pv_export_steps_dispose(GObject *object)
{
    PV_EXPORT_STEPS(object)->is_shown = false;
    G_OBJECT_CLASS(pv_export_steps_parent_class)->dispose(object);
}

static void
pv_export_steps_class_init(PvExportStepsClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);

    G_OBJECT_CLASS(class)->dispose = pv_export_steps_dispose;
    gtk_widget_class_set_template_from_resource(widget_class, PV_RESOURCES "/ui/export-steps.ui");
    gtk_widget_class_bind_template_child(widget_class, PvExportSteps, choice);
    gtk_widget_class_bind_template_child(widget_class, PvExportSteps, range);
    gtk_widget_class_bind_template_child(widget_class, PvExportSteps, first);
    gtk_widget_class_bind_template_child(widget_class, PvExportSteps, last);
    gtk_widget_class_bind_template_callback(widget_class, on_changed);
    changed_signal = pv_signal_new(PV_TYPE_EXPORT_STEPS, "changed");
}

static void
pv_export_steps_init(PvExportSteps *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}
