#include "ui/window/labels.h"

#include "ui/figure/text.h"

/* In bytes. A longer one may not fit a line, and had better break at its comma than anywhere. */
#define LONGEST_WHOLE 32

/* With spaces that do not break, so that no line ends in the middle of "x in [1, 2]", and with
 * a word joiner in "F′(X)". */
static char *
dup_with_whole_intervals(const char *text)
{
    GString *joined = g_string_new(NULL);
    bool is_within = false;

    for (; *text != '\0'; text++) {
        is_within = *text == '[' ? strcspn(text, "]") < LONGEST_WHOLE : is_within && *text != ']';
        if (*text == ' ' &&
            (is_within || g_str_has_prefix(text, " in [") || g_str_has_prefix(text, " = [") ||
             (text[1] == '[' && strcspn(text, "]") < LONGEST_WHOLE)))
            g_string_append(joined, "\u00a0");
        else
            g_string_append_c(joined, *text);
    }
    g_string_replace(joined, "′(", "′\u2060(", 0);
    return g_string_free(joined, FALSE);
}

void
pv_label_forbid_hyphens(GtkLabel *label)
{
    g_autoptr(PangoAttrList) attributes = pango_attr_list_new();

    pango_attr_list_insert(attributes, pango_attr_insert_hyphens_new(FALSE));
    gtk_label_set_attributes(label, attributes);
}

/* Setting a label lays out the panel again, even if the text is the same. */
void
pv_label_show_text(GtkLabel *label, const char *text)
{
    g_autofree char *with_signs = pv_text_dup_with_signs(text != NULL ? text : "");
    g_autofree char *shown = dup_with_whole_intervals(with_signs);

    if (gtk_label_get_attributes(label) == NULL)
        pv_label_forbid_hyphens(label);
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
