/* Plain text in the labels of the findings and the explanation. */
#pragma once

#include <gtk/gtk.h>

/* No line will end in the middle of an interval. NULL hides the label. */
void pv_label_show_text(GtkLabel *label, const char *text);
