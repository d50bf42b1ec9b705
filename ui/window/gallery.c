#include "ui/window/gallery-private.h"

#include <glib/gi18n.h>

#include "ui/window/files.h"

#define MOST_COLUMNS 12

G_DEFINE_FINAL_TYPE(PvGallery, pv_gallery, ADW_TYPE_BIN)

/* A card lies in a cell of its topic's grid. */
static GtkWidget *
get_cell(PvGallery *self, guint index)
{
    return gtk_widget_get_parent(g_ptr_array_index(self->cards, index));
}

bool
pv_gallery_has_found(PvGallery *self, guint index)
{
    return gtk_widget_get_visible(get_cell(self, index));
}

graphene_rect_t
pv_gallery_get_bounds(PvGallery *self, GtkWidget *card)
{
    graphene_rect_t bounds;

    return gtk_widget_compute_bounds(card, GTK_WIDGET(self->topics), &bounds)
               ? bounds
               : GRAPHENE_RECT_INIT(0, 0, 0, 0);
}

static PvThumbnailLook
get_look(PvGallery *self)
{
    const bool is_dark = adw_style_manager_get_dark(adw_style_manager_get_default());

    return (PvThumbnailLook){is_dark ? PV_THEME_DARK : PV_THEME_LIGHT,
                             gtk_widget_get_scale_factor(GTK_WIDGET(self))};
}

/* The first card that lacks its picture and lies within `margin` of what is in sight. */
static bool
find_blank(PvGallery *self, double margin, guint *index)
{
    GtkAdjustment *scroll = gtk_scrolled_window_get_vadjustment(self->scroller);
    const double top = gtk_adjustment_get_value(scroll) - margin;
    const double bottom = top + gtk_adjustment_get_page_size(scroll) + 2 * margin;

    for (*index = 0; *index < self->cards->len; ++*index) {
        PvLessonCard *card = g_ptr_array_index(self->cards, *index);

        if (pv_gallery_has_found(self, *index) && !pv_lesson_card_has_look(card, get_look(self))) {
            const graphene_rect_t bounds = pv_gallery_get_bounds(self, GTK_WIDGET(card));

            if (bounds.size.height > 0 && bounds.origin.y < bottom &&
                bounds.origin.y + bounds.size.height > top)
                return true;
        }
    }
    return false;
}

static void queue_survey(PvGallery *self);

static void
on_drawn(G_GNUC_UNUSED GObject *source, GAsyncResult *outcome, gpointer data)
{
    g_autoptr(PvGallery) self = data;
    g_autoptr(GError) error = NULL;
    g_autoptr(GdkTexture) thumbnail = pv_thumbnail_draw_finish(outcome, &error);

    if (g_error_matches(error, G_IO_ERROR, G_IO_ERROR_CANCELLED))
        return;
    g_clear_object(&self->drawing);
    pv_lesson_card_show(g_ptr_array_index(self->cards, self->drawn_index), self->drawn_look,
                        thumbnail, error);
    queue_survey(self);
}

static void
scroll_to_sought(PvGallery *self)
{
    const graphene_rect_t bounds = pv_gallery_get_bounds(self, self->sought);

    if (bounds.size.height == 0)
        return;
    gtk_adjustment_clamp_page(gtk_scrolled_window_get_vadjustment(self->scroller), bounds.origin.y,
                              bounds.origin.y + 1.2 * bounds.size.height);
    self->sought = NULL;
}

static void
survey(gpointer data)
{
    PvGallery *self = data;
    const double page =
        gtk_adjustment_get_page_size(gtk_scrolled_window_get_vadjustment(self->scroller));

    self->survey_idle = 0;
    if (self->sought != NULL)
        scroll_to_sought(self);
    if (self->drawing != NULL ||
        !(find_blank(self, 0, &self->drawn_index) || find_blank(self, page, &self->drawn_index)))
        return;
    self->drawing = g_cancellable_new();
    self->drawn_look = get_look(self);
    pv_thumbnail_draw_async(self->course, self->drawn_index, self->drawn_look, self->drawing,
                            on_drawn, g_object_ref(self));
}

