#include "ui/window/reason-row.h"

#include <glib/gi18n.h>

#include "ui/window/labels.h"

#define INDENT 16 /* pixels */
#define DEEPEST_INDENT 5

struct _PvReasonRow {
    AdwBin parent_instance;

    GtkLabel *mark;
    GtkLabel *constraint;
    GtkLabel *verdict;
    GtkLabel *evidence;
};

G_DEFINE_FINAL_TYPE(PvReasonRow, pv_reason_row, ADW_TYPE_BIN)

static const struct {
    const char *css_class;
    const char *mark;
    const char *verdict;
} looks[] = {
    [PV_TRUTH_UNKNOWN] = {"open", "?", N_("undecided")},
    [PV_TRUTH_TRUE] = {"holds", "✓", N_("holds")},
    [PV_TRUTH_FALSE] = {"fails", "✗", N_("fails")},
};

/* A line for each sentence, as one may start with a formula where the last ends with a number. */
static void
show_evidence(PvReasonRow *self, const char *evidence)
{
    g_autoptr(GString) lines = g_string_new(evidence);

    g_string_replace(lines, ". ", ".\n", 0);
    pv_label_show_text(self->evidence, evidence != NULL ? lines->str : NULL);
}

GtkWidget *
pv_reason_row_new(const PvReason *reason)
{
    PvReasonRow *self = g_object_new(PV_TYPE_REASON_ROW, "margin-start",
                                     INDENT * MIN(reason->depth, DEEPEST_INDENT), NULL);

    gtk_widget_add_css_class(GTK_WIDGET(self), looks[reason->truth].css_class);
    gtk_label_set_text(self->mark, looks[reason->truth].mark);
    gtk_label_set_text(self->verdict, _(looks[reason->truth].verdict));
    gtk_label_set_text(self->constraint, reason->constraint);
    show_evidence(self, reason->evidence);
    return GTK_WIDGET(self);
}

static void
pv_reason_row_class_init(PvReasonRowClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);

    gtk_widget_class_set_css_name(widget_class, "reason");
    gtk_widget_class_set_template_from_resource(widget_class, PV_RESOURCES "/ui/reason-row.ui");
    gtk_widget_class_bind_template_child(widget_class, PvReasonRow, mark);
    gtk_widget_class_bind_template_child(widget_class, PvReasonRow, constraint);
    gtk_widget_class_bind_template_child(widget_class, PvReasonRow, verdict);
    gtk_widget_class_bind_template_child(widget_class, PvReasonRow, evidence);
}

static void
pv_reason_row_init(PvReasonRow *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}
