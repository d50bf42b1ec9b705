#include "ui/window/export-form.h"

#include "core/interval/decimal.h"
#include "core/lang/edit.h"
#include "ui/figure/page.h"
#include "ui/window/control-kit.h"
#include "ui/window/export-size.h"
#include "ui/window/signals.h"

/* Long enough for a word that is typed to be one step of the history. */
#define PAUSE_MILLISECONDS 200

typedef enum {
    CHOICE_WIDTH,
    CHOICE_HEIGHT,
    CHOICE_DPI,
    CHOICE_TITLE,
    CHOICE_X_LABEL,
    CHOICE_Y_LABEL,
    CHOICE_Z_LABEL,
    CHOICE_FONT_SIZE,
    CHOICE_PALETTE,
    CHOICE_LEGEND,
    CHOICE_GRID,
    CHOICE_OUTLINES,
    CHOICE_TRANSPARENT,
    N_CHOICES,
} Choice;

/* Each is the option's key, and the id of its control in the template. */
static const char *const keys[N_CHOICES] = {
    "width",     "height",  "dpi",    "title", "xlabel",   "ylabel",      "zlabel",
    "font_size", "palette", "legend", "grid",  "outlines", "transparent",
};

struct _PvExportForm {
    AdwBin parent_instance;

    PvExportSize *size;
    GtkWidget *looks;
    GtkWidget *controls[N_CHOICES]; /* from CHOICE_TITLE on */

    PvDocument *document;
    char *written[N_CHOICES]; /* what dup_value() gave when text and controls last agreed */
    GError *error;
    guint pause;
    bool has_font_size; /* rather than one that follows the width */
    bool is_showing;    /* the widgets are following the figure, not the user */
};

G_DEFINE_FINAL_TYPE(PvExportForm, pv_export_form, ADW_TYPE_BIN)

static guint changed_signal;

static char *
dup_font_size(PvExportForm *self)
{
    const double size =
        gtk_spin_button_get_value(GTK_SPIN_BUTTON(self->controls[CHOICE_FONT_SIZE]));

    if (!self->has_font_size)
        return NULL;
    return g_strconcat(pv_decimal_round_trip(round(10 * size) / 10).text, " pt", NULL);
}

/* As pv_edit_set_option() takes it, or for the title as it reads. NULL for the default. */
static char *
dup_value(PvExportForm *self, Choice choice)
{
    static const char *const palettes[] = {
        [PV_PALETTE_DEFAULT] = NULL, [PV_PALETTE_GREY] = "grey", [PV_PALETTE_CLASSIC] = "classic"};
    GtkWidget *control = self->controls[choice];
    const char *text = GTK_IS_ENTRY(control) ? gtk_editable_get_text(GTK_EDITABLE(control)) : "";

    switch (choice) {
    case CHOICE_WIDTH:
        return pv_export_size_dup_width(self->size);
    case CHOICE_HEIGHT:
        return pv_export_size_dup_height(self->size);
    case CHOICE_DPI:
        return pv_export_size_dup_dpi(self->size);
    case CHOICE_TITLE:
        return *text != '\0' ? g_strdup(text) : NULL;
    case CHOICE_X_LABEL:
    case CHOICE_Y_LABEL:
    case CHOICE_Z_LABEL:
        return *text != '\0' ? pv_edit_quote(text) : NULL;
    case CHOICE_FONT_SIZE:
        return dup_font_size(self);
    case CHOICE_PALETTE:
        return g_strdup(palettes[gtk_drop_down_get_selected(GTK_DROP_DOWN(control))]);
    case CHOICE_LEGEND:
        return gtk_check_button_get_active(GTK_CHECK_BUTTON(control)) ? NULL : g_strdup("off");
    default:
        return gtk_check_button_get_active(GTK_CHECK_BUTTON(control)) ? g_strdup("") : NULL;
    }
}

static bool
has_changed(PvExportForm *self, Choice choice)
{
    g_autofree char *value = dup_value(self, choice);

    return g_strcmp0(value, self->written[choice]) != 0;
}

