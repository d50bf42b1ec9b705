/* Plain text in labels, and the size of its font. */
#pragma once

#include <gtk/gtk.h>

/* No line will end in the middle of an interval. NULL hides the label. */
void pv_label_show_text(GtkLabel *label, const char *text);

/* In pixels, as a figure takes it. */
double pv_widget_get_font_size(GtkWidget *widget);
