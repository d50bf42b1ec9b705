#include "ui/window/lesson-pane.h"

#include <glib/gi18n.h>

#include "ui/window/labels.h"

/* The limit on the height yields this far, rather than cut off what there is to try. */
#define MOST_STRETCH 1.8

/* In pixels, where no button stands before the title. */
#define TITLE_INDENT 10

struct _PvLessonPane {
    AdwBin parent_instance;

    GtkToggleButton *unfolded;
    GtkLabel *title;
    GtkWidget *course;
    GtkLabel *place;
    GtkScrolledWindow *scroller;
    GtkLabel *explanation;
    GtkLabel *exercise;
    GtkLabel *source;

    int most_height; /* of the words */
};

G_DEFINE_FINAL_TYPE(PvLessonPane, pv_lesson_pane, ADW_TYPE_BIN)

/* The lead is in bold. An empty text hides the label. */
static void
show_part(GtkLabel *label, const char *lead, const char *text)
{
    g_autoptr(GString) whole = g_string_new(lead);
    g_autoptr(PangoAttrList) attributes = pango_attr_list_new();
    PangoAttribute *bold = pango_attr_weight_new(PANGO_WEIGHT_BOLD);

    bold->end_index = (guint)strlen(lead);
    pango_attr_list_insert(attributes, bold);
    pango_attr_list_insert(attributes, pango_attr_insert_hyphens_new(FALSE));
    if (gtk_label_get_attributes(label) == NULL)
        gtk_label_set_attributes(label, attributes);
    g_string_append(whole, text);
    g_string_replace(whole, "\n\n", "\n", 0);
    pv_label_show_text(label, *text != '\0' ? whole->str : NULL);
}

static void
show_words(PvLessonPane *self)
{
    const bool is_unfolded = gtk_toggle_button_get_active(self->unfolded);

    gtk_button_set_icon_name(GTK_BUTTON(self->unfolded),
                             is_unfolded ? "pan-down-symbolic" : "pan-end-symbolic");
    gtk_widget_set_visible(GTK_WIDGET(self->scroller),
                           is_unfolded && gtk_widget_get_visible(GTK_WIDGET(self->unfolded)));
}

void
pv_lesson_pane_show(PvLessonPane *self, const PvLesson *lesson, const char *place)
{
    const bool has_words = lesson != NULL && (*lesson->explanation != '\0' ||
                                              *lesson->exercise != '\0' || *lesson->source != '\0');

    gtk_widget_set_visible(GTK_WIDGET(self), has_words || (lesson != NULL && place != NULL));
    if (lesson == NULL)
        return;
    gtk_widget_set_visible(GTK_WIDGET(self->unfolded), has_words);
    gtk_widget_set_margin_start(GTK_WIDGET(self->title), has_words ? 0 : TITLE_INDENT);
    show_words(self);
    if (!g_str_equal(gtk_label_get_text(self->title), lesson->title)) {
        gtk_label_set_text(self->title, lesson->title);
        gtk_adjustment_set_value(gtk_scrolled_window_get_vadjustment(self->scroller), 0);
    }
    pv_label_show_text(self->place, place);
    gtk_widget_set_visible(self->course, place != NULL);
    show_part(self->explanation, "", lesson->explanation);
    show_part(self->exercise, _("Try this. "), lesson->exercise);
    show_part(self->source, _("Source: "), lesson->source);
}

void
pv_lesson_pane_toggle(PvLessonPane *self)
{
    gtk_toggle_button_set_active(self->unfolded, !gtk_toggle_button_get_active(self->unfolded));
}

void
pv_lesson_pane_limit_height(PvLessonPane *self, int height)
{
    self->most_height = height;
    gtk_widget_queue_resize(GTK_WIDGET(self));
}

static GtkSizeRequestMode
pv_lesson_pane_get_request_mode(G_GNUC_UNUSED GtkWidget *widget)
{
    return GTK_SIZE_REQUEST_HEIGHT_FOR_WIDTH;
}

/* A scrolled window does not ask how tall its words are once they are wrapped. */
static void
pv_lesson_pane_measure(GtkWidget *widget, GtkOrientation orientation, int width, int *minimum,
                       int *natural, G_GNUC_UNUSED int *minimum_baseline,
                       G_GNUC_UNUSED int *natural_baseline)
{
    PvLessonPane *self = PV_LESSON_PANE(widget);
    int head = 0;
    int words = 0;
    int source = 0;

    gtk_widget_measure(adw_bin_get_child(ADW_BIN(self)), orientation, -1, minimum, NULL, NULL,
                       NULL);
    if (orientation == GTK_ORIENTATION_VERTICAL &&
        gtk_widget_get_visible(GTK_WIDGET(self->scroller))) {
        gtk_widget_measure(gtk_widget_get_parent(GTK_WIDGET(self->title)), orientation, -1, &head,
                           NULL, NULL, NULL);
        gtk_widget_measure(gtk_widget_get_parent(GTK_WIDGET(self->source)), orientation, width,
                           NULL, &words, NULL, NULL);
        gtk_widget_measure(GTK_WIDGET(self->source), orientation, width, NULL, &source, NULL, NULL);
    }

    const int limit =
        CLAMP(words - source, self->most_height, (int)(MOST_STRETCH * self->most_height));
    *natural = MAX(*minimum, head + MIN(words, limit));
}

static void
pv_lesson_pane_size_allocate(GtkWidget *widget, int width, int height, int baseline)
{
    gtk_widget_allocate(adw_bin_get_child(ADW_BIN(widget)), width, height, baseline, NULL);
}

static void
pv_lesson_pane_class_init(PvLessonPaneClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);

    widget_class->get_request_mode = pv_lesson_pane_get_request_mode;
    widget_class->measure = pv_lesson_pane_measure;
    widget_class->size_allocate = pv_lesson_pane_size_allocate;
    gtk_widget_class_set_css_name(widget_class, "lesson");
    gtk_widget_class_set_template_from_resource(widget_class, PV_RESOURCES "/ui/lesson-pane.ui");
    gtk_widget_class_bind_template_child(widget_class, PvLessonPane, unfolded);
    gtk_widget_class_bind_template_child(widget_class, PvLessonPane, title);
    gtk_widget_class_bind_template_child(widget_class, PvLessonPane, course);
    gtk_widget_class_bind_template_child(widget_class, PvLessonPane, place);
    gtk_widget_class_bind_template_child(widget_class, PvLessonPane, scroller);
    gtk_widget_class_bind_template_child(widget_class, PvLessonPane, explanation);
    gtk_widget_class_bind_template_child(widget_class, PvLessonPane, exercise);
    gtk_widget_class_bind_template_child(widget_class, PvLessonPane, source);
    gtk_widget_class_bind_template_callback(widget_class, show_words);
}

static void
pv_lesson_pane_init(PvLessonPane *self)
{
    gtk_widget_set_layout_manager(GTK_WIDGET(self), NULL);
    gtk_widget_init_template(GTK_WIDGET(self));
}
