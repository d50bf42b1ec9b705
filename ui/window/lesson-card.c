#include "ui/window/lesson-card.h"

#include "ui/window/labels.h"

struct _PvLessonCard {
    GtkButton parent_instance;

    GtkWidget *frame;
    GtkPicture *picture;
    GtkLabel *trouble;
    GtkLabel *title;
    GtkLabel *summary;

    PvThumbnailLook look; /* all zeros at first */
};

G_DEFINE_FINAL_TYPE(PvLessonCard, pv_lesson_card, GTK_TYPE_BUTTON)

GtkWidget *
pv_lesson_card_new(const PvLesson *lesson, guint index)
{
    PvLessonCard *self = g_object_new(PV_TYPE_LESSON_CARD, NULL);
    g_autofree char *summary = g_strndup(lesson->explanation, strcspn(lesson->explanation, "\n"));

    gtk_label_set_text(self->title, lesson->title);
    gtk_label_set_text(self->summary, summary);
    pv_label_forbid_hyphens(self->summary);
    gtk_accessible_update_property(GTK_ACCESSIBLE(self), GTK_ACCESSIBLE_PROPERTY_LABEL,
                                   lesson->title, GTK_ACCESSIBLE_PROPERTY_DESCRIPTION, summary, -1);
    gtk_actionable_set_action_target(GTK_ACTIONABLE(self), "u", index);
    gtk_actionable_set_action_name(GTK_ACTIONABLE(self), "win.open-lesson");
    return GTK_WIDGET(self);
}

void
pv_lesson_card_show(PvLessonCard *self, PvThumbnailLook look, GdkTexture *thumbnail,
                    const GError *error)
{
    self->look = look;
    gtk_picture_set_paintable(self->picture, GDK_PAINTABLE(thumbnail));
    pv_label_show_text(self->trouble, error != NULL ? error->message : NULL);
}

bool
pv_lesson_card_has_look(PvLessonCard *self, PvThumbnailLook look)
{
    return self->look.theme == look.theme && self->look.scale == look.scale;
}

GdkTexture *
pv_lesson_card_get_thumbnail(PvLessonCard *self)
{
    return GDK_TEXTURE(gtk_picture_get_paintable(self->picture));
}

static void
pv_lesson_card_class_init(PvLessonCardClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);

    gtk_widget_class_set_template_from_resource(widget_class, PV_RESOURCES "/ui/lesson-card.ui");
    gtk_widget_class_bind_template_child(widget_class, PvLessonCard, frame);
    gtk_widget_class_bind_template_child(widget_class, PvLessonCard, picture);
    gtk_widget_class_bind_template_child(widget_class, PvLessonCard, trouble);
    gtk_widget_class_bind_template_child(widget_class, PvLessonCard, title);
    gtk_widget_class_bind_template_child(widget_class, PvLessonCard, summary);
}

static void
pv_lesson_card_init(PvLessonCard *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    gtk_widget_set_size_request(self->frame, PV_THUMBNAIL_WIDTH, PV_THUMBNAIL_HEIGHT);
}
