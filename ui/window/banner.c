#include "ui/window/banner.h"

struct _PvBanner {
    GtkBox parent_instance;

    GtkLabel *message;
};

G_DEFINE_FINAL_TYPE(PvBanner, pv_banner, GTK_TYPE_BOX)

void
pv_banner_add_button(PvBanner *self, const char *label, const char *action)
{
    GtkWidget *button =
        g_object_new(GTK_TYPE_BUTTON, "label", label, "use-underline", TRUE, "action-name", action,
                     "focus-on-click", FALSE, "valign", GTK_ALIGN_CENTER, NULL);

    gtk_box_append(GTK_BOX(self), button);
    g_object_bind_property(button, "sensitive", button, "visible", G_BINDING_SYNC_CREATE);
}

void
pv_banner_show(PvBanner *self, const char *message)
{
    gtk_label_set_text(self->message, message != NULL ? message : "");
    gtk_widget_set_visible(GTK_WIDGET(self), message != NULL);
}

static void
pv_banner_class_init(PvBannerClass *class)
{
    gtk_widget_class_set_css_name(GTK_WIDGET_CLASS(class), "notice");
    gtk_widget_class_set_accessible_role(GTK_WIDGET_CLASS(class), GTK_ACCESSIBLE_ROLE_ALERT);
}

static void
pv_banner_init(PvBanner *self)
{
    self->message = g_object_new(GTK_TYPE_LABEL, "xalign", 0.0, "hexpand", TRUE, "wrap", TRUE,
                                 "wrap-mode", PANGO_WRAP_WORD_CHAR, "width-chars", 40, NULL);
    gtk_box_append(GTK_BOX(self), GTK_WIDGET(self->message));
    gtk_accessible_update_relation(GTK_ACCESSIBLE(self), GTK_ACCESSIBLE_RELATION_LABELLED_BY,
                                   self->message, NULL, -1);
    pv_banner_show(self, NULL);
}