static void
write_title(PvDocument *document, const char *title)
{
    g_autofree char *text = pv_document_dup_text(document);
    g_auto(PvEdit) edit = pv_edit_set_title(text, title);
    GtkTextIter start;
    GtkTextIter end;

    pv_document_get_span(document, edit.span, &start, &end);
    gtk_text_buffer_delete(GTK_TEXT_BUFFER(document), &start, &end);
    gtk_text_buffer_insert(GTK_TEXT_BUFFER(document), &start, edit.replacement, -1);
}

static void
write_choice(PvExportForm *self, Choice choice)
{
    char *value = dup_value(self, choice);

    if (choice == CHOICE_TITLE)
        write_title(self->document, value);
    else
        pv_document_set_option(self->document, keys[choice], value);
    g_free(self->written[choice]);
    self->written[choice] = value;
}

/* Each number is within its limits, yet together they may be too many pixels. */
static bool
check_size(PvExportForm *self, GError **error)
{
    g_autoptr(GString) text = g_string_new("x < 0");

    for (Choice choice = CHOICE_WIDTH; choice <= CHOICE_DPI; choice++) {
        g_autofree char *value = dup_value(self, choice);

        if (value != NULL)
            g_string_append_printf(text, "\nwith %s = %s", keys[choice], value);
    }

    g_autoptr(PvProblem) problem = pv_problem_parse(text->str, -1, NULL, error);
    return problem != NULL;
}

/* The size is written as a whole, since the text may have had it in another unit. */
static void
write_choices(PvExportForm *self)
{
    g_clear_handle_id(&self->pause, g_source_remove);
    g_clear_error(&self->error);

    const bool has_new_size = (has_changed(self, CHOICE_WIDTH) ||
                               has_changed(self, CHOICE_HEIGHT) || has_changed(self, CHOICE_DPI)) &&
                              check_size(self, &self->error);

    gtk_text_buffer_begin_user_action(GTK_TEXT_BUFFER(self->document));
    for (Choice choice = 0; choice < N_CHOICES; choice++)
        if (choice <= CHOICE_DPI ? has_new_size : has_changed(self, choice))
            write_choice(self, choice);
    gtk_text_buffer_end_user_action(GTK_TEXT_BUFFER(self->document));
    g_signal_emit(self, changed_signal, 0);
}

static gboolean
on_paused(gpointer self)
{
    write_choices(self);
    return G_SOURCE_REMOVE;
}

static void
on_edited(PvExportForm *self)
{
    if (self->is_showing || self->document == NULL)
        return;
    g_clear_handle_id(&self->pause, g_source_remove);
    self->pause = g_timeout_add(PAUSE_MILLISECONDS, on_paused, self);
}

static void
on_picked(PvExportForm *self)
{
    if (!self->is_showing && self->document != NULL)
        write_choices(self);
}

static void
on_font_size_changed(PvExportForm *self)
{
    self->has_font_size |= !self->is_showing;
    on_edited(self);
}

void
pv_export_form_flush(PvExportForm *self)
{
    GtkWidget *focus = gtk_root_get_focus(gtk_widget_get_root(GTK_WIDGET(self)));
    GtkWidget *spin = focus != NULL ? gtk_widget_get_ancestor(focus, GTK_TYPE_SPIN_BUTTON) : NULL;

    if (spin != NULL)
        gtk_spin_button_update(GTK_SPIN_BUTTON(spin));
    if (self->pause != 0)
        write_choices(self);
}

const GError *
pv_export_form_get_error(PvExportForm *self)
{
    return self->error;
}

/* Rounded as it shows, or leaving the field would count as a choice. */
static void
show_font_size(PvExportForm *self, double size)
{
    gtk_spin_button_set_value(GTK_SPIN_BUTTON(self->controls[CHOICE_FONT_SIZE]),
                              round(10 * size) / 10);
}

void
pv_export_form_show_page(PvExportForm *self, const PvFigure *page)
{
    self->is_showing = true;
    pv_export_size_show_height(self->size, page->height);
    if (!self->has_font_size && !gtk_widget_get_focus_child(self->controls[CHOICE_FONT_SIZE]))
        show_font_size(self, page->font_size);
    self->is_showing = false;
}

void
pv_export_form_set_has_looks(PvExportForm *self, bool has_looks)
{
    gtk_widget_set_sensitive(self->looks, has_looks);
}

