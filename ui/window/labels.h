/* Plain text in labels, and the size of its font. */
#pragma once

#include <gtk/gtk.h>

/* Where a line ends within a number, a hyphen would read as a minus sign. */
void pv_label_forbid_hyphens(GtkLabel *label);

/* With the signs of print, and no line's end within a short interval. NULL hides the label. */
void pv_label_show_text(GtkLabel *label, const char *text);

/* In pixels, as a figure takes it. */
double pv_widget_get_font_size(GtkWidget *widget);