static void
queue_survey(PvGallery *self)
{
    if (self->survey_idle == 0 && gtk_widget_get_mapped(GTK_WIDGET(self)))
        self->survey_idle = g_idle_add_once(survey, self);
}

static void
stop_drawing(PvGallery *self)
{
    g_clear_handle_id(&self->survey_idle, g_source_remove);
    g_cancellable_cancel(self->drawing);
    g_clear_object(&self->drawing);
}

static void
show_count(PvGallery *self, guint found)
{
    const guint length = self->cards->len;
    g_autofree char *lessons =
        found < length ? g_strdup_printf(ngettext("%u of %u lesson", "%u of %u lessons", length),
                                         found, length)
                       : g_strdup_printf(ngettext("%u lesson", "%u lessons", length), length);
    g_autofree char *count = pv_course_is_cut_short(self->course)
                                 ? g_strdup_printf(_("%s; the folder has more files"), lessons)
                                 : g_strdup(lessons);

    gtk_label_set_text(self->count, count);
    gtk_widget_set_visible(GTK_WIDGET(self->scroller), found > 0);
    gtk_widget_set_visible(GTK_WIDGET(self->nothing), found == 0);
    adw_status_page_set_title(self->nothing,
                              length > 0 ? _("Nothing Found") : _("No Problems Here"));
    adw_status_page_set_description(
        self->nothing, length > 0 ? _("Try fewer words, or the name of a method or a function.")
                                  : _("This folder has no .pave, .bch or .mbx files."));
}

static void
filter(PvGallery *self)
{
    const char *query = gtk_editable_get_text(GTK_EDITABLE(self->search));
    guint found = 0;

    for (GtkWidget *topic = gtk_widget_get_first_child(GTK_WIDGET(self->topics)); topic != NULL;
         topic = gtk_widget_get_next_sibling(topic))
        gtk_widget_hide(topic);
    for (guint i = 0; i < self->cards->len; i++) {
        GtkWidget *cell = get_cell(self, i);
        const bool matches = pv_course_matches(self->course, i, query);

        gtk_widget_set_visible(cell, matches);
        if (matches)
            gtk_widget_show(gtk_widget_get_parent(gtk_widget_get_parent(cell)));
        found += matches;
    }
    show_count(self, found);
    gtk_adjustment_set_value(gtk_scrolled_window_get_vadjustment(self->scroller), 0);
}

/* Returns its grid. */
static GtkFlowBox *
add_topic(PvGallery *self, const char *name)
{
    GtkBox *topic = GTK_BOX(gtk_box_new(GTK_ORIENTATION_VERTICAL, 0));
    GtkWidget *heading = g_object_new(GTK_TYPE_LABEL, "label", name, "xalign", 0.0, "ellipsize",
                                      PANGO_ELLIPSIZE_END, "visible", *name != '\0', NULL);
    GtkWidget *grid =
        g_object_new(GTK_TYPE_FLOW_BOX, "selection-mode", GTK_SELECTION_NONE, "homogeneous", TRUE,
                     "max-children-per-line", MOST_COLUMNS, "halign", GTK_ALIGN_START, NULL);

    gtk_widget_add_css_class(heading, "topic");
    gtk_box_append(topic, heading);
    gtk_box_append(topic, grid);
    gtk_box_append(self->topics, GTK_WIDGET(topic));
    return GTK_FLOW_BOX(grid);
}

static void
deal_cards(PvGallery *self)
{
    GtkWidget *old = NULL;
    GtkFlowBox *grid = NULL;

    self->sought = NULL;
    g_ptr_array_set_size(self->cards, 0);
    while ((old = gtk_widget_get_first_child(GTK_WIDGET(self->topics))) != NULL)
        gtk_box_remove(self->topics, old);
    for (guint i = 0; i < pv_course_get_length(self->course); i++) {
        const PvLesson *lesson = pv_course_get_lesson(self->course, i);
        GtkWidget *card = pv_lesson_card_new(lesson, i);

        if (i == 0 || !g_str_equal(lesson->topic, pv_course_get_lesson(self->course, i - 1)->topic))
            grid = add_topic(self, lesson->topic);
        gtk_flow_box_append(grid, card);
        gtk_widget_set_focusable(gtk_widget_get_parent(card), FALSE);
        g_ptr_array_add(self->cards, card);
    }
}

