#include "ui/window/completer.h"

#include "ui/window/proposal-list.h"

/* In characters: how far above the cursor its statement may start. */
#define LOOK_BACK 4000

/* What a user action has done to the text. */
typedef enum {
    DEED_NONE,
    DEED_TYPED,  /* one character, at the cursor */
    DEED_ERASED, /* one character */
    DEED_OTHER,
} Deed;

typedef enum {
    OCCASION_TYPING,
    OCCASION_REQUEST,
} Occasion;

struct _PvCompleter {
    GObject parent_instance;

    GtkTextView *view;
    GtkTextBuffer *buffer;
    PvOutliner *outliner;
    PvProposalList *list;

    PvCompletion *completion; /* the one on show, or NULL */
    Occasion occasion;        /* on which it was opened */
    bool is_in_action;
    Deed deed;
    bool has_put_equals; /* with the last proposal, and nothing has been done since */
};

G_DEFINE_FINAL_TYPE(PvCompleter, pv_completer, G_TYPE_OBJECT)

static GtkTextIter
get_cursor(PvCompleter *self)
{
    GtkTextIter cursor;

    gtk_text_buffer_get_iter_at_mark(self->buffer, &cursor,
                                     gtk_text_buffer_get_insert(self->buffer));
    return cursor;
}

static GtkTextIter
get_word_start(PvCompleter *self)
{
    GtkTextIter start = get_cursor(self);

    gtk_text_iter_backward_chars(&start, (int)g_utf8_strlen(self->completion->typed, -1));
    return start;
}

static void
dismiss(PvCompleter *self)
{
    g_clear_pointer(&self->completion, pv_completion_free);
    gtk_widget_set_visible(GTK_WIDGET(self->list), FALSE);
}

/* Shows the list under its word, unless that has been scrolled away. */
static void
follow_word(PvCompleter *self)
{
    if (self->completion == NULL)
        return;

    const GtkTextIter start = get_word_start(self);
    GdkRectangle word;
    double x;
    double y;

    gtk_text_view_get_iter_location(self->view, &start, &word);
    gtk_text_view_buffer_to_window_coords(self->view, GTK_TEXT_WINDOW_WIDGET, word.x, word.y,
                                          &word.x, &word.y);
    if (word.y + word.height < 0 ||
        word.y > gtk_widget_get_height(GTK_WIDGET(self->view)) + word.height) {
        dismiss(self);
        return;
    }
    gtk_widget_translate_coordinates(GTK_WIDGET(self->view),
                                     gtk_widget_get_parent(GTK_WIDGET(self->list)), word.x, word.y,
                                     &x, &y);
    pv_proposal_list_hang_under(self->list, (GdkRectangle){(int)x, (int)y, 1, word.height + 2});
    gtk_widget_set_visible(GTK_WIDGET(self->list), TRUE);
}

static PvCompletion *
complete(PvCompleter *self, const GtkTextIter *cursor)
{
    GtkTextIter start = *cursor;

    if (gtk_text_iter_get_line_offset(cursor) >= LOOK_BACK ||
        gtk_text_buffer_get_has_selection(self->buffer) ||
        pv_document_is_minibex(PV_DOCUMENT(self->buffer)))
        return NULL;
    gtk_text_iter_backward_chars(&start, LOOK_BACK);
    if (!gtk_text_iter_starts_line(&start))
        gtk_text_iter_forward_line(&start);

    g_autofree char *before = gtk_text_iter_get_slice(&start, cursor);
    PvOutline *outline = pv_outliner_get_latest(self->outliner);
    return pv_completion_new(outline, before,
                             outline != NULL ? pv_outliner_find_offset(outline, cursor) : 0);
}