static void
show_text(PvExportForm *self, Choice choice, const char *text)
{
    gtk_editable_set_text(GTK_EDITABLE(self->controls[choice]), text != NULL ? text : "");
}

static void
show_flag(PvExportForm *self, Choice choice, bool is_on)
{
    gtk_check_button_set_active(GTK_CHECK_BUTTON(self->controls[choice]), is_on);
}

static void
show_problem(PvExportForm *self, const PvProblem *problem)
{
    const PvOptions *options = &problem->options;
    const bool has_axes = problem->task != PV_TASK_CALCULATE;

    pv_export_size_show_options(self->size, options);
    show_text(self, CHOICE_TITLE, problem->title);
    for (guint axis = 0; axis < G_N_ELEMENTS(options->labels); axis++) {
        GtkWidget *entry = self->controls[CHOICE_X_LABEL + axis];

        show_text(self, CHOICE_X_LABEL + axis, options->labels[axis]);
        gtk_widget_set_visible(entry, has_axes && axis < MAX(pv_show_count_axes(options->show), 2));
        if (has_axes && axis < pv_show_count_axes(options->show))
            gtk_entry_set_placeholder_text(
                GTK_ENTRY(entry), pv_problem_get_variable(problem, options->axes[axis])->name);
    }
    self->has_font_size = options->font_size > 0;
    show_font_size(self, pv_page_get_font_size(options));
    gtk_drop_down_set_selected(GTK_DROP_DOWN(self->controls[CHOICE_PALETTE]), options->palette);
    show_flag(self, CHOICE_LEGEND, options->legend);
    show_flag(self, CHOICE_GRID, options->grid);
    show_flag(self, CHOICE_OUTLINES, options->outlines);
    show_flag(self, CHOICE_TRANSPARENT, options->transparent);
    gtk_widget_set_visible(self->controls[CHOICE_LEGEND], has_axes);
    gtk_widget_set_visible(self->controls[CHOICE_GRID], has_axes);
    gtk_widget_set_visible(self->controls[CHOICE_OUTLINES],
                           problem->task == PV_TASK_PAVE || problem->is_paved);
}

void
pv_export_form_attach(PvExportForm *self, PvDocument *document, const PvProblem *problem,
                      const char *const *overrides)
{
    self->is_showing = true;
    show_problem(self, problem);
    self->is_showing = false;
    for (Choice choice = 0; choice < N_CHOICES; choice++) {
        self->written[choice] = dup_value(self, choice);
        pv_control_lock(choice <= CHOICE_DPI ? GTK_WIDGET(self->size) : self->controls[choice],
                        keys[choice], overrides);
    }
    self->document = g_object_ref(document);
}

static void
pv_export_form_dispose(GObject *object)
{
    PvExportForm *self = PV_EXPORT_FORM(object);

    g_clear_handle_id(&self->pause, g_source_remove);
    g_clear_object(&self->document);
    g_clear_error(&self->error);
    for (Choice choice = 0; choice < N_CHOICES; choice++)
        g_clear_pointer(&self->written[choice], g_free);
    G_OBJECT_CLASS(pv_export_form_parent_class)->dispose(object);
}

static void
pv_export_form_class_init(PvExportFormClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);

    G_OBJECT_CLASS(class)->dispose = pv_export_form_dispose;
    g_type_ensure(PV_TYPE_EXPORT_SIZE);
    gtk_widget_class_set_template_from_resource(widget_class, PV_RESOURCES "/ui/export-form.ui");
    gtk_widget_class_bind_template_child(widget_class, PvExportForm, size);
    gtk_widget_class_bind_template_child(widget_class, PvExportForm, looks);
    for (Choice choice = CHOICE_TITLE; choice < N_CHOICES; choice++)
        gtk_widget_class_bind_template_child_full(
            widget_class, keys[choice], FALSE,
            (gssize)(offsetof(PvExportForm, controls) + choice * sizeof(GtkWidget *)));
    gtk_widget_class_bind_template_callback(widget_class, on_edited);
    gtk_widget_class_bind_template_callback(widget_class, on_picked);
    gtk_widget_class_bind_template_callback(widget_class, on_font_size_changed);
    changed_signal = pv_signal_new(PV_TYPE_EXPORT_FORM, "changed");
}

static void
pv_export_form_init(PvExportForm *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}
