#include "ui/window/explanation-card.h"

#include <glib/gi18n.h>

#include "core/result/convexity.h"
#include "core/result/optimum-words.h"
#include "ui/window/labels.h"
#include "ui/window/marks.h"
#include "ui/window/reason-row.h"
#include "ui/window/signals.h"
#include "ui/window/swatch.h"

struct _PvExplanationCard {
    AdwBin parent_instance;

    PvSwatch *swatch;
    GtkLabel *heading;
    GtkLabel *bounds;
    GtkBox *reasons;
    GtkLabel *omitted;
    GtkLabel *summary;

    GCancellable *asking;
    PvColor color;
};

G_DEFINE_FINAL_TYPE(PvExplanationCard, pv_explanation_card, ADW_TYPE_BIN)

static guint dismissed_signal;

static const char *const box_names[PV_N_CLASSES] = {
    [PV_CLASS_INSIDE] = N_("Inside box"),
    [PV_CLASS_OUTSIDE] = N_("Outside box"),
    [PV_CLASS_UNDECIDED] = N_("Undecided box"),
    [PV_CLASS_CROSSED] = N_("Crossed box"),
};

char *
pv_pick_dup_name(const PvPick *pick)
{
    const char *layer = pv_problem_get_layer(pick->result->problem, pick->layer)->name;

    if (pick->result->optimum != NULL)
        return g_strdup(pv_box_verdict_get_heading(pick->note.verdict));
    if (pick->result->problem->task == PV_TASK_CONVEX)
        return g_strdup(pv_convexity_get_heading(pick->result->problem, pick->class));
    if (layer == NULL)
        return g_strdup(_(box_names[pick->class]));
    /* Translators: a kind of box, such as “Inside box”, and the name of a layer. */
    return g_strdup_printf(_("%s of “%s”"), _(box_names[pick->class]), layer);
}

static void
show_reasons(PvExplanationCard *self, const PvExplanation *explanation)
{
    g_autofree char *omitted = g_strdup_printf(
        ngettext("… and %u more", "… and %u more", explanation->omitted), explanation->omitted);

    for (GtkWidget *row; (row = gtk_widget_get_first_child(GTK_WIDGET(self->reasons))) != NULL;)
        gtk_box_remove(self->reasons, row);
    for (guint i = 0; i < explanation->reasons->len; i++)
        gtk_box_append(self->reasons,
                       pv_reason_row_new(g_ptr_array_index(explanation->reasons, i)));
    gtk_widget_set_visible(GTK_WIDGET(self->reasons), explanation->reasons->len > 0);
    gtk_widget_set_visible(gtk_widget_get_prev_sibling(GTK_WIDGET(self->reasons)),
                           explanation->reasons->len > 0);
    pv_label_show_text(self->omitted, explanation->omitted > 0 ? omitted : NULL);
}

static void
on_explained(G_GNUC_UNUSED GObject *source, GAsyncResult *outcome, gpointer data)
{
    g_autoptr(PvExplanationCard) self = data;
    g_autoptr(PvExplanation) explanation = g_task_propagate_pointer(G_TASK(outcome), NULL);

    if (explanation == NULL)
        return;

    g_autofree char *name = pv_pick_dup_name(g_task_get_task_data(G_TASK(outcome)));
    g_autoptr(GString) bounds = g_string_new(explanation->bounds);
    g_string_replace(bounds, "], ", "]\n", 0);
    g_clear_object(&self->asking);
    pv_swatch_set_color(self->swatch, self->color);
    gtk_label_set_text(self->heading, name);
    pv_label_show_text(self->bounds, bounds->str);
    show_reasons(self, explanation);
    pv_label_show_text(self->summary, explanation->summary);
    gtk_widget_show(GTK_WIDGET(self));
}

static void
explain_in_thread(GTask *task, G_GNUC_UNUSED gpointer source, gpointer data,
                  GCancellable *cancellable)
{
    const PvPick *pick = data;

    if (!g_task_return_error_if_cancelled(task))
        g_task_return_pointer(
            task,
            pick->result->optimum != NULL
                ? pv_problem_explain_note(pick->result->problem, pick->box, pick->note,
                                          pick->bounds)
                : pv_result_explain(pick->result, pick->layer, pick->box, pick->class, cancellable),
            (GDestroyNotify)pv_explanation_free);
}

static PvPick *
dup_pick(const PvPick *pick)
{
    PvPick *copy = g_memdup2(pick, sizeof *pick);

    pv_result_ref(copy->result);
    copy->box = g_memdup2(pick->box, pick->result->problem->variables->len * sizeof *pick->box);
    return copy;
}

static void
free_pick(gpointer pick)
{
    pv_pick_discard(pick);
    g_free(pick);
}

static void
stop_asking(PvExplanationCard *self)
{
    g_cancellable_cancel(self->asking);
    g_clear_object(&self->asking);
}

void
pv_explanation_card_open(PvExplanationCard *self, const PvPick *pick, PvColor color)
{
    stop_asking(self);
    self->asking = g_cancellable_new();
    self->color = color;

    g_autoptr(GTask) task = g_task_new(NULL, self->asking, on_explained, g_object_ref(self));
    g_task_set_task_data(task, dup_pick(pick), free_pick);
    g_task_run_in_thread(task, explain_in_thread);
}

void
pv_explanation_card_close(PvExplanationCard *self)
{
    stop_asking(self);
    gtk_widget_hide(GTK_WIDGET(self));
}

static void
on_close_clicked(PvExplanationCard *self)
{
    g_signal_emit(self, dismissed_signal, 0);
}

static void
pv_explanation_card_unroot(GtkWidget *widget)
{
    stop_asking(PV_EXPLANATION_CARD(widget));
    GTK_WIDGET_CLASS(pv_explanation_card_parent_class)->unroot(widget);
}

static void
pv_explanation_card_class_init(PvExplanationCardClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);

    widget_class->unroot = pv_explanation_card_unroot;
    g_type_ensure(PV_TYPE_SWATCH);
    gtk_widget_class_set_css_name(widget_class, "explanation");
    gtk_widget_class_set_accessible_role(widget_class, GTK_ACCESSIBLE_ROLE_ALERT);
    gtk_widget_class_set_template_from_resource(widget_class,
                                                PV_RESOURCES "/ui/explanation-card.ui");
    gtk_widget_class_bind_template_child(widget_class, PvExplanationCard, swatch);
    gtk_widget_class_bind_template_child(widget_class, PvExplanationCard, heading);
    gtk_widget_class_bind_template_child(widget_class, PvExplanationCard, bounds);
    gtk_widget_class_bind_template_child(widget_class, PvExplanationCard, reasons);
    gtk_widget_class_bind_template_child(widget_class, PvExplanationCard, omitted);
    gtk_widget_class_bind_template_child(widget_class, PvExplanationCard, summary);
    gtk_widget_class_bind_template_callback(widget_class, on_close_clicked);
    dismissed_signal = pv_signal_new(PV_TYPE_EXPLANATION_CARD, "dismissed");
}

static void
pv_explanation_card_init(PvExplanationCard *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}
