#include "ui/window/slider-row.h"

#include "ui/window/signals.h"

#define PAGES 10 /* a notch of the wheel is a page too */
#define SHOWN_CHARACTERS 8

struct _PvSliderRow {
    AdwBin parent_instance;

    GtkLabel *name;
    GtkRange *scale;
    GtkInscription *number;

    PvDocument *document;
    PvNotches notches;
    PvDecimal value;
    bool is_held;
    bool is_showing; /* the scale is following the text, not the user */
};

G_DEFINE_FINAL_TYPE(PvSliderRow, pv_slider_row, ADW_TYPE_BIN)

static guint moved_signal;

static void
set_value(PvSliderRow *self, PvDecimal value)
{
    g_autoptr(GString) shown = g_string_new(value.text);

    self->value = value;
    if (shown->len > SHOWN_CHARACTERS) {
        g_ascii_formatd(value.text, sizeof value.text, "%.4g", g_ascii_strtod(value.text, NULL));
        g_string_printf(shown, "≈%s", value.text);
    }
    g_string_replace(shown, "-", "−", 0);
    gtk_inscription_set_text(self->number, shown->str);
    gtk_accessible_update_property(GTK_ACCESSIBLE(self->scale), GTK_ACCESSIBLE_PROPERTY_VALUE_TEXT,
                                   shown->str, -1);
}

static void
on_value_changed(PvSliderRow *self)
{
    if (self->is_showing)
        return;

    const PvDecimal value = pv_notches_snap(&self->notches, gtk_range_get_value(self->scale));
    if (!g_str_equal(value.text, self->value.text)) {
        set_value(self, value);
        g_signal_emit(self, moved_signal, 0);
    }
}

/* The knob jumps from notch to notch, so that it is always where the number says. */
static gboolean
on_change_value(PvSliderRow *self, G_GNUC_UNUSED GtkScrollType how, double value)
{
    gtk_range_set_value(self->scale,
                        g_ascii_strtod(pv_notches_snap(&self->notches, value).text, NULL));
    return GDK_EVENT_STOP;
}

static void
set_held(PvSliderRow *self, bool is_held)
{
    if (is_held && !self->is_held)
        pv_document_begin_step(self->document);
    if (!is_held && self->is_held)
        pv_document_end_step(self->document);
    self->is_held = is_held;
}

static void
let_go(PvSliderRow *self)
{
    set_held(self, false);
}

static bool
is_shortcut(GdkEvent *event)
{
    const guint key = gdk_key_event_get_keyval(event);

    return gdk_key_event_is_modifier(event) || g_unichar_isalnum(gdk_keyval_to_unicode(key));
}

/* A scale claims its gestures, so no gesture of ours would see the end of a drag. */
static gboolean
on_event(PvSliderRow *self, GdkEvent *event)
{
    switch (gdk_event_get_event_type(event)) {
    case GDK_BUTTON_PRESS:
    case GDK_TOUCH_BEGIN:
        set_held(self, true);
        break;
    case GDK_KEY_PRESS:
        set_held(self, !is_shortcut(event));
        break;
    case GDK_BUTTON_RELEASE:
    case GDK_TOUCH_END:
    case GDK_TOUCH_CANCEL:
    case GDK_KEY_RELEASE:
    case GDK_GRAB_BROKEN:
        let_go(self);
        break;
    default:
        break;
    }
    return GDK_EVENT_PROPAGATE;
}

void
pv_slider_row_show(PvSliderRow *self, const char *name, double value, const PvNotches *notches)
{
    if (!g_str_equal(name, pv_slider_row_get_name(self))) {
        let_go(self);
        gtk_label_set_text(self->name, name);
        gtk_accessible_update_property(GTK_ACCESSIBLE(self->scale), GTK_ACCESSIBLE_PROPERTY_LABEL,
                                       name, -1);
    }
    if (self->is_held)
        return;

    const double stride = pv_notches_get_stride(notches);
    const double page =
        stride * fmax(1, round((notches->range.hi - notches->range.lo) / stride / PAGES));
    const PvDecimal notch = pv_notches_snap(notches, value);
    self->notches = *notches;
    self->is_showing = true;
    gtk_adjustment_configure(gtk_range_get_adjustment(self->scale), value, notches->range.lo,
                             notches->range.hi, stride, page, 0);
    self->is_showing = false;
    set_value(self,
              g_ascii_strtod(notch.text, NULL) == value ? notch : pv_decimal_round_trip(value));
}

const char *
pv_slider_row_get_name(PvSliderRow *self)
{
    return gtk_label_get_text(self->name);
}

PvDecimal
pv_slider_row_get_value(PvSliderRow *self)
{
    return self->value;
}

GtkWidget *
pv_slider_row_new(PvDocument *document, GtkSizeGroup *names)
{
    PvSliderRow *self = g_object_new(PV_TYPE_SLIDER_ROW, NULL);

    self->document = g_object_ref(document);
    gtk_size_group_add_widget(names, GTK_WIDGET(self->name));
    return GTK_WIDGET(self);
}

static void
pv_slider_row_finalize(GObject *object)
{
    g_object_unref(PV_SLIDER_ROW(object)->document);
    G_OBJECT_CLASS(pv_slider_row_parent_class)->finalize(object);
}

static void
pv_slider_row_class_init(PvSliderRowClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);

    G_OBJECT_CLASS(class)->finalize = pv_slider_row_finalize;
    gtk_widget_class_set_css_name(widget_class, "sliderrow");
    gtk_widget_class_set_template_from_resource(widget_class, PV_RESOURCES "/ui/slider-row.ui");
    gtk_widget_class_bind_template_child(widget_class, PvSliderRow, name);
    gtk_widget_class_bind_template_child(widget_class, PvSliderRow, scale);
    gtk_widget_class_bind_template_child(widget_class, PvSliderRow, number);
    gtk_widget_class_bind_template_callback(widget_class, on_value_changed);
    gtk_widget_class_bind_template_callback(widget_class, on_change_value);
    gtk_widget_class_bind_template_callback(widget_class, on_event);
    gtk_widget_class_bind_template_callback(widget_class, let_go);
    moved_signal = pv_signal_new(PV_TYPE_SLIDER_ROW, "moved");
}

static void
pv_slider_row_init(PvSliderRow *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}
