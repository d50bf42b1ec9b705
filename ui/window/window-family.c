/* Several windows: which of them a text goes to, and closing them all. */
#include "ui/window/window-private.h"

#include "ui/window/files.h"

typedef bool (*Trait)(PvWindow *window, gpointer data);

/* The most recently focused one. */
static PvWindow *
find_window(PvWindow *self, Trait trait, gpointer data)
{
    GtkApplication *application = gtk_window_get_application(GTK_WINDOW(self));

    for (GList *each = application != NULL ? gtk_application_get_windows(application) : NULL;
         each != NULL; each = each->next)
        if (PV_IS_WINDOW(each->data) && trait(each->data, data))
            return each->data;
    return NULL;
}

static bool
has_file(PvWindow *window, gpointer file)
{
    GFile *own = pv_document_get_file(window->document);

    return own != NULL && pv_files_are_same(own, file);
}

static bool
has_work(PvWindow *window, G_GNUC_UNUSED gpointer data)
{
    return pv_window_has_work(window);
}

static bool
is_other(PvWindow *window, gpointer self)
{
    return window != self;
}

PvWindow *
pv_window_find_holder(PvWindow *self, GFile *file)
{
    return file != NULL ? find_window(self, has_file, file) : NULL;
}

static PvWindow *
add_window(PvWindow *self)
{
    PvWindow *window = pv_window_new(gtk_window_get_application(GTK_WINDOW(self)), &self->settings);

    gtk_window_present(GTK_WINDOW(window));
    return window;
}

PvWindow *
pv_window_find_room(PvWindow *self)
{
    const bool is_spare = pv_document_get_file(self->document) == NULL && !self->holds_import &&
                          !pv_window_has_work(self) && self->saving == NULL;

    return is_spare ? self : add_window(self);
}

void
pv_window_start_another(PvWindow *self)
{
    pv_window_open_text(add_window(self), "");
}

static void
close_and_quit(PvWindow *self)
{
    PvWindow *next = find_window(self, is_other, self);

    gtk_window_destroy(GTK_WINDOW(self));
    if (next != NULL)
        pv_window_quit(next);
}

/* The questions come first, so that Cancel finds the other windows still open. */
void
pv_window_quit(PvWindow *self)
{
    PvWindow *unsaved = find_window(self, has_work, NULL);

    if (unsaved != NULL && unsaved != self)
        gtk_window_present(GTK_WINDOW(unsaved));
    pv_window_confirm_loss(unsaved != NULL ? unsaved : self, close_and_quit);
}

/* Without a group of its own, a dialog of one window would block them all. */
void
pv_window_join_family(PvWindow *self, const PvRunSettings *settings)
{
    g_autoptr(GtkWindowGroup) group = gtk_window_group_new();

    gtk_window_group_add_window(group, GTK_WINDOW(self));
    self->overrides = g_strdupv((GStrv)settings->overrides);
    self->settings = *settings;
    self->settings.overrides = (const char *const *)self->overrides;
}
