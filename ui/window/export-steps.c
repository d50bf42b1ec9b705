#include "ui/window/export-steps.h"

#include "ui/window/control-kit.h"
#include "ui/window/signals.h"

typedef enum {
    CHOICE_SHOWN,
    CHOICE_ALL,
    CHOICE_RANGE,
    CHOICE_TABLE,
} Choice;

struct _PvExportSteps {
    AdwBin parent_instance;

    GtkDropDown *choice;
    GtkWidget *range;
    GtkSpinButton *first;
    GtkSpinButton *last;

    guint count; /* 0 until it is shown */
};

G_DEFINE_FINAL_TYPE(PvExportSteps, pv_export_steps, ADW_TYPE_BIN)

static guint changed_signal;

static void
on_changed(PvExportSteps *self)
{
    if (self->count == 0)
        return;
    gtk_widget_set_visible(self->range, gtk_drop_down_get_selected(self->choice) == CHOICE_RANGE);
    g_signal_emit(self, changed_signal, 0);
}

void
pv_export_steps_show(PvExportSteps *self, const PvResult *result, guint step)
{
    const guint count = result->steps != NULL ? pv_steps_get_count(result->steps) : 0;

    if (count == 0)
        return;

    g_autofree char *shown = step > 0 ? g_strdup_printf("Step %'u", step) : g_strdup("The result");
    g_autofree char *all = g_strdup_printf("All %'u steps", count);
    pv_drop_down_offer(self->choice,
                       (const char *[]){shown, all, "Steps", "The table of iterates", NULL},
                       CHOICE_SHOWN);
    gtk_spin_button_set_range(self->first, 1, count);
    gtk_spin_button_set_range(self->last, 1, count);
    gtk_spin_button_set_value(self->first, 1);
    gtk_spin_button_set_value(self->last, step > 0 ? step : count);
    gtk_widget_show(GTK_WIDGET(self));
    self->count = count;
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

    switch (gtk_drop_down_get_selected(self->choice)) {
    case CHOICE_ALL:
        return (PvSubject){PV_SUBJECT_DECK, 1, self->count};
    case CHOICE_RANGE:
        return (PvSubject){PV_SUBJECT_DECK, MIN(one, other), MAX(one, other)};
    case CHOICE_TABLE:
        return (PvSubject){.kind = PV_SUBJECT_TABLE};
    default:
        return (PvSubject){.kind = PV_SUBJECT_FIGURE};
    }
}

static void
pv_export_steps_dispose(GObject *object)
{
    PV_EXPORT_STEPS(object)->count = 0;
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
