#include "ui/window/labels.h"

#include <stdbool.h>

/* With spaces that do not break, so that no line ends in the middle of an interval. */
static char *
dup_with_whole_intervals(const char *text)
{
    GString *joined = g_string_new(NULL);
    bool is_within = false;

    for (; *text != '\0'; text++) {
        is_within = *text == '[' || (is_within && *text != ']');
        if (is_within && *text == ' ')
            g_string_append(joined, "\u00a0");
        else
            g_string_append_c(joined, *text);
    }
    return g_string_free(joined, FALSE);
}

/* Setting a label lays out the panel again, even if the text is the same. */
void
pv_label_show_text(GtkLabel *label, const char *text)
{
    g_autofree char *shown = dup_with_whole_intervals(text != NULL ? text : "");

    gtk_widget_set_visible(GTK_WIDGET(label), text != NULL);
    if (!g_str_equal(gtk_label_get_text(label), shown))
        gtk_label_set_text(label, shown);
}

double
pv_widget_get_font_size(GtkWidget *widget)
{
    const PangoFontDescription *font =
        pango_context_get_font_description(gtk_widget_get_pango_context(widget));
    const double size = pango_units_to_double(pango_font_description_get_size(font));

    return pango_font_description_get_size_is_absolute(font) ? size : size * 96 / 72;
}