void
pv_gallery_show(PvGallery *self, PvCourse *course)
{
    GFile *folder = pv_course_get_folder(course);
    g_autofree char *name = folder != NULL ? pv_files_dup_name(folder) : g_strdup(_("Examples"));

    gtk_widget_grab_focus(self->search);
    gtk_editable_select_region(GTK_EDITABLE(self->search), 0, -1);
    if (!g_set_object(&self->course, course))
        return;
    stop_drawing(self);
    gtk_label_set_text(self->title, name);
    gtk_widget_set_visible(self->examples_button, folder != NULL);
    deal_cards(self);
    gtk_editable_set_text(GTK_EDITABLE(self->search), "");
    filter(self);
}

void
pv_gallery_mark(PvGallery *self, guint index)
{
    for (guint i = 0; i < self->cards->len; i++)
        gtk_widget_remove_css_class(g_ptr_array_index(self->cards, i), "open");
    if (index >= self->cards->len)
        return;
    gtk_widget_add_css_class(g_ptr_array_index(self->cards, index), "open");
    self->sought = pv_gallery_has_found(self, index) ? g_ptr_array_index(self->cards, index) : NULL;
}

bool
pv_gallery_find_choice(PvGallery *self, guint *index)
{
    if (g_ptr_array_find(self->cards, gtk_root_get_focus(gtk_widget_get_root(GTK_WIDGET(self))),
                         index))
        return true;
    for (*index = 0; *index < self->cards->len; ++*index)
        if (pv_gallery_has_found(self, *index))
            return true;
    return false;
}

static void
open_choice(PvGallery *self)
{
    guint index = 0;

    if (pv_gallery_find_choice(self, &index))
        gtk_widget_activate_action(GTK_WIDGET(self), "win.open-lesson", "u", index);
}

/* Whatever moves the cards, or changes their look, has the gallery drawn again. */
static void
pv_gallery_snapshot(GtkWidget *widget, GtkSnapshot *snapshot)
{
    GTK_WIDGET_CLASS(pv_gallery_parent_class)->snapshot(widget, snapshot);
    queue_survey(PV_GALLERY(widget));
}

static void
pv_gallery_finalize(GObject *object)
{
    g_clear_object(&PV_GALLERY(object)->course);
    g_ptr_array_unref(PV_GALLERY(object)->cards);
    G_OBJECT_CLASS(pv_gallery_parent_class)->finalize(object);
}

static void
pv_gallery_class_init(PvGalleryClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);

    G_OBJECT_CLASS(class)->finalize = pv_gallery_finalize;
    widget_class->snapshot = pv_gallery_snapshot;
    gtk_widget_class_set_css_name(widget_class, "gallery");
    gtk_widget_class_set_template_from_resource(widget_class, PV_RESOURCES "/ui/gallery.ui");
    gtk_widget_class_bind_template_child(widget_class, PvGallery, title);
    gtk_widget_class_bind_template_child(widget_class, PvGallery, count);
    gtk_widget_class_bind_template_child(widget_class, PvGallery, search);
    gtk_widget_class_bind_template_child(widget_class, PvGallery, examples_button);
    gtk_widget_class_bind_template_child(widget_class, PvGallery, scroller);
    gtk_widget_class_bind_template_child(widget_class, PvGallery, topics);
    gtk_widget_class_bind_template_child(widget_class, PvGallery, nothing);
    gtk_widget_class_bind_template_callback(widget_class, filter);
    gtk_widget_class_bind_template_callback(widget_class, open_choice);
    gtk_widget_class_bind_template_callback(widget_class, stop_drawing);
}

static void
pv_gallery_init(PvGallery *self)
{
    self->cards = g_ptr_array_new();
    gtk_widget_init_template(GTK_WIDGET(self));
    pv_gallery_take_keys(self);
    g_signal_connect_object(adw_style_manager_get_default(), "notify::dark",
                            G_CALLBACK(queue_survey), self, G_CONNECT_SWAPPED);
}