static void
propose(PvCompleter *self, Occasion occasion)
{
    const GtkTextIter cursor = get_cursor(self);
    g_autoptr(PvCompletion) completion = complete(self, &cursor);
    const bool is_inside_word = g_unichar_isalnum(gtk_text_iter_get_char(&cursor));

    if (completion == NULL ||
        (occasion == OCCASION_TYPING && (!completion->is_welcome || is_inside_word))) {
        dismiss(self);
        return;
    }
    g_clear_pointer(&self->completion, pv_completion_free);
    self->completion = g_steal_pointer(&completion);
    self->occasion = occasion;
    pv_proposal_list_fill(self->list, self->completion);
    follow_word(self);
}

/* Whether what follows the cursor starts as `sequel` does. */
static bool
has_sequel(PvCompleter *self, const char *sequel)
{
    GtkTextIter next = get_cursor(self);
    const char *sign = sequel[0] == ' ' && sequel[1] != '\0' ? sequel + 1 : sequel;

    if (sign > sequel && gtk_text_iter_get_char(&next) == ' ')
        gtk_text_iter_forward_char(&next);
    return gtk_text_iter_get_char(&next) == (gunichar)*sign;
}

/* Takes the chosen proposal, or else the first. */
static void
accept(PvCompleter *self)
{
    const int index = MAX(pv_proposal_list_get_chosen(self->list), 0);
    GtkTextIter start = get_word_start(self);
    GtkTextIter end = get_cursor(self);
    g_autoptr(PvCompletion) completion = g_steal_pointer(&self->completion);
    const PvEntry *entry = g_ptr_array_index(completion->entries, index);
    const char *sequel = has_sequel(self, entry->sequel) ? "" : entry->sequel;
    g_autofree char *text = g_strconcat(entry->name, sequel, NULL);

    gtk_text_buffer_begin_user_action(self->buffer);
    gtk_text_buffer_delete(self->buffer, &start, &end);
    gtk_text_buffer_insert(self->buffer, &start, text, -1);
    self->deed = DEED_OTHER;
    gtk_text_buffer_end_user_action(self->buffer);
    self->has_put_equals = strchr(sequel, '=') != NULL;

    /* After `with` come the options, and after an option its words. */
    if (*sequel != '\0')
        propose(self, OCCASION_TYPING);
}

static bool
handle_list_key(PvCompleter *self, guint key)
{
    const int chosen = pv_proposal_list_get_chosen(self->list);
    const int count = (int)self->completion->entries->len;

    switch (key) {
    case GDK_KEY_Down:
    case GDK_KEY_KP_Down:
        pv_proposal_list_choose(self->list, (chosen + 1) % count);
        return true;
    case GDK_KEY_Up:
    case GDK_KEY_KP_Up:
        pv_proposal_list_choose(self->list, chosen - 1);
        return chosen >= 0;
    case GDK_KEY_Return:
    case GDK_KEY_KP_Enter:
    case GDK_KEY_ISO_Enter:
        if (chosen >= 0)
            accept(self);
        return chosen >= 0;
    case GDK_KEY_Tab:
        accept(self);
        return true;
    case GDK_KEY_Escape:
        dismiss(self);
        return true;
    default:
        return false;
    }
}

static gboolean
on_key_pressed(PvCompleter *self, guint key, G_GNUC_UNUSED guint code, GdkModifierType state)
{
    const GdkModifierType modifiers = state & gtk_accelerator_get_default_mod_mask();

    if (key == GDK_KEY_space && modifiers == GDK_CONTROL_MASK) {
        propose(self, OCCASION_REQUEST);
        return TRUE;
    }

    /* Fingers go on to type the sign that came with the option. */
    if (self->has_put_equals && (modifiers & ~GDK_SHIFT_MASK) == 0 &&
        (key == GDK_KEY_equal || key == GDK_KEY_space))
        return TRUE;
    return self->completion != NULL && modifiers == 0 && handle_list_key(self, key);
}

static void
on_action_begun(PvCompleter *self)
{
    self->is_in_action = true;
    self->deed = DEED_NONE;
}

static void
on_insert(PvCompleter *self, const GtkTextIter *place, const char *text, int length)
{
    const GtkTextIter cursor = get_cursor(self);
    const bool is_typed = g_utf8_next_char(text) == text + length && *text != '\n' &&
                          gtk_text_iter_equal(place, &cursor);

    self->deed = is_typed && self->deed == DEED_NONE ? DEED_TYPED : DEED_OTHER;
}

