/* The gallery's keys: arrows go from card to card across the topics, and typing searches. */
#include "ui/window/gallery-private.h"

/* An index is one among the cards that are found. False at the end. */
static bool
step_along(PvGallery *self, guint *index, int heading)
{
    if (*index + heading >= self->found->len)
        return false;
    *index += heading;
    return true;
}

static graphene_point_t
locate(PvGallery *self, guint index)
{
    return pv_gallery_get_bounds(self, g_ptr_array_index(self->found, index)).origin;
}

/* To the nearest card of the next row. */
static bool
step_across(PvGallery *self, guint *index, int heading)
{
    const graphene_point_t start = locate(self, *index);
    guint best = *index;

    while (locate(self, best).y == start.y)
        if (!step_along(self, &best, heading))
            return false;
    for (guint i = best;
         step_along(self, &i, heading) && locate(self, i).y == locate(self, best).y;)
        if (fabsf(locate(self, i).x - start.x) < fabsf(locate(self, best).x - start.x))
            best = i;
    *index = best;
    return true;
}

static bool
move_among_cards(PvGallery *self, guint index, guint key)
{
    const int heading =
        key == GDK_KEY_Left || key == GDK_KEY_Up || key == GDK_KEY_Page_Up || key == GDK_KEY_Home
            ? -1
            : 1;

    if (key == GDK_KEY_Left || key == GDK_KEY_Right) {
        step_along(self, &index, heading);
    } else if (key == GDK_KEY_Home || key == GDK_KEY_End) {
        while (step_along(self, &index, heading))
            continue;
    } else if (key == GDK_KEY_Page_Up || key == GDK_KEY_Page_Down) {
        step_across(self, &index, heading);
        step_across(self, &index, heading);
    } else if (key == GDK_KEY_Up || key == GDK_KEY_Down) {
        if (!step_across(self, &index, heading) && key == GDK_KEY_Up)
            return gtk_widget_grab_focus(self->search);
    } else {
        return false;
    }
    return gtk_widget_grab_focus(g_ptr_array_index(self->found, index));
}

/* Escape clears the search first. */
static void
escape(PvGallery *self)
{
    if (*gtk_editable_get_text(GTK_EDITABLE(self->search)) == '\0') {
        gtk_widget_activate_action(GTK_WIDGET(self), "win.gallery", NULL);
        return;
    }
    gtk_widget_grab_focus(self->search);
    gtk_editable_set_text(GTK_EDITABLE(self->search), "");
}

static gboolean
on_key(PvGallery *self, guint key, G_GNUC_UNUSED guint code, GdkModifierType state)
{
    GtkWidget *focus = gtk_root_get_focus(gtk_widget_get_root(GTK_WIDGET(self)));
    const bool is_searching = focus != NULL && gtk_widget_is_ancestor(focus, self->search);
    guint index = 0;

    if (state & GDK_CONTROL_MASK && key == GDK_KEY_f)
        return gtk_widget_grab_focus(self->search);
    if (state & (GDK_CONTROL_MASK | GDK_ALT_MASK))
        return GDK_EVENT_PROPAGATE;
    if (key == GDK_KEY_Escape) {
        escape(self);
        return GDK_EVENT_STOP;
    }
    if (is_searching)
        return (key == GDK_KEY_Down || key == GDK_KEY_Page_Down) &&
               pv_gallery_find_choice(self, &index) &&
               gtk_widget_grab_focus(g_ptr_array_index(self->cards, index));
    if (g_ptr_array_find(self->found, focus, &index) && move_among_cards(self, index, key))
        return GDK_EVENT_STOP;
    return GDK_EVENT_PROPAGATE;
}

void
pv_gallery_take_keys(PvGallery *self)
{
    GtkEventController *keys = gtk_event_controller_key_new();

    gtk_event_controller_set_propagation_phase(keys, GTK_PHASE_CAPTURE);
    g_signal_connect_swapped(keys, "key-pressed", G_CALLBACK(on_key), self);
    gtk_widget_add_controller(GTK_WIDGET(self), keys);
    gtk_search_entry_set_key_capture_widget(GTK_SEARCH_ENTRY(self->search), GTK_WIDGET(self));
}
