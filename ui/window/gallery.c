#include "ui/window/gallery-private.h"

#include <glib/gi18n.h>

#include "ui/window/files.h"

#define MOST_COLUMNS 12

G_DEFINE_FINAL_TYPE(PvGallery, pv_gallery, ADW_TYPE_BIN)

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

    for (guint i = 0; i < self->found->len; i++) {
        PvLessonCard *card = g_ptr_array_index(self->found, i);

        if (!pv_lesson_card_has_look(card, get_look(self))) {
            const graphene_rect_t bounds = pv_gallery_get_bounds(self, GTK_WIDGET(card));

            if (bounds.size.height > 0 && bounds.origin.y < bottom &&
                bounds.origin.y + bounds.size.height > top)
                return g_ptr_array_find(self->cards, card, index);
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
gather_cards(PvGallery *self)
{
    GtkWidget *topic = NULL;

    self->sought = NULL;
    for (guint i = 0; i < self->found->len; i++)
        gtk_flow_box_child_set_child(
            GTK_FLOW_BOX_CHILD(gtk_widget_get_parent(g_ptr_array_index(self->found, i))), NULL);
    g_ptr_array_set_size(self->found, 0);
    while ((topic = gtk_widget_get_first_child(GTK_WIDGET(self->topics))) != NULL)
        gtk_box_remove(self->topics, topic);
}

/* What a search finds is in the order of merit, and so has no topics. */
static void
deal_cards(PvGallery *self)
{
    const char *query = gtk_editable_get_text(GTK_EDITABLE(self->search));
    const bool is_search = query[strspn(query, " ")] != '\0';
    g_autoptr(GArray) indices = pv_course_search(self->course, query);
    const char *last_topic = NULL;
    GtkFlowBox *grid = NULL;

    gather_cards(self);
    for (guint i = 0; i < indices->len; i++) {
        const guint index = g_array_index(indices, guint, i);
        const char *topic = is_search ? "" : pv_course_get_lesson(self->course, index)->topic;
        GtkWidget *card = g_ptr_array_index(self->cards, index);

        if (g_strcmp0(topic, last_topic) != 0)
            grid = add_topic(self, topic);
        last_topic = topic;
        gtk_flow_box_append(grid, card);
        gtk_widget_set_focusable(gtk_widget_get_parent(card), FALSE);
        g_ptr_array_add(self->found, card);
    }
    show_count(self, self->found->len);
    gtk_adjustment_set_value(gtk_scrolled_window_get_vadjustment(self->scroller), 0);
}

static void
make_cards(PvGallery *self)
{
    gather_cards(self);
    g_ptr_array_set_size(self->cards, 0);
    for (guint i = 0; i < pv_course_get_length(self->course); i++)
        g_ptr_array_add(self->cards, g_object_ref_sink(pv_lesson_card_new(
                                         pv_course_get_lesson(self->course, i), i)));
}

/* A card that is taken up must not keep the focus. */
static void
on_query_changed(PvGallery *self)
{
    gtk_widget_grab_focus(self->search);
    deal_cards(self);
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
    make_cards(self);
    gtk_editable_set_text(GTK_EDITABLE(self->search), "");
    if (self->found->len == 0)
        deal_cards(self);
}

void
pv_gallery_mark(PvGallery *self, guint index)
{
    for (guint i = 0; i < self->cards->len; i++)
        gtk_widget_remove_css_class(g_ptr_array_index(self->cards, i), "open");
    if (index >= self->cards->len)
        return;

    GtkWidget *card = g_ptr_array_index(self->cards, index);
    gtk_widget_add_css_class(card, "open");
    self->sought = g_ptr_array_find(self->found, card, NULL) ? card : NULL;
}

bool
pv_gallery_find_choice(PvGallery *self, guint *index)
{
    GtkWidget *focus = gtk_root_get_focus(gtk_widget_get_root(GTK_WIDGET(self)));

    return g_ptr_array_find(self->cards, focus, index) ||
           (self->found->len > 0 &&
            g_ptr_array_find(self->cards, g_ptr_array_index(self->found, 0), index));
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
    g_ptr_array_unref(PV_GALLERY(object)->found);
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
    gtk_widget_class_bind_template_callback(widget_class, on_query_changed);
    gtk_widget_class_bind_template_callback(widget_class, open_choice);
    gtk_widget_class_bind_template_callback(widget_class, stop_drawing);
}

static void
pv_gallery_init(PvGallery *self)
{
    self->cards = g_ptr_array_new_with_free_func(g_object_unref);
    self->found = g_ptr_array_new();
    gtk_widget_init_template(GTK_WIDGET(self));
    pv_gallery_take_keys(self);
    g_signal_connect_object(adw_style_manager_get_default(), "notify::dark",
                            G_CALLBACK(queue_survey), self, G_CONNECT_SWAPPED);
}