static void
on_delete(PvCompleter *self, const GtkTextIter *start, const GtkTextIter *end)
{
    const bool is_erased = gtk_text_iter_get_offset(end) - gtk_text_iter_get_offset(start) == 1;

    self->deed = is_erased && self->deed == DEED_NONE ? DEED_ERASED : DEED_OTHER;
}

/* A list that was asked for stays as long as its word goes on. */
static Occasion
find_occasion(PvCompleter *self)
{
    GtkTextIter last = get_cursor(self);

    gtk_text_iter_backward_char(&last);
    return self->completion != NULL && g_unichar_isalpha(gtk_text_iter_get_char(&last))
               ? self->occasion
               : OCCASION_TYPING;
}

static void
on_action_ended(PvCompleter *self)
{
    const bool goes_on =
        self->deed == DEED_TYPED || (self->deed == DEED_ERASED && self->completion != NULL);

    self->is_in_action = false;
    if (goes_on && gtk_widget_has_focus(GTK_WIDGET(self->view)))
        propose(self, find_occasion(self));
    else
        dismiss(self);
}

/* The cursor has moved or the text has changed. */
static void
on_disturbed(PvCompleter *self)
{
    self->has_put_equals = false;
    if (!self->is_in_action)
        dismiss(self);
}

static void
watch(PvCompleter *self, gpointer object, const char *signal, GCallback handler)
{
    g_signal_connect_object(object, signal, handler, self, G_CONNECT_SWAPPED);
}

PvCompleter *
pv_completer_new(GtkTextView *view, PvOutliner *outliner, GtkWidget *parent)
{
    PvCompleter *self = g_object_new(PV_TYPE_COMPLETER, NULL);
    GtkEventController *keys = gtk_event_controller_key_new();

    self->view = view;
    self->buffer = gtk_text_view_get_buffer(view);
    self->outliner = g_object_ref(outliner);
    self->list = g_object_new(PV_TYPE_PROPOSAL_LIST, NULL);
    gtk_widget_set_parent(GTK_WIDGET(self->list), parent);

    /* On the parent, so that it comes before the view's own handling of Enter. */
    gtk_event_controller_set_propagation_phase(keys, GTK_PHASE_CAPTURE);
    gtk_widget_add_controller(parent, keys);
    watch(self, keys, "key-pressed", G_CALLBACK(on_key_pressed));
    watch(self, self->list, "clicked", G_CALLBACK(accept));
    watch(self, self->buffer, "begin-user-action", G_CALLBACK(on_action_begun));
    watch(self, self->buffer, "insert-text", G_CALLBACK(on_insert));
    watch(self, self->buffer, "delete-range", G_CALLBACK(on_delete));
    watch(self, self->buffer, "end-user-action", G_CALLBACK(on_action_ended));
    watch(self, self->buffer, "changed", G_CALLBACK(on_disturbed));
    watch(self, self->buffer, "cursor-moved", G_CALLBACK(on_disturbed));
    watch(self, view, "notify::has-focus", G_CALLBACK(dismiss));
    watch(self, gtk_scrollable_get_vadjustment(GTK_SCROLLABLE(view)), "value-changed",
          G_CALLBACK(follow_word));
    return self;
}

static void
pv_completer_finalize(GObject *object)
{
    PvCompleter *self = PV_COMPLETER(object);

    g_clear_pointer(&self->completion, pv_completion_free);
    gtk_widget_unparent(GTK_WIDGET(self->list));
    g_object_unref(self->outliner);
    G_OBJECT_CLASS(pv_completer_parent_class)->finalize(object);
}

static void
pv_completer_class_init(PvCompleterClass *class)
{
    G_OBJECT_CLASS(class)->finalize = pv_completer_finalize;
}

static void
pv_completer_init(G_GNUC_UNUSED PvCompleter *self)
{
}
